// Plays the steps that necc/exports/walkthrough.py wrote into this page, after speaker.js.

const part = (id) => document.getElementById(id);
const { shapes, blocks, tips, steps } = JSON.parse(part("steps").textContent);
const root = document.documentElement;
const { body } = document;
const speaker = new SpeakerWindow(onKey);
const last = steps.length - 1;
const MOVES = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -last, End: last };
const SMALLEST = 0.7; // of the panel's font; past it the panel scrolls
let position = 0;

const joined = (numbers, pieces = blocks) => numbers.map((index) => pieces[index]).join("");

function show(number) {
  position = Math.max(0, Math.min(number, last));
  const step = steps[position];
  for (const [id, pieces] of [["words", blocks], ["network", shapes], ["legend", blocks], ["panel", blocks]]) {
    part(id).innerHTML = joined(step[id], pieces);
  }
  body.dataset.layout = step.layout;
  for (const element of document.querySelectorAll("[data-tip]")) element.title = tips[element.dataset.tip];
  part("network").setAttribute("viewBox", step.box);
  part("network").setAttribute("aria-label", `The network. ${step.heading}`);
  part("caption").textContent = step.caption;
  part("slider").value = position;
  part("slider").setAttribute("aria-valuetext", `${step.caption}: ${step.heading}`);
  // Not `disabled`, which would take the keyboard's focus away.
  part("back").setAttribute("aria-disabled", position === 0);
  part("next").setAttribute("aria-disabled", position === last);
  fitPanel();
  showNotes();
}

function showNotes() {
  const [step, next] = steps.slice(position);
  const picture = next?.network.length ? `<svg viewBox="${next.box}">${joined(next.network, shapes)}</svg>` : "";
  const following = next ? `<h2>Next</h2>${joined(next.panel.slice(0, picture ? 1 : undefined))}${picture}` : "<h2>This is the last slide</h2>";
  const place = `<h2>${part("caption").innerHTML}</h2>`;
  speaker.show(`<section>${place}${joined(step.notes)}</section><section>${following}</section>`, body.classList.contains("dark"));
}

function setBlank(isBlank) {
  body.classList.toggle("blank", isBlank);
  speaker.setBlank(isBlank);
}

function go(number) {
  show(number);
  try {
    history.replaceState(null, "", `#${position}`);
  } catch {
    // A sandboxed frame on a course page may refuse, and the step is shown all the same.
  }
}

function fitPanel() {
  const panel = part("panel");
  for (let size = 1; size > SMALLEST - 0.01; size -= 0.05) {
    panel.style.fontSize = `${size}em`;
    if (panel.scrollHeight <= panel.clientHeight) break;
  }
  panel.scrollTop = 0;
}

function setDark(dark) {
  body.classList.toggle("dark", dark);
  root.dataset.theme = dark ? "dark" : "light";
  part("theme").textContent = dark ? "Light" : "Dark";
}

const showHash = () => show(parseInt(location.hash.slice(1), 10) || 0);
const switchTheme = () => setDark(root.dataset.theme !== "dark");
const switchScreen = () => (document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen?.());

const openNotes = () => speaker.open() && showNotes();

function onKey(event) {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  // Space works the control that has the focus, and arrows scroll a panel or table that has it.
  if (key === " " && target.matches("button, summary")) return;
  if (["ArrowUp", "ArrowDown"].includes(key) && part("panel").contains(target)) return;
  if (key.startsWith("Arrow") && target.matches(".scroll") && target.scrollWidth > target.clientWidth) return;
  if (body.classList.contains("blank")) setBlank(false);
  else if (["b", "B", "."].includes(key)) setBlank(true);
  else if (key.toLowerCase() === "s") openNotes();
  else if (key in MOVES) go(position + (key === " " && event.shiftKey ? -1 : MOVES[key]));
  else if (key.toLowerCase() === "d") switchTheme();
  else if (key.toLowerCase() === "f") switchScreen();
  else return;
  event.preventDefault();
}

addEventListener("keydown", onKey);
addEventListener("click", ({ target }) => (target.closest(".choice") ? go(position + 1) : setBlank(false)));
addEventListener("hashchange", showHash);
addEventListener("resize", fitPanel);
part("slider").addEventListener("input", (event) => go(event.target.valueAsNumber));
const buttons = { back: () => go(position - 1), next: () => go(position + 1), notes: openNotes, theme: switchTheme, screen: switchScreen };
for (const [id, act] of Object.entries(buttons)) {
  part(id).addEventListener("click", act);
  // A click leaves the focus where it was, so that Space still steps on afterwards.
  part(id).addEventListener("mousedown", (event) => event.preventDefault());
}
part("screen").hidden = !document.fullscreenEnabled;

setDark(root.dataset.theme === "dark" || matchMedia("(prefers-color-scheme: dark)").matches);
showHash();
