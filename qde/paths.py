"""Where the app's files are: inside the package when installed, beside it in a checkout."""

from functools import cache
from importlib.metadata import distribution
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
APP_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_ROOT / "assets"


@cache
def plotly_js() -> Path:
    """Found without importing Plotly, whose wheel carries it."""
    return Path(str(distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))
