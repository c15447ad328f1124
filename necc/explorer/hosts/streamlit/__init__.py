"""The explorer as a web server, on Streamlit."""
