"""The script that Streamlit runs: the routes, the current page, and the stage."""

import streamlit as st

from necc.core.site_files import ASSETS, SITE
from necc.explorer.hosts.streamlit.stage import mount
from necc.views.pages import PAGES, route_of

pages = [
    st.Page(SITE / "pages" / f"{file}.py", title=title, default=not route_of(file))
    for file, (title, _) in PAGES.items()
]
current = st.navigation(pages, position="hidden")  # the stage has the links
st.set_page_config(f"{current.title} · necc", (ASSETS / "icon.svg").read_text("utf-8"), "wide")
current.run()
mount({page.url_path: page for page in pages}, current.url_path)
