// What anywidget runs in a notebook. The explorer gets a frame of its own, so that its keys and
// styles and the notebook's leave each other alone.

const DISCONNECTED =
  "The kernel was restarted or shut down, so this explorer has stopped. Run its cell again.";

function isDark(element) {
  const [red] = getComputedStyle(element).color.match(/\d+/) ?? [0];
  return Number(red) > 128;
}

const create = (name, properties) => Object.assign(document.createElement(name), properties);

function render({ model, el }) {
  const view = Math.random().toString(36).slice(2); // one explorer may be shown in several cells
  const frame = create("iframe", { title: "necc", allow: "clipboard-write", className: "necc-view" });
  frame.style.cssText = `width: 100%; height: ${model.get("height")}px; border: 1px solid #8884`;
  // The cell also has a still picture, which is out of sight for as long as this view is live.
  const hiding = create("style", { textContent: `#${model.get("still_id")} { display: none }` });
  let listener = null;

  function receive(message) {
    if (message.view !== view) return;
    if (!message.document) return listener?.(message);
    frame.kernel.dark = isDark(el);
    frame.srcdoc = message.document;
  }

  function stop() {
    el.replaceChildren(create("p", { textContent: DISCONNECTED, className: "necc-view", role: "alert" }));
  }

  frame.kernel = {
    post: (message) => model.send({ ...message, view }),
    listen: (newListener) => {
      listener = newListener;
    },
  };
  el.append(frame, hiding);
  model.on("msg:custom", receive);
  model.on("comm_live_update", stop);
  model.send({ view }); // asks for the document, which is too large to be saved with the notebook
  return () => {
    model.off("msg:custom", receive);
    model.off("comm_live_update", stop);
  };
}

export default { render };
