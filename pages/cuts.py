"""Minimum cuts, ranks and Lemma 4's paths."""

from necc.explorer.hosts.streamlit.stage import show

show("cuts")
