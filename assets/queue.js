// Events for the server. They are numbered, so that they can be sent again without harm, and one
// batch is on its way at a time, so that a held key cannot build up a backlog.

const RETRY_AFTER = 1000;

// Undoes `changes` of necc/explorer/hosts/streamlit/exchange.py. What did not change stays the same object.
function changed(old, { is, parts }) {
  if (!parts) return is;
  const copy = Array.isArray(old) ? [...old] : { ...old };
  for (const [key, change] of Object.entries(parts)) copy[key] = changed(old[key], change);
  return copy;
}

const NOT_THE_USERS = ["hello", "kept", "poll", "cancel"];
const actionsIn = (events) => events.map(([, ...action]) => action).filter(([verb]) => !NOT_THE_USERS.includes(verb));

export class Queue {
  session = null;
  sent = 0;
  #events = [];
  #awaited = null; // the number of the last event in the batch that is on its way
  #unapplied = []; // actions that were answered only with progress
  #line = null;
  #ready = false;

  constructor(onBusy, onFrame, openLine) {
    Object.assign(this, { onBusy, onFrame, openLine });
  }

  get idle() {
    return this.#events.length === 0;
  }

  // The user's actions that have not yet had their effect, which a new session must be sent.
  get waiting() {
    return [...this.#unapplied, ...actionsIn(this.#events)];
  }

  // Begin with a new session, as after a restart of the server, and with these actions.
  connect(session, actions) {
    this.session = session;
    this.#unapplied = [];
    this.#events = actions.map((action) => [++this.sent, ...action]);
    this.onBusy();
    this.reopen();
  }

  // Hold all events until the next `connect`.
  close() {
    this.#line?.close();
    this.session = this.#line = null;
    this.#ready = false;
    this.onBusy();
  }

  push(action) {
    this.#events.push([++this.sent, ...action]);
    this.onBusy();
    this.#flush();
  }

  reopen() {
    if (this.session === null) return;
    this.#line?.close();
    this.#awaited = null;
    this.#ready = false;
    let frame = null;
    const line = (this.#line = this.openLine({
      ready: () => {
        if (this.session === null) return;
        this.#ready = true;
        this.#flush();
      },
      reply: (change) => {
        frame = changed(frame, change);
        const taken = [...this.#unapplied, ...actionsIn(this.#events.filter(([number]) => number <= this.#awaited))];
        this.#unapplied = frame.unapplied ? taken.slice(-frame.unapplied) : [];
        this.#dropAwaited();
        this.#flush();
        this.onFrame(frame);
      },
      lost: ({ refused, atOnce }) => {
        this.#ready = false;
        if (refused) this.#dropAwaited();
        if (this.idle) this.push(["poll"]);
        setTimeout(() => line === this.#line && this.reopen(), atOnce ? 0 : RETRY_AFTER);
      },
    }));
  }

  #dropAwaited() {
    this.#events = this.#events.filter(([number]) => number > this.#awaited);
    this.#awaited = null;
  }

  #flush() {
    if (this.#awaited !== null || this.idle || !this.#ready) return;
    this.#awaited = this.sent;
    this.#line.send([...this.#events]);
  }
}
