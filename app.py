"""The explorer: `streamlit run app.py`."""

import streamlit as st

from necc.explorer.server import SHELL, lifespan, routes

# Streamlit finds the application by this very assignment.
app = st.App(SHELL, routes=routes(), lifespan=lifespan)
