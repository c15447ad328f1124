// The stage in a published page: the first picture at once, and then Python in a worker.

import { isEmbedded } from "../address.js";
import { createStage } from "../stage.js";
import { WorkerLine } from "./line.js";
import { Packs } from "./packs.js";

const STUCK = "That work could not be stopped, so necc started again from your last saved step.";
const CRASHED = "necc ran out of memory or met a fault, so it started again from your last saved step.";
const TOO_OLD = "A current Firefox, Chrome, Edge or Safari can run it.";

const site = JSON.parse(document.querySelector("#site").textContent);
const address = location.href.split(/[?#]/)[0].replace(/\/index\.html$/, site.oneFile ? "$&" : "/");
// A file on a stick keeps its work wherever the stick is mounted.
const scope = location.protocol === "file:" ? "necc file" : `necc ${new URL(address).pathname}`;
const loading = document.querySelector("#loading");
const packs = new Packs(site);
const needed = Object.keys(site.packs).filter((name) => site.packs[name].atStart);
const darkness = matchMedia("(prefers-color-scheme: dark)");

let line = null;
let stepsDone = 0; // of Python's own start, after the download
let isLive = false;
let wasStuck = false;
let starts = 0;

// Why this browser cannot run Python, as far as that can be told without trying.
function obstacle() {
  if (!globalThis.WebAssembly) return "WebAssembly is missing or switched off";
  if (!globalThis.Worker || !globalThis.DecompressionStream) return "it is too old";
  return null;
}

// The frame that was drawn in advance, if it is what Python is going to show.
function firstFrame() {
  const query = new URLSearchParams(location.search);
  query.delete("embed");
  if (query.toString()) return site.frames[query.toString()];
  const [[opening, frame]] = Object.entries(site.frames);
  if (opening.startsWith("talk=")) return frame;
  try {
    const seen = localStorage[`${scope} seen`];
    const showsKeptWork = opening ? seen === site.python.id : seen;
    return showsKeptWork && !isEmbedded ? null : frame;
  } catch {
    return frame;
  }
}

function mount() {
  stage.mount(document.body, { ...site.settings, dark: darkness.matches });
  document.body.classList.toggle("dark", darkness.matches);
}

function showLoading() {
  if (isLive || loading.role === "alert") return;
  const downloaded = packs.progress(needed);
  const task = downloaded < 1 && !site.oneFile ? "Downloading" : "Starting";
  const text = `${task} necc… ${first ? "Your clicks are kept." : ""}`;
  const words = loading.querySelector("span");
  if (words.textContent !== text) words.textContent = text;
  loading.querySelector("progress").value = 0.55 * downloaded + 0.15 * stepsDone;
  setTimeout(showLoading, 200);
}

// Nothing will answer, so the picture stays and the controls go.
function giveUp(reason) {
  line?.end();
  document.body.classList.add("still");
  document.body.classList.remove("staged");
  Object.assign(loading, { role: "alert", hidden: false, textContent: reason });
}

function onBroken(cause) {
  if (!isLive) return giveUp(`This browser could not start the live explorer. ${TOO_OLD} (${cause})`);
  if (cause) console.error(cause);
  line.end();
  isLive = false;
  stage.announce(cause ? CRASHED : STUCK, 12_000);
  wasStuck = !cause;
  stepsDone = 0;
  start();
}

function onFirstReply() {
  if (wasStuck) stage.send("cancel"); // the kept work may ask for the same again
  isLive = true;
  loading.hidden = true;
  document.body.classList.add("staged");
  try {
    if (!isEmbedded) localStorage[`${scope} seen`] = site.python.id;
  } catch {} // the stage says so when nothing can be kept
  // What fails here is tried again, and reported, when it is needed.
  setTimeout(() => packs.keepForOffline().catch(() => {}), 500);
}

function start() {
  line = new WorkerLine({ ...site, python: { ...site.python, address } }, packs, {
    started: (steps) => {
      stepsDone = steps;
    },
    answering: onFirstReply,
    failed: ({ message }) => giveUp(message),
    broken: onBroken,
  });
  stage.connect(`worker ${++starts}`);
  loading.hidden = false;
  showLoading();
}

const stage = createStage({ openLine: (callbacks) => line.open(callbacks), scope });
const first = firstFrame();
document.body.classList.replace("still", "scripted");
if (obstacle()) {
  giveUp(`This is only a picture: this browser cannot run the explorer, since ${obstacle()}. ${TOO_OLD}`);
} else {
  mount();
  document.body.classList.toggle("staged", Boolean(first));
  if (first) stage.preview(first);
  start();
  darkness.addEventListener("change", () => {
    mount();
    stage.send("poll");
  });
}
