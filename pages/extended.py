"""The extended network and its kernels."""

from necc.explorer.hosts.streamlit.stage import show

show("extended")
