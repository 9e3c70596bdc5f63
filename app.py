"""QDE Explorer. Start it with `make run` or `streamlit run app.py`."""

import streamlit as st

from qde.ui import server

app = st.App("pages/navigation.py", routes=server.routes(), lifespan=server.lifespan)
