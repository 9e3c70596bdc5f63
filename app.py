"""QDE Explorer. Start it with `make run` or `streamlit run app.py`."""

from qde.ui import shell

shell.navigation().run()
