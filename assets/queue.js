// Events for the server. They are numbered, so that they can be sent again without harm, and one
// batch is on its way at a time, so that a held key cannot build up a backlog.

const RETRY_AFTER = 1000;
const REFUSALS = [1003, 1009]; // close codes: not understood, too large

// Undoes `changes` of necc/explorer/exchange.py. What did not change stays the same object.
function changed(old, { is, parts }) {
  if (!parts) return is;
  const copy = Array.isArray(old) ? [...old] : { ...old };
  for (const [key, change] of Object.entries(parts)) copy[key] = changed(old[key], change);
  return copy;
}

export class Queue {
  session = null;
  sent = 0;
  #events = [];
  #awaited = null; // the number of the last event in the batch that is on its way
  #socket = null;

  constructor(onBusy, onFrame, onLost) {
    Object.assign(this, { onBusy, onFrame, onLost });
  }

  get idle() {
    return this.#events.length === 0;
  }

  // Begin afresh with another session, as after a restart of the server.
  connect(session) {
    this.session = session;
    this.#events = [];
    this.#open();
  }

  push(action) {
    this.#events.push([++this.sent, ...action]);
    this.onBusy();
    this.#flush();
  }

  #open() {
    if (this.#socket) Object.assign(this.#socket, { onclose: null, onmessage: null }).close();
    this.#awaited = null;
    const address = new URL(`frames/${this.session}`, import.meta.url).href.replace("http", "ws");
    const socket = (this.#socket = new WebSocket(address));
    let frame = null;
    socket.onopen = () => this.#flush();
    socket.onmessage = ({ data }) => {
      this.#dropAwaited();
      this.#flush();
      this.onFrame((frame = changed(frame, JSON.parse(data))));
    };
    socket.onclose = ({ code }) => {
      if (REFUSALS.includes(code)) this.#dropAwaited();
      this.push(["poll"]);
      setTimeout(() => {
        if (socket !== this.#socket) return;
        this.onLost();
        this.#open();
      }, RETRY_AFTER);
    };
  }

  #dropAwaited() {
    this.#events = this.#events.filter(([number]) => number > this.#awaited);
    this.#awaited = null;
  }

  #flush() {
    if (this.#awaited !== null || this.idle || this.#socket?.readyState !== WebSocket.OPEN) return;
    this.#awaited = this.sent;
    this.#socket.send(JSON.stringify(this.#events));
  }
}
