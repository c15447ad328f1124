// The service worker of a published folder. The page always comes from the server if that answers,
// so a new version takes over at once. Otherwise it is the copy that packs.js has kept.

const FOLDER = new URL(".", location.href);
const PATIENCE = 3000; // a lecture hall's network may neither answer nor refuse

async function page() {
  const fresh = fetch(FOLDER, { cache: "no-cache", redirect: "manual" });
  const kept = await caches.match(FOLDER.href, { cacheName: `necc ${FOLDER.pathname}` });
  if (!kept) return fresh;
  const answer = fresh.then((response) => (response.status < 500 ? response : kept)).catch(() => kept);
  return Promise.race([answer, new Promise((done) => setTimeout(done, PATIENCE, kept))]);
}

addEventListener("install", () => skipWaiting());
addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).pathname.replace(/index\.html$/, "");
  if (event.request.mode === "navigate" && path === FOLDER.pathname) event.respondWith(page());
});
