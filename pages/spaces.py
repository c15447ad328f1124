"""Message and error spaces, and the minimum distance."""

from necc.explorer.hosts.streamlit.stage import show

show("spaces")
