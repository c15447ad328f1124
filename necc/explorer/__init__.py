"""The Streamlit shell, the per-user session and the toolbar."""
