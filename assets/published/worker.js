// The worker that runs necc/explorer/hosts/browser/worker.py. line.js is at its other end.

const IDLE_AFTER = 120; // for a frame to reach the screen before other work begins

const packs = {}; // those needed to start, each a promise of its files
const arrivals = {};
let pyodide = null;
let python = null;
let signal = null;
let revoked = null;
let pauses = false;
let idleTimer = null;
let turn = Promise.resolve();

// Shared memory needs special headers. So the signal to stop is an address that the page revokes,
// and these two read it without waiting. On a page from a disk, Safari allows only the second.
const READERS = [
  () => {
    const request = new XMLHttpRequest();
    request.open("GET", signal, false);
    request.send();
  },
  importScripts.bind(self),
];

function fails(read) {
  try {
    read(signal);
    return false;
  } catch {
    return true;
  }
}

// There Chrome allows neither, but it can suspend Python while the worker hears the page.
const isRevokedAfterPause = () => new Promise((done) => setTimeout(() => done(revoked === signal)));

async function start({ names, site }) {
  const read = READERS.find((each) => !fails(each));
  pauses = !read && Boolean(WebAssembly.Suspending);
  pyodide = await startPython(await packs.python, packs.stdlib);
  postMessage('{"started": 1}');
  for (const name of names) {
    if (!["python", "stdlib"].includes(name)) install(pyodide.FS, await packs[name]);
    delete packs[name];
  }
  // Nothing that is imported is garbage, and looking for some would slow the start.
  pyodide.runPython("import gc; gc.disable()");
  const isSignalled = pauses ? isRevokedAfterPause : () => Boolean(read) && fails(read);
  const { Worker } = pyodide.pyimport("necc.explorer.hosts.browser.worker");
  python = Worker(JSON.stringify(site), postMessage.bind(self), isSignalled);
  postMessage('{"started": 2}');
}

async function answer({ events, question = "", reply = null }) {
  clearTimeout(idleTimer);
  if (reply instanceof ArrayBuffer) install(pyodide.FS, await unpack(reply));
  const given = [JSON.stringify(events), question, JSON.stringify(reply instanceof ArrayBuffer || reply)];
  await (pauses ? python.answer.callPromising(...given) : python.answer(...given));
  useIdleTime();
}

function useIdleTime() {
  idleTimer = setTimeout(() => python.use_idle_time() && useIdleTime(), IDLE_AFTER);
}

self.onmessage = ({ data }) => {
  if (data.pack) return arrivals[data.pack](unpack(data.bytes));
  if (data.revoked) {
    revoked = data.revoked;
    return;
  }
  for (const name of data.names ?? []) {
    packs[name] = new Promise((arrive) => {
      arrivals[name] = arrive;
    });
  }
  signal = data.signal;
  turn = turn
    .then(() => (data.names ? start(data) : answer(data)))
    .catch((error) => postMessage(JSON.stringify({ crash: String(error) })));
};
