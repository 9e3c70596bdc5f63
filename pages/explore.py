"""Explore: one run on stage, beside the schemes it is compared with."""

from qde.ui import shell
from qde.ui.explore import page

shell.open_page("explore", preload=["host/explore.js"])
page.show()
