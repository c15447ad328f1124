// Getting the packs that necc/publishing/packs.py makes: from the page itself, from the browser's
// cache, or from the folder that the page is in.

const CACHE = `necc ${new URL(".", location.href).pathname}`;
const REPUBLISHED =
  "This explorer has been published anew, or a file of it is missing. Reload the page: your work is kept.";

// Only a page on https or localhost has a cache, and a private window may refuse it.
const openCache = () => (globalThis.caches?.open(CACHE) ?? Promise.resolve(null)).catch(() => null);

// Frames of one page take turns, so that the first downloads a pack and the others find it cached.
const inTurn = (name, work) =>
  globalThis.caches && navigator.locks ? navigator.locks.request(`${CACHE} ${name}`, work) : work();

export class Packs {
  #blobs = new Map();
  #received = new Map();

  constructor(site) {
    this.site = site;
  }

  // The share of these packs that has arrived.
  progress(names) {
    const sum = (bytesOf) => names.reduce((total, name) => total + bytesOf(name), 0);
    return sum((name) => this.#received.get(name) ?? 0) / sum((name) => this.site.packs[name].bytes);
  }

  // A pack's bytes, still compressed. In Safari, the worker of a page from a disk can read no Blob.
  async get(name) {
    return (await this.#blob(name)).arrayBuffer();
  }

  // One that failed is tried again when it is next needed.
  #blob(name) {
    if (!this.#blobs.has(name)) {
      const blob = this.site.oneFile ? this.#embedded(name) : inTurn(name, () => this.#fetched(name));
      blob.then(
        ({ size }) => this.#received.set(name, size),
        () => this.#blobs.delete(name),
      );
      this.#blobs.set(name, blob);
    }
    return this.#blobs.get(name);
  }

  // Get all the rest, so that a later visit needs no network, and drop any older version.
  async keepForOffline() {
    if (this.site.oneFile) return;
    const cache = await openCache();
    if (cache) await navigator.serviceWorker?.register("offline.js");
    for (const name of Object.keys(this.site.packs)) await this.#blob(name);
    if (!cache) return;
    const page = await fetch("./", { cache: "no-cache" }).then((answer) => answer.text());
    if (!page.includes(this.site.version)) return;
    await cache.put("./", new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
    const files = ["./", ...Object.values(this.site.packs).map(({ file }) => file)];
    const current = files.map((file) => new URL(file, location.href).href);
    for (const request of await cache.keys()) if (!current.includes(request.url)) await cache.delete(request);
    document.documentElement.dataset.offline = "ready";
  }

  async #embedded(name) {
    // The packs follow the scripts, so that the first picture need not wait for them to be parsed.
    const hasEnded = () => document.getElementById(`after-${name}`);
    while (!hasEnded() && document.readyState === "loading")
      await new Promise((done) => setTimeout(done, 20));
    if (!hasEnded()) throw new Error("This file was cut short when it was copied. Get a whole copy of it.");
    const element = document.getElementById(`pack-${name}`);
    const text = element.textContent;
    const bytes = Uint8Array.fromBase64?.(text) ?? (await (await fetch(`data:;base64,${text}`)).blob());
    element.remove();
    return new Blob([bytes]);
  }

  async #fetched(name) {
    const { file, bytes } = this.site.packs[name];
    const cache = await openCache();
    const cached = await cache?.match(file);
    if (cached) return cached.blob();
    const blob = await this.#downloaded(name, file);
    // The unpacking checks the rest, by gzip's checksum.
    if (blob.size !== bytes) throw new Error(`The download of ${file} is damaged. Reload the page.`);
    await cache?.put(file, new Response(blob)).catch(() => {});
    return blob;
  }

  async #downloaded(name, file) {
    const chunks = [];
    let answer;
    try {
      answer = await fetch(file);
      const reader = answer.body.getReader();
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        chunks.push(part.value);
        this.#received.set(name, (this.#received.get(name) ?? 0) + part.value.length);
      }
    } catch {
      this.#received.delete(name);
      throw new Error(
        location.protocol === "file:"
          ? "This folder has to be on a web server. To open it from a disk, publish it as one HTML file."
          : "A part of necc could not be downloaded. Check your connection, and try again.",
      );
    }
    if (answer.ok) return new Blob(chunks);
    await fetch(location.href, { cache: "reload" }).catch(() => {}); // this page may be a stale copy
    throw new Error(REPUBLISHED);
  }
}
