// The explorer in the browser: shows the server's frames, and sends back what the user does.

import { asked, followPages, isEmbedded, pagesInQuery } from "./address.js";
import { Canvas } from "./canvas.js";
import { wireControls } from "./controls.js";
import { KeptWork } from "./kept-work.js";
import { morph } from "./morph.js";
import { wirePressing } from "./pressing.js";
import { Queue } from "./queue.js";
import { wireTalk } from "./talk.js";
import { wireTooltips } from "./tooltip.js";

const PLAY_INTERVAL = 1400;

const root = document.createElement("div");
root.className = "necc stage";
root.innerHTML = `
  <nav data-part="navigation" aria-label="Pages"></nav>
  <div data-part="caption" role="region" aria-label="Slide"></div>
  <div data-part="toolbar" role="group" aria-label="Project"></div>
  <div class="picture">
    <div class="frame">
      <div class="canvas" role="img"></div>
      <div class="zoom">
        <button type="button" data-zoom="1.25" aria-label="Zoom in">+</button>
        <button type="button" data-zoom="0.8" aria-label="Zoom out">−</button>
        <button type="button" data-zoom="0" aria-label="Fit the network">Fit</button>
      </div>
      <div data-part="legend" class="legend"></div>
      <div class="busy" role="status" hidden>
        <span></span><progress aria-label="Progress"></progress>
        <button type="button" data-action='["cancel"]'>Cancel</button>
      </div>
    </div>
    <div data-part="bar"></div>
  </div>
  <div class="side">
    <div data-part="notice" role="status"></div>
    <div data-part="panel" role="region" aria-label="Explanation" tabindex="0"></div>
  </div>
  <p class="unkept" role="alert" hidden>
    <span></span><button type="button" data-action='["export_work", "project"]'>Save the project</button>
  </p>`;
const banner = Object.assign(document.createElement("p"), { className: "necc banner", role: "alert" });

const part = (name) => root.querySelector(`[data-part="${name}"]`);
const queue = new Queue(() => (root.dataset.idle = "false"), receive, (callbacks) => host.openLine(callbacks));
const send = (...action) =>
  action[0] === "reopen" ? kept.text(action[1]).then((text) => queue.push(["reopen", text])) : queue.push(action);
let host = null; // as createStage describes it
let shell = null; // what the host says: the theme and the limits
let canvas = null;
let frame = null;
let page = null; // the user's page, once what the address asked for is open
let painting = null;
let player = null;
let lastDownload = null;
let fading = null;
let showPage = null;
let showSlide = null;
let kept = null; // the work in this browser, unless the host or an embedding keeps none
let hideTooltip = null;
const mustWait = wirePressing(root, show);

function download([id, name, base64]) {
  if (id === lastDownload) return;
  lastDownload = id;
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function showProgress(busy) {
  const card = root.querySelector(".busy");
  card.hidden = !busy;
  if (!busy) return;
  card.querySelector("span").textContent = `${busy[0]}…`;
  card.querySelector("progress").value = busy[1];
}

function showTrouble(error) {
  const line = root.querySelector(".unkept");
  const cause = error?.name === "QuotaExceededError" ? "is full" : "is switched off or does not work";
  line.hidden = !error;
  line.firstElementChild.textContent = `Your work is not being kept, because this browser's storage ${cause}.
    Before you close this tab, save your project, save your talk on the Talk page, and hand in your homework.`;
}

function play(playing) {
  if (playing && !player) player = setInterval(() => queue.idle && send("tick"), PLAY_INTERVAL);
  if (!playing) player = clearInterval(player);
}

function show() {
  painting = cancelAnimationFrame(painting);
  if (mustWait()) return;
  root.dataset.idle = String(queue.idle);
  if (frame.scene !== root.dataset.scene) {
    root.scrollTop = part("panel").scrollTop = 0; // on a phone it is the whole stage that scrolls
    hideTooltip();
  }
  root.dataset.scene = frame.scene;
  root.dataset.page = frame.page;
  root.dataset.route = frame.route;
  root.classList.toggle("dark", shell.dark);
  document.body.classList.toggle("presenting", frame.present);
  for (const [name, blocks] of Object.entries(frame.html)) morph(part(name), blocks, queue.idle);
  part("notice").className = frame.tone ?? "";
  showSlide(frame);
  canvas.show(frame, shell.palettes[shell.dark ? "dark" : "light"], shell.serif, queue.idle);
  play(frame.playing);
  showProgress(frame.busy);
}

function receive(next) {
  if (next.download) download(next.download);
  if (next.kept) kept.save(next.kept);
  else if (kept && next.address) showTrouble(new Error()); // the session could not read the store
  if (next.address) {
    page = next.address.key;
    showPage?.(next.address);
  }
  if (next.busy && queue.idle) send("poll");
  frame = next;
  // While more frames are coming, at most one is shown for each that the screen can paint.
  if (queue.idle) show();
  else painting ??= requestAnimationFrame(show);
}

function mount(parent, newShell) {
  shell = newShell;
  if (root.parentNode !== parent) parent.append(root);
}

// A line above the page, for `duration` milliseconds or until another replaces it.
function announce(text, duration) {
  clearTimeout(fading);
  banner.textContent = text;
  if (duration) fading = setTimeout(() => announce(""), duration);
}

// Begin with a session of Python's: the kept work and the address go first, then the waiting clicks.
async function connect(session) {
  queue.close();
  const stored = await kept?.load();
  const hello = ["hello", stored ?? null, page && !isEmbedded ? { page } : asked];
  queue.connect(session, [hello, ...queue.waiting]);
}

// Clicks that Python has not answered, as while the server is down, also outlast a reload.
function keepUnansweredClicks() {
  const { address, actions = [] } = kept.recall("unanswered") ?? {};
  kept.remember("unanswered", null);
  if (address === location.href) for (const action of actions) queue.push(action);
  addEventListener("pagehide", () => kept.remember("unanswered", { address: location.href, actions: queue.waiting }));
  addEventListener("beforeunload", (event) => {
    if (document.body.classList.contains("unreachable") && queue.waiting.length) event.preventDefault();
  });
}

// Go on with a session that has its work already, as a notebook's has.
function join(session) {
  queue.connect(session, [["poll"]]);
}

// Show a frame that was drawn in advance, until Python answers.
function preview(first) {
  frame = first;
  show();
}

// A document has one stage, and vis-network must have loaded. The host gives:
//   openLine  the way to Python, as in lines.js
//   pages     how the address names a page, as in address.js, or null to leave the address alone
//   scope     the name under which this browser keeps the work, or null to keep none
export function createStage(options) {
  host = { pages: pagesInQuery, scope: "necc", ...options };
  const tooltip = wireTooltips(root);
  hideTooltip = () => tooltip("");
  canvas = new Canvas(root.querySelector(".canvas"), send, tooltip);
  wireControls(root, canvas, send, () => frame, () => shell.fileBytes);
  showSlide = wireTalk(root, send);
  if (host.pages && !isEmbedded) showPage = followPages(host.pages, send);
  if (host.scope && !isEmbedded) {
    kept = new KeptWork(host.scope, (changes) => send("kept", changes), showTrouble);
    keepUnansweredClicks();
  }
  document.body.classList.toggle("embedded", isEmbedded);
  document.body.append(banner);
  window.necc = { canvas, queue, kept }; // for the browser tests and benchmarks
  return { mount, preview, connect, join, announce, queue, send };
}
