"""`calclib run`: running a notebook in a Jupyter kernel, through papermill."""
