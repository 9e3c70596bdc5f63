"""Streamlit runs this for every page."""

from qde.ui import shell

shell.navigation().run()
