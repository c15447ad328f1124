// The queue's line to Python in its worker (see lines.js). The worker hears nothing while it works,
// so the line holds later events, answers them with the progress, and signals those that stop work.

import { createServices, startWorker } from "./services.js";

const PATIENCE = 500; // before progress is shown, as on the server
const PROGRESS_INTERVAL = 200;
const CANCEL_PATIENCE = 8000; // after which Python is taken to be stuck

const newSignal = () => URL.createObjectURL(new Blob(["0"], { type: "text/javascript" }));

export class WorkerLine {
  #worker = null;
  #signal = newSignal();
  #held = []; // events that the worker has yet to get
  #changes = []; // frames that the queue has yet to get
  #awaited = false; // whether the queue is waiting for a reply
  #hasFrame = false;
  #since = null; // when the work in hand began
  #busy = null;
  #running = false; // Python or a service
  #serving = false;
  #stuckTimer = null;

  // `events` are told { started(steps), answering(), failed(download's error), broken(cause) }.
  constructor(site, packs, events) {
    Object.assign(this, { site, packs, events, services: createServices(site, packs) });
    const names = Object.keys(site.packs).filter((name) => site.packs[name].atStart);
    this.#worker = startWorker(site, "unpack.js", "python.js", "worker.js");
    this.#worker.onmessage = ({ data }) => this.#hear(JSON.parse(data));
    this.#worker.onerror = ({ message }) => events.broken(message);
    this.#worker.postMessage({ names, site: site.python, signal: this.#signal });
    for (const pack of names) {
      packs.get(pack).then((bytes) => this.#worker.postMessage({ pack, bytes }, [bytes]), events.failed);
    }
    this.progressTimer = setInterval(() => this.#answerWithProgress(), PROGRESS_INTERVAL);
  }

  open({ ready, reply }) {
    this.reply = reply;
    queueMicrotask(ready);
    return { send: (events) => this.#send(events), close: () => {} };
  }

  end() {
    clearInterval(this.progressTimer);
    clearTimeout(this.#stuckTimer);
    this.#worker.terminate();
  }

  #send(events) {
    const actions = events.filter(([, verb]) => verb !== "poll");
    this.#awaited = true;
    this.#held.push(...actions);
    if (this.#running) this.#signalIfAsked();
    else if (actions.length || !this.#changes.length) this.#run();
    queueMicrotask(() => this.#deliver());
  }

  #holds(verbs) {
    return this.#held.some(([, verb]) => verbs.includes(verb));
  }

  #signalIfAsked() {
    // Python must have started, since it tries the first signal to learn how to read one.
    if (!this.#hasFrame || !this.#holds(this.site.stopping)) return;
    URL.revokeObjectURL(this.#signal);
    this.#worker.postMessage({ revoked: this.#signal });
    this.#signal = newSignal();
    if (this.#holds(["cancel"]) && !this.#serving) {
      this.#stuckTimer ??= setTimeout(this.events.broken, CANCEL_PATIENCE, null);
    }
  }

  #run(answer = {}) {
    // An action that had to wait for a service gets its chance before later ones may stop it.
    const events = answer.question && !this.#holds(["cancel"]) ? [] : this.#held.splice(0);
    this.#running = true;
    this.#since ??= performance.now();
    this.#worker.postMessage({ ...answer, events, signal: this.#signal });
    this.#signalIfAsked();
  }

  #hear({ started, crash, change, busy, question, over }) {
    if (started) return this.events.started(started);
    if (crash) return this.events.broken(crash);
    if (change) this.#changes.push(change);
    this.#busy = busy ?? this.#busy;
    if (over) {
      this.#stuckTimer = clearTimeout(this.#stuckTimer);
      this.#running = Boolean(question);
      if (question) this.#serve(question);
      else if (this.#held.length || !change) this.#run();
      else this.#since = this.#busy = null;
    }
    this.#deliver();
  }

  async #serve(question) {
    const [service, ...given] = JSON.parse(question);
    this.#serving = true;
    const reply = await this.services[service](...given).catch(({ message }) => ({ error: message }));
    this.#serving = false;
    this.#run({ question, reply });
  }

  #answerWithProgress() {
    const isSlow = this.#running && performance.now() - this.#since > PATIENCE;
    if (!isSlow || !this.#hasFrame || !this.#awaited || this.#changes.length) return;
    this.#changes.push({ parts: {} });
    this.#deliver();
  }

  #deliver() {
    if (!this.#awaited || !this.#changes.length) return;
    const { is, parts } = this.#changes.shift();
    const busy = this.#running || this.#changes.length ? (this.#busy ?? ["Working", 0]) : null;
    this.#awaited = false;
    if (!this.#hasFrame) this.events.answering();
    this.#hasFrame = true;
    this.reply(parts ? { parts: { ...parts, busy: { is: busy } } } : { is: { ...is, busy } });
  }
}
