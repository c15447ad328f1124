// The ways in which the queue reaches the server. Each opens with the queue's callbacks
// { ready, reply, lost }, and returns { send, close }.

const REFUSALS = [1003, 1009]; // close codes: not understood, too large
const OPENING_TIME = 4000; // a proxy may neither pass a socket on nor refuse it

// The explorer's own socket. `onUnreachable` is told when it cannot even be opened.
export function socketLine(address, onUnreachable, { ready, reply, lost }) {
  const socket = new WebSocket(address);
  const impatience = setTimeout(() => socket.close(), OPENING_TIME);
  let opened = false;
  socket.onopen = () => {
    opened = true;
    clearTimeout(impatience);
    ready();
  };
  socket.onmessage = ({ data }) => reply(JSON.parse(data));
  socket.onclose = ({ code }) => {
    if (!opened) onUnreachable();
    lost({ refused: REFUSALS.includes(code), atOnce: !opened });
  };
  return {
    send: (events) => socket.send(JSON.stringify(events)),
    close: () => Object.assign(socket, { onopen: null, onclose: null, onmessage: null }).close(),
  };
}

// A line over someone else's connection: Streamlit's or a notebook's. Either may repeat a reply or
// bring a late one, so each batch has a number, and only the answer to the last is taken.
export class Relay {
  #number = 0;
  #awaited = null;
  #reply = null;

  constructor(post) {
    this.post = post;
  }

  open({ ready, reply }) {
    this.#reply = reply;
    queueMicrotask(ready);
    return {
      send: (events) => {
        this.#awaited = ++this.#number;
        this.post({ number: this.#number, events });
      },
      close: () => {
        this.#awaited = null;
      },
    };
  }

  awaits({ number }) {
    return number === this.#awaited;
  }

  deliver({ number, change }) {
    if (number !== this.#awaited) return;
    this.#awaited = null;
    this.#reply(change);
  }
}
