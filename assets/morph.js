// Brings an element's content in line with new HTML, keeping focus, scrolling and open menus.

const shown = new WeakMap();

// `blocks` has the HTML of each child. `settled` says that the server has seen all the user's
// input, so its values are the true ones.
export function morph(element, blocks, settled) {
  const template = document.createElement("template");
  const before = shown.get(element) ?? [];
  const touched = [...element.querySelectorAll("[data-touched]")];
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  blocks.forEach((html, index) => {
    const present = element.childNodes[index];
    if (html === before[index] && !touched.some((field) => present.contains(field))) return;
    template.innerHTML = html;
    morphNode(element, present, template.content.firstChild, settled);
  });
  while (element.childNodes.length > blocks.length) element.lastChild.remove();
  shown.set(element, blocks);
  if (focused && isField(focused) && !focused.isConnected) putBack(element, focused);
}

// A box that is in use keeps its text and its caret when a block before it comes or goes.
function putBack(element, box) {
  const fresh = [...element.querySelectorAll(box.nodeName)].find((field) => identity(field) === identity(box));
  if (!fresh) return;
  fresh.replaceWith(box);
  box.focus({ preventScroll: true });
  morphElement(box, fresh, false); // losing the focus has just sent its text
}

const identity = (node) =>
  node.nodeName + (node.nodeName === "DETAILS" ? node.dataset.key : isField(node) ? node.dataset.action : "");
const isField = (node) => ["INPUT", "TEXTAREA", "SELECT"].includes(node.nodeName);

function morphNode(parent, old, fresh, settled) {
  if (!old) parent.append(fresh);
  else if (old.isEqualNode(fresh)) return;
  else if (identity(old) !== identity(fresh)) old.replaceWith(fresh);
  else if (old.nodeType === Node.TEXT_NODE) old.data = fresh.data;
  else morphElement(old, fresh, settled);
}

function morphChildren(old, fresh, settled) {
  const [present, wanted] = [[...old.childNodes], [...fresh.childNodes]];
  wanted.forEach((node, index) => morphNode(old, present[index], node, settled));
  present.slice(wanted.length).forEach((node) => node.remove());
}

function morphElement(old, fresh, settled) {
  const value = isField(fresh) && fresh.value;
  for (const name of old.getAttributeNames()) {
    const ours = name === "open" || (name === "data-touched" && (old.dataset.touched === "typing" || !settled));
    if (!ours && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name);
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, fresh, settled);
  const follows = isField(old) && old.type !== "file" && !old.dataset.touched;
  // A pause in typing must not cost the space or the line break that was just typed.
  const words = (text) => text.trim().split(/\s+/).join(" ");
  const isTyped = follows && "live" in old.dataset && old.matches(":focus") && words(old.value) === words(value);
  if (follows && !isTyped && old.value !== value) old.value = value;
}
