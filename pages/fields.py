"""How large the field must be."""

from necc.explorer.hosts.streamlit.stage import show

show("fields")
