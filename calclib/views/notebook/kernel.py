"""What IPython tells of the cell that is running. A script has no shell, and does not import IPython to learn that."""

import sys
from typing import Any


def shell() -> Any:
    """The running IPython shell, or None."""
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def request() -> dict[str, Any]:
    """The message by which a front end had this cell run; empty outside a kernel."""
    return getattr(shell(), "parent_header", None) or {}


def attended() -> bool:
    """Whether an editor runs this cell: only an editor lets a cell ask for input."""
    return bool(request().get("content", {}).get("allow_stdin"))


def unattended() -> bool:
    """Whether papermill, nbval or their like runs this cell. A script is neither this nor `attended`."""
    return request().get("content", {}).get("allow_stdin") is False
