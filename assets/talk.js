// The browser's part in a talk: the clicker's keys, the blank screen and the speaker's window.

import { SpeakerWindow } from "./speaker.js";

const TURNS = {
  ArrowRight: [1, "small"],
  ArrowDown: [1, "small"],
  PageDown: [1, "small"],
  " ": [1, "small"],
  ArrowLeft: [-1, "small"],
  ArrowUp: [-1, "small"],
  PageUp: [-1, "small"],
  Home: [-1, "end"],
  End: [1, "end"],
};
const BLANKING = ["b", "B", "."]; // a clicker's button for a black screen sends one of these

// Returns the function that is told of each frame.
export function wireTalk(root, send) {
  const strip = root.querySelector('[data-part="caption"]');
  const makeRoom = () => root.style.setProperty("--strip", `${strip.offsetHeight}px`);
  // This resizes the stage, which browsers report as an error if it is done inside an observer.
  new ResizeObserver(() => requestAnimationFrame(makeRoom)).observe(strip);
  const speaker = new SpeakerWindow(onKey);
  let frame = null;

  function setBlank(isBlank) {
    root.classList.toggle("blank", isBlank);
    speaker.setBlank(isBlank);
  }

  // What a key does during a presentation, or null if it is left to the page.
  function commandOf({ key, target, shiftKey }) {
    if (root.classList.contains("blank")) return key === "Shift" ? null : () => setBlank(false);
    if (target.matches?.("textarea, select, input:not([type=range])") && !key.startsWith("Page")) return null;
    if (BLANKING.includes(key)) return () => setBlank(true);
    if (!frame.slide) return null;
    if (key.toLowerCase() === "s") return () => speaker.open() && send("preview");
    const isPressing = key === " " && target.matches?.("button:focus-visible, summary:focus-visible");
    if (!(key in TURNS) || isPressing) return null;
    const [direction, unit] = TURNS[key];
    return () => send("turn", direction, shiftKey && unit === "small" ? "large" : unit);
  }

  function onKey(event) {
    const command = frame?.present && !(event.altKey || event.ctrlKey || event.metaKey) && commandOf(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation(); // the page would take the same key as one of its own steps
    command();
  }

  window.addEventListener("keydown", onKey, true);
  // A clicked button keeps the focus, and Space would press it again instead of going on.
  root.addEventListener("mousedown", (event) => {
    if (frame?.slide && event.target.closest("button")) event.preventDefault();
  });
  root.addEventListener("click", ({ target }) => {
    if (root.classList.contains("blank")) setBlank(false);
    else if (target.closest(`[data-action='["preview"]']`)) speaker.open();
  });

  return (shown) => {
    const isNew = shown !== frame;
    frame = shown;
    root.dataset.layout = frame.slide?.layout ?? "";
    if (frame.present) makeRoom();
    else setBlank(false);
    if (!frame.slide) speaker.close();
    else if (frame.slide.speaker) speaker.show(frame.slide.speaker, root.classList.contains("dark"));
    // The notes are asked for after the slide, so that drawing the next one never delays it.
    else if (isNew && speaker.isOpen && !frame.busy && root.dataset.idle === "true") send("preview");
  };
}
