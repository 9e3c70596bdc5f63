"""Explore: one run on stage, beside the schemes it is compared with."""

from qde.ui import shell
from qde.ui.explore import page

page.show(arrived=shell.open_page("explore", preload=["host/explore.js"]))
