// The address bar: what it asks to open, and the page that it names.

// What the address asked for when this document was loaded. necc/explorer/new_tab.py reads it.
export const asked = Object.fromEntries(new URLSearchParams(location.search));
export const isEmbedded = asked.embed === "1";

// Where one document serves all pages, the query names the page, or the slide of a talk with a name.
export const pagesInQuery = {
  current: () => new URLSearchParams(location.search).get("page") ?? "",
  turnTo({ key, title, slide }, isNewEntry) {
    document.title = `${title} · necc`;
    const query = new URLSearchParams(slide ?? { page: key });
    try {
      history[isNewEntry ? "pushState" : "replaceState"](history.state, "", `?${query}`);
    } catch {
      // Safari refuses changes that come as fast as a held key turns the slides.
    }
  },
};

// Returns a function that keeps the address on the page that is shown. Back turns to the one before.
// The first address loses its query, or a reload would open that again over the user's changes.
export function followPages(pages, send) {
  let shown = null;
  addEventListener("popstate", () => {
    shown = null;
    send("go", pages.current());
  });
  return (page) => {
    const isNewPage = page.key !== shown?.key;
    if (isNewPage || page.slide !== shown.slide) pages.turnTo(page, isNewPage && shown !== null);
    shown = page;
  };
}
