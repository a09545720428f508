"""A progress bar that appears only when work is slow and someone is watching, and leaves nothing behind."""

from typing import Any

from calclib.views.notebook import kernel

_PATIENCE = 1.0  # seconds


class _Output:
    """A file for tqdm that is one output of a notebook's cell, emptied at the end."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self._handle: Any = None

    def write(self, text: str) -> None:
        from IPython.display import display

        data = {"text/plain": text.strip()} if text.strip() else {}
        if self._handle:
            self._handle.update(data, raw=True)
        elif data:
            self._handle = display(data, raw=True, display_id=True)

    def flush(self) -> None:
        """Each write is shown at once."""


def progress_bar(total: int, unit: str) -> Any:
    """A tqdm bar, for a `with` statement."""
    from tqdm import tqdm

    options: dict[str, Any] = {"disable": None}  # on a terminal only
    if hasattr(kernel.shell(), "kernel"):  # papermill and nbval store and compare outputs, so they get none
        options = {"disable": not kernel.attended(), "file": _Output(), "ncols": 80}
    return tqdm(total=total, unit=f" {unit}", unit_scale=True, delay=_PATIENCE, leave=False, **options)
