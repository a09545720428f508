# conda env create -f environment.yml, from the checkout. A test keeps this in step with pyproject.toml.
name: calclib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - babel>=2.14
  - ipykernel>=6.29
  - ipython>=8.20
  - ipywidgets>=8.1
  - jupyter_client>=8.6
  - jupyterlab>=4.2
  - matplotlib>=3.10
  - nbclient>=0.10
  - nbformat>=5.10
  - nbval>=0.11
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - pint>=0.24.4,<0.26  # calclib uses private names of pint and sympy
  - pyyaml>=6.0
  - scipy>=1.15
  - sympy>=1.13,<1.15
  - tqdm>=4.66
  - xlsxwriter>=3.2
  - pip
  - pip:
      - pypandoc-binary>=1.17
      - typst>=0.15
      - --editable .[test]
