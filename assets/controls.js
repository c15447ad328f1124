// Turns clicks, typing, keys and dropped files into actions.

import { isEmbedded } from "./address.js";
import { wireFitting } from "./fitting.js";
import { wirePointing } from "./pointing.js";

const TYPING_PAUSE = 700;
const STEPS = {
  ArrowRight: [1, "small"],
  ArrowLeft: [-1, "small"],
  PageDown: [1, "small"],
  PageUp: [-1, "small"],
  Home: [-1, "end"],
  End: [1, "end"],
};
const PRESENTER_STEPS = { " ": [1, "small"], ArrowDown: [1, "small"], ArrowUp: [-1, "small"] };

export function wireControls(root, canvas, send, currentFrame, fileBytes) {
  const actionOf = (element) => JSON.parse(element.dataset.action);
  const isTyping = (element) => element.matches?.("textarea, select, input:not([type=range])");
  let pause = null;
  let leftBox = false; // whether the last press came straight from typing
  wirePointing(root, canvas);
  wireFitting(root, canvas);

  function closeMenus(except) {
    const open = [...root.querySelectorAll(".menu[open]")].filter((menu) => !menu.contains(except));
    for (const menu of open) {
      if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
      menu.open = false;
    }
    return open.length > 0;
  }

  function submit(field) {
    clearTimeout(pause);
    field.dataset.touched = "sent";
    const raw = field.matches("select, [type=range]");
    send(...actionOf(field), raw ? JSON.parse(field.value) : field.value);
  }

  // During a talk a click leaves the focus in its box, so leaving the box cannot be relied on.
  const submitTyped = () => root.querySelectorAll('[data-touched="typing"]').forEach(submit);
  canvas.element.addEventListener("pointerdown", submitTyped, true);

  function contentOf(file, most) {
    return new Promise((done) => {
      const reader = new FileReader();
      reader.onloadend = () => done(reader.result?.split("base64,")[1] ?? "");
      // One byte past the limit is enough for the server to refuse it in its own words.
      reader.readAsDataURL(file.slice(0, most + 1));
    });
  }

  async function upload(file, action = ["upload"]) {
    closeMenus(null);
    send(...action, file.name, await contentOf(file, fileBytes()));
  }

  async function uploadAll(files, action) {
    closeMenus(null);
    const total = files.reduce((sum, file) => sum + file.size, 0);
    if (total > fileBytes()) return send("files_too_large", total);
    const contents = await Promise.all(files.map((file) => contentOf(file, fileBytes())));
    send(...action, files.map((file) => file.name), contents);
  }

  document.addEventListener("pointerdown", ({ target }) => closeMenus(target), true);
  root.addEventListener("pointerdown", () => (leftBox = !!root.querySelector('[data-touched="typing"]')), true);

  root.addEventListener("click", (event) => {
    const { target, detail } = event;
    if (target.closest("summary")) return closeMenus(target);
    const button = target.closest("button, a[data-action], .cell[data-action]");
    if (button?.href && (event.ctrlKey || event.metaKey || event.shiftKey)) return; // a new tab
    if (button?.href) event.preventDefault();
    if (!button || button.ariaDisabled === "true") return;
    // A clicked button gives the focus back in Present, so that Space still steps on.
    if (detail && currentFrame()?.present) button.blur();
    if (button.dataset.zoom) return canvas.zoom(Number(button.dataset.zoom));
    if ("copy" in button.dataset) return copy(button);
    submitTyped();
    const action = actionOf(button);
    if (action[0] === "share") action.push(new URL(".", location.href).href);
    // Chips are picked several at a time, and the rate and field are tried one after another.
    if (!button.closest(".chips, .segments")) closeMenus(null);
    if (detail && leftBox && button.closest('[data-part="panel"], [data-part="bar"]')) action.unshift("unless_refused");
    send(...action);
  });

  root.addEventListener("input", ({ target }) => {
    if (target.type === "range") return submit(target);
    if (target.matches("select, [type=file]")) return;
    target.dataset.touched = "typing";
    clearTimeout(pause);
    if ("live" in target.dataset) pause = setTimeout(() => submit(target), TYPING_PAUSE);
  });

  root.addEventListener("change", ({ target }) => {
    if (target.type === "file") {
      if (target.multiple && target.files[0]) uploadAll([...target.files], actionOf(target));
      else if (target.files[0]) upload(target.files[0], actionOf(target));
      target.value = "";
    } else if (target.matches("select")) submit(target);
  });

  root.addEventListener("focusout", ({ target }) => target.dataset.touched === "typing" && submit(target));

  root.addEventListener("dragover", (event) => event.preventDefault());
  root.addEventListener("drop", (event) => {
    const files = [...event.dataTransfer.files];
    if (!files.length) return;
    event.preventDefault();
    // A panel that asks for files gets those that are dropped on it.
    const side = event.target.closest(".side");
    const picker = side?.querySelector("[type=file][multiple]") ?? side?.querySelector("[type=file]");
    if (picker?.multiple) uploadAll(files, actionOf(picker));
    else if (files.length > 1) send("several_files", files.length);
    else upload(files[0], picker ? actionOf(picker) : undefined);
  });

  document.addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData.getData("text/plain").slice(0, fileBytes() + 1);
    if (!isTyping(target) && text.trim()) send("paste", text);
  });

  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    const frame = currentFrame();
    if (!frame || event.altKey || target.closest?.("[role=menu], [role=dialog]")) return;
    if (key === "Escape") {
      canvas.abandon();
      if (closeMenus(null)) return;
      if (frame.html.notice.length) send("dismiss");
      else if (frame.present && !(frame.slide && isEmbedded)) send("present");
    } else if (isTyping(target) && !(key.startsWith("Page") && target.matches("input"))) {
      if (key !== "Enter" || !target.matches("input[data-action]:not([type=file])")) return;
      if (!target.value && target.placeholder && target.closest(".menu")) target.value = target.placeholder;
      event.preventDefault(); // or the menu, which takes the focus, would open again
      submit(target);
      closeMenus(null);
    } else if (event.ctrlKey || event.metaKey) {
      const verb = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
      if (!verb) return;
      event.preventDefault();
      send(verb);
    } else if (frame.present && key in PRESENTER_STEPS) {
      if (key === " " && target.matches("button, summary")) return;
      event.preventDefault();
      const [direction, unit] = PRESENTER_STEPS[key];
      send("step", key === " " && event.shiftKey ? -1 : direction, unit);
    } else if (key in STEPS) {
      // A table that is wider than the panel keeps the arrow keys for scrolling.
      if (target.matches(".scroll") && target.scrollWidth > target.clientWidth) return;
      if (!frame.steps) return;
      event.preventDefault();
      const [direction, unit] = STEPS[key];
      send("step", direction, event.shiftKey && unit === "small" ? "large" : unit);
    } else if (frame.tool && (key === "Delete" || key === "Backspace")) {
      send("delete");
    }
  });
}

async function copy(button) {
  const box = button.previousElementSibling;
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
  } catch {
    document.execCommand("copy"); // the clipboard is offered only on https and localhost
  }
  button.textContent = "Copied";
}
