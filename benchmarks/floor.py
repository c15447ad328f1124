"""The floor: a bare Streamlit page with one button."""

import streamlit as st

st.session_state.presses = st.session_state.get("presses", 0) + st.button("Press")
st.text(f"Pressed {st.session_state.presses}")
