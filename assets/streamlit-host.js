// The stage inside Streamlit: its session, its pages, its theme and the state of its connection.

import { Relay, socketLine } from "./lines.js";
import { createStage } from "./stage.js";

const WATCH_INTERVAL = 400;
const PROBE_INTERVAL = 1500;
const REPEAT_AFTER = 2000;
const STOPPED =
  "The necc server has stopped or cannot be reached. Leave this tab open: when the server is back, it " +
  "will carry on by itself, with your work and with any clicks that you make in the meantime.";

const here = (file) => new URL(file, import.meta.url).href;

function load(element, attributes) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement(element), attributes, { onload, onerror }));
  });
}

// Fetches what the stage needs besides its own scripts.
export function loadFiles({ stylesheets }) {
  loaded ??= Promise.all([
    load("script", { src: here("vis/vis-network.min.js") }),
    ...stylesheets.map((file) => load("link", { rel: "stylesheet", href: here(file) })),
  ]);
  return loaded;
}

let loaded = null;
let stage = null;
let route = null; // the user's page, which Streamlit is told to follow
let component = null;
let shell = null; // what necc/explorer/hosts/streamlit/stage.py says
let socketWorks = true;
let isReachable = true;
let repeating = null;

// Streamlit drops what is sent while its own connection is down, so a batch is repeated until it is
// answered. After a restart of the server, the run of Streamlit's script that this causes makes a session.
function post(batch) {
  clearTimeout(repeating);
  component.setStateValue("batch", { ...batch, session: shell.session, sent: Date.now() });
  repeating = setTimeout(() => relay.awaits(batch) && post(batch), REPEAT_AFTER);
}

const relay = new Relay(post);
const turnTo = (route) => component.setTriggerValue("goto", { route });

function openLine(callbacks) {
  if (!socketWorks) return relay.open(callbacks);
  const address = here(`frames/${shell.session}`).replace("http", "ws");
  const fallBack = () => {
    socketWorks = false;
  };
  return socketLine(address, fallBack, callbacks);
}

// Streamlit has a route for each page, and writes the address and the title.
const pages = {
  current() {
    route = location.pathname.split("/").at(-1); // after Back, Streamlit turns there by itself
    return route;
  },
  turnTo(page) {
    if (location.search) history.replaceState(history.state, "", location.pathname);
    if (page.route !== route && page.route !== shell.route) turnTo(page.route);
    route = page.route;
  },
};

export const announce = (text, duration) => stage.announce(text, duration);

// Streamlit's dialog on a lost connection would take the clicks that are meant for the page.
function closeDialog() {
  document.querySelector("[role=dialog] button[aria-label=Close]")?.click();
}
const dialogs = new MutationObserver(closeDialog);

function setReachable(value) {
  if (value === isReachable) return;
  isReachable = value;
  document.body.classList.toggle("unreachable", !value);
  announce(value ? "" : STOPPED);
  if (!value) {
    dialogs.observe(document.body, { childList: true, subtree: true });
    return closeDialog();
  }
  dialogs.disconnect();
  socketWorks = true;
  stage.queue.reopen();
}

// The server counts the versions of the file that it watches. Asking for that number also shows
// whether the server is there, which is otherwise known from the socket.
async function watch(seen) {
  let revision = seen;
  if (shell && (shell.watching || !socketWorks || !isReachable)) {
    const answer = await fetch(here("revision"), { cache: "no-store" }).catch(() => null);
    // An upgraded server has other scripts, and so answers 404. A proxy answers 502 for none.
    setReachable(Boolean(answer) && answer.status < 500);
    if (answer?.ok) revision = await answer.json().catch(() => seen);
    if (revision !== seen && shell.watching) stage.send("follow_file");
  }
  setTimeout(() => watch(revision), shell?.watching ? WATCH_INTERVAL : PROBE_INTERVAL);
}
watch(0);

function isDark(element) {
  const [, red] = getComputedStyle(element).getPropertyValue("--st-background-color").match(/#(..)/) ?? [];
  return Number.parseInt(red ?? "ff", 16) < 128;
}

export function update(newComponent, newShell) {
  const before = shell;
  component = newComponent;
  shell = { ...newShell, dark: isDark(component.parentElement) };
  stage ??= createStage({ openLine, pages });
  window.necc.assets = shell.assets;
  stage.mount(component.parentElement, shell);
  if (shell.session !== before?.session) {
    socketWorks = true;
    stage.connect(shell.session);
  } else if (shell.dark !== before.dark) {
    stage.send("poll");
  }
  if (route !== null && route !== shell.route) turnTo(route);
  if (shell.reply) relay.deliver(shell.reply);
}
