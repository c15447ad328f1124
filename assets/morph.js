// Brings an element's content in line with new HTML, keeping focus, scrolling and open menus.

// `settled` says that the server has seen all the user's input, so its values are the true ones.
export function morph(element, html, settled) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content, settled);
}

const identity = (node) =>
  `${node.nodeName} ${node.dataset?.key ?? ""} ${isField(node) ? node.dataset.action : ""}`;
const isField = (node) => ["INPUT", "TEXTAREA", "SELECT"].includes(node.nodeName);

function morphChildren(old, fresh, settled) {
  const wanted = [...fresh.childNodes];
  wanted.forEach((node, index) => {
    const present = old.childNodes[index];
    if (!present) old.append(node);
    else if (identity(present) !== identity(node)) present.replaceWith(node);
    else if (node.nodeType === Node.TEXT_NODE) present.data === node.data || (present.data = node.data);
    else if (!present.isEqualNode(node)) morphElement(present, node, settled);
  });
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
}

function morphElement(old, fresh, settled) {
  const typing = old.dataset?.touched === "typing";
  const value = fresh.value;
  for (const { name } of [...old.attributes]) {
    const ours = name === "open" || (name === "data-touched" && (typing || !settled));
    if (!ours && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, fresh, settled);
  const follows = isField(old) && old.type !== "file" && !old.dataset.touched;
  if (follows && old.value !== value) old.value = value;
}
