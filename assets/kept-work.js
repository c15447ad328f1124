// The user's work in this browser: records in IndexedDB, which all tabs share, and each tab's view.
// necc/explorer/keeping decides what the records hold. A record is added or removed, never changed.

const LAST_VIEW = "view"; // the one record that does change: the view of the tab that was used last
const LARGE = /^\["(project|earlier talk)"/; // records that are read only when they are wanted
const OPENING_TIME = 10_000;
const RETRY_AFTER = 5000;
const VIEW_DELAY = 80; // a click that changes only the view is painted first
// Where earlier releases kept the work.
const RELEASED = {
  work: ["localStorage", "necc.work"],
  talk: ["localStorage", "necc.talk"],
  launch: ["localStorage", "necc.launch"],
  tab_work: ["sessionStorage", "necc.work"],
  place: ["sessionStorage", "necc.place"],
};

// Even to name localStorage or sessionStorage throws where storage is switched off.
function attempt(use) {
  try {
    return use() ?? null;
  } catch {
    return null;
  }
}

const outcome = (request) =>
  new Promise((done, fail) => {
    request.onsuccess = request.oncomplete = () => done(request.result);
    request.onerror = request.onabort = ({ target }) => fail(target.error);
  });

export class KeptWork {
  #database = null;
  #known = new Map(); // the records that the session knows of, with the texts that it has seen
  #unwritten; // changes that are not yet safe in the store: a text, or null to remove
  #view;
  #released = false; // whether the session has been given the work of an earlier release
  #listening = false;
  #timer = null;
  written = Promise.resolve();

  // `onChanges` gets what other tabs have changed, and `onTrouble` an error or null after each write.
  constructor(scope, onChanges, onTrouble) {
    Object.assign(this, { scope, onChanges, onTrouble });
    this.#view = this.recall("view");
    this.#unwritten = new Map(this.recall("unwritten"));
    this.remember("unwritten", null);
    this.channel = attempt(() => new BroadcastChannel(scope));
    this.channel?.addEventListener("message", () => this.#catchUp());
    // A tab that was asleep has missed the messages. One that is being left must not read: WebKit
    // would freeze it with the store still locked, and the next page would wait for ever.
    for (const type of ["focus", "pageshow", "visibilitychange"])
      addEventListener(type, () => document.hidden || this.#catchUp());
    addEventListener("pagehide", () => this.remember("unwritten", [...this.#unwritten]));
  }

  // Small values for this tab alone, which outlast a reload.
  remember(name, value) {
    attempt(() => sessionStorage.setItem(`${this.scope}.${name}`, JSON.stringify(value)));
  }

  recall(name) {
    return attempt(() => JSON.parse(sessionStorage.getItem(`${this.scope}.${name}`)));
  }

  // All that a new session needs, as `Stored` in necc/explorer/keeping/keeper.py.
  async load() {
    this.#listening = false;
    let view = this.#view;
    let records = this.#known;
    try {
      const store = await this.#store("readonly");
      const [keys, last] = await Promise.all([outcome(store.getAllKeys()), outcome(store.get(LAST_VIEW))]);
      view ??= attempt(() => JSON.parse(last));
      const projects = keys.filter((key) => key.startsWith('["project"'));
      if (last) records = await this.#texts(store, keys, [view?.project, view?.displaced, projects.at(-1)]);
      else this.#holdAgain();
    } catch (error) {
      this.onTrouble(error);
    }
    this.#known = new Map([...new Map([...records, ...this.#unwritten])].filter(([, text]) => text !== null));
    this.#listening = true;
    if (this.#view && this.#unwritten.size) this.written = this.#write();
    this.#catchUp();
    const released = {};
    for (const [name, [area, key]] of Object.entries(RELEASED)) {
      if (this.scope === "necc") released[name] = attempt(() => window[area].getItem(key));
    }
    this.#released = Object.values(released).some(Boolean);
    return { records: Object.fromEntries(this.#known), view, is_new_tab: !this.#view, released };
  }

  // Take the session's changes and view from a frame.
  save({ changes, view }) {
    const isNew = ([key, text]) => this.#known.has(key) === (text === null);
    const news = Object.entries(changes).filter(isNew);
    if (!news.length && JSON.stringify(view) === JSON.stringify(this.#view) && !this.#released) return;
    for (const [key, text] of news) {
      this.#unwritten.set(key, text);
      if (text === null) this.#known.delete(key);
      else this.#known.set(key, text);
    }
    this.#view = view;
    this.remember("view", view);
    if (news.length || this.#released) this.written = this.#write();
    else this.#writeAfter(VIEW_DELAY);
  }

  // The text of a record, or null if it is gone.
  async text(key) {
    const read = async () => outcome((await this.#store("readonly")).get(key));
    return this.#known.get(key) || ((await read().catch(() => null)) ?? null);
  }

  #writeAfter(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#write(), delay);
  }

  async #write() {
    clearTimeout(this.#timer);
    try {
      const store = await this.#store("readwrite");
      const changes = [...this.#unwritten];
      for (const [key, text] of changes) text === null ? store.delete(key) : store.put(text, key);
      store.put(JSON.stringify(this.#view), LAST_VIEW);
      store.transaction.commit?.();
      await outcome(store.transaction);
      for (const [key, text] of changes) if (this.#unwritten.get(key) === text) this.#unwritten.delete(key);
      if (changes.length) this.channel?.postMessage("changed");
      if (this.#released) {
        for (const [area, key] of Object.values(RELEASED)) attempt(() => window[area].removeItem(key));
      }
      this.#released = false;
      this.onTrouble(null);
    } catch (error) {
      this.onTrouble(error ?? new Error());
      this.#writeAfter(RETRY_AFTER);
    }
  }

  // Tell the session of the records that other tabs have added and removed.
  async #catchUp() {
    if (!this.#listening) return;
    try {
      const store = await this.#store("readonly");
      // This tab may write while the store is being read, so compare with what it knew before.
      const [known, unwritten] = [new Set(this.#known.keys()), new Set(this.#unwritten.keys())];
      const keys = new Set(await outcome(store.getAllKeys()));
      if (!keys.has(LAST_VIEW)) return this.#holdAgain() && this.#write();
      const added = [...keys].filter((key) => !known.has(key) && !unwritten.has(key));
      const removed = [...known].filter((key) => !keys.has(key) && !unwritten.has(key));
      const changes = {};
      for (const [key, text] of await this.#texts(store, added, [])) {
        if (!this.#known.has(key)) changes[key] = text;
        this.#known.set(key, this.#known.get(key) ?? text);
      }
      for (const key of removed) if (this.#known.delete(key)) changes[key] = null;
      if (this.#listening && Object.keys(changes).length) this.onChanges(changes);
    } catch {
      // The next write finds the same trouble, and reports it.
    }
  }

  // The store is empty, as after the site's data was cleared, so all that this tab has is unwritten.
  #holdAgain() {
    for (const [key, text] of this.#known) if (text) this.#unwritten.set(key, text);
    return this.#unwritten.size > 0;
  }

  // The records with these keys. A large one that is not `wanted` gets an empty text.
  async #texts(store, keys, wanted) {
    const read = async (key) => [
      key,
      LARGE.test(key) && !wanted.includes(key) ? "" : await outcome(store.get(key)),
    ];
    return new Map(await Promise.all(keys.filter((key) => key !== LAST_VIEW).map(read)));
  }

  async #store(mode) {
    this.#database ??= this.#open();
    try {
      return (await this.#database).transaction("records", mode).objectStore("records");
    } catch (error) {
      this.#database = null; // the browser may have closed it, so the next use opens it again
      throw error;
    }
  }

  async #open() {
    const request = indexedDB.open(this.scope, 1);
    request.onupgradeneeded = () => request.result.createObjectStore("records");
    const impatience = new Promise((_, fail) => setTimeout(() => fail(new Error()), OPENING_TIME));
    const database = await Promise.race([outcome(request), impatience]);
    database.onversionchange = () => database.close();
    return database;
  }
}
