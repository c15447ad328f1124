"""The explorer: `streamlit run app.py`."""

import streamlit as st
from starlette.middleware import Middleware

from necc.explorer.hosts.streamlit.server import SHELL, explaining_refused_hosts, lifespan, routes

# Streamlit finds the application by this very assignment.
app = st.App(
    SHELL, routes=routes(), lifespan=lifespan, middleware=[Middleware(explaining_refused_hosts)]
)
