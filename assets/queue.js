// Events for the server. Streamlit drops quick triggers, so they are numbered and sent as state
// until acknowledged. One batch is on its way at a time: a held key cannot build up a backlog.

const RESEND_AFTER = 3000;

export class Queue {
  session = null;
  #events = [];
  #last = 0;
  #sent = 0;
  #acknowledged = 0;
  #timer = null;

  constructor(onBusy) {
    this.onBusy = onBusy;
  }

  get idle() {
    return this.#events.length === 0;
  }

  get sent() {
    return this.#sent;
  }

  // Returns whether the server's session is a new one, as after a restart.
  connect(session, acknowledged, deliver) {
    this.deliver = deliver;
    const isNew = session !== this.session;
    if (isNew) {
      this.session = session;
      this.#events = [];
      this.#last = this.#sent = acknowledged;
    }
    this.#acknowledged = acknowledged;
    this.#events = this.#events.filter(([number]) => number > acknowledged);
    this.#flush();
    return isNew;
  }

  push(action) {
    this.#events.push([++this.#last, ...action]);
    this.onBusy();
    this.#flush();
  }

  #flush(again = false) {
    if (this.#sent > this.#acknowledged && !again) return;
    clearTimeout(this.#timer);
    if (this.idle) return;
    this.#sent = this.#last;
    this.deliver({ session: this.session, queue: this.#events, at: Date.now() });
    this.#timer = setTimeout(() => this.#flush(true), RESEND_AFTER);
  }
}
