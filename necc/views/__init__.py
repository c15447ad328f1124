"""What each page shows and does, as functions of the state. Nothing here knows Streamlit."""
