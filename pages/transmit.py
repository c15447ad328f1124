"""Send a message through errors and decode it."""

from necc.explorer.hosts.streamlit.stage import show

show("transmit")
