"""The script that Streamlit runs: the navigation, the current page, and the stage."""

import streamlit as st

from necc.explorer.stage import mount
from necc.site_files import ASSETS, SITE
from necc.views.pages import PAGES, route_of

pages = [
    st.Page(SITE / "pages" / f"{file}.py", title=title, default=not route_of(file))
    for file, (title, _) in PAGES.items()
]
current = st.navigation(pages, position="top")
st.set_page_config(f"{current.title} · necc", (ASSETS / "icon.svg").read_text("utf-8"), "wide")
current.run()
mount({page.url_path: page for page in pages})
