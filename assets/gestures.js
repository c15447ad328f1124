// What the mouse or a finger does on the canvas: picking and drawing.

const LEAST_DRAG = 8;

export function wireGestures(canvas, send, tooltip) {
  const { network, element } = canvas;
  let pressed = null;

  function pointOf({ clientX, clientY }) {
    const box = element.getBoundingClientRect();
    return network.DOMtoCanvas({ x: clientX - box.x, y: clientY - box.y });
  }

  function addNode(point, ...tail) {
    const { x, y } = canvas.positionOf(point);
    send("add_node", x, y, ...tail);
  }

  // A channel is drawn by dragging from its tail, or by tapping its tail and then its head.
  function endBand(point) {
    const { tail } = canvas.band;
    const { node } = canvas.find(point);
    canvas.abandon();
    if (node === undefined) addNode(point, tail);
    else if (node !== tail) send("add_channel", tail, node);
    else send("node", node);
  }

  function click(event) {
    const point = pointOf(event);
    const { node, channel } = canvas.find(point);
    if (canvas.band) endBand(point);
    else if (canvas.tool === "erase") send("erase", node ?? null, channel ?? null);
    else if (node !== undefined) send("node", node, event.shiftKey || event.ctrlKey || event.metaKey);
    else if (channel !== undefined) send("channel", channel);
    else if (canvas.tool === "draw") addNode(point);
    else send("blank");
  }

  element.addEventListener(
    "pointerdown",
    (event) => {
      if (event.button !== 0) return;
      // vis-network keeps the press to itself, so a box that was being typed in would stay focused.
      document.activeElement?.blur();
      const point = pointOf(event);
      const { node } = canvas.find(point);
      const draws = canvas.tool === "draw" || (canvas.tool && event.shiftKey);
      const starts = draws && node !== undefined && !canvas.band;
      pressed = event.isPrimary ? { x: event.clientX, y: event.clientY, starts } : null;
      if (starts) canvas.band = { tail: node, to: point };
      if (canvas.band) event.stopPropagation();
    },
    true,
  );

  window.addEventListener("pointerup", (event) => {
    if (!pressed) return;
    const dragged = Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) > LEAST_DRAG;
    const inside = element.contains(document.elementFromPoint(event.clientX, event.clientY));
    if (!inside) canvas.abandon();
    else if (dragged && canvas.band) endBand(pointOf(event));
    else if (!dragged && !pressed.starts) click(event);
    // A finger cannot hover, so a tap also points, once its answer has come.
    if (inside && !dragged && event.pointerType === "touch" && !canvas.tool) {
      element.addEventListener("shown", () => pointAt(event), { once: true });
    }
    if (canvas.band) canvas.redraw();
    pressed = null;
  });

  function pointAt(event) {
    const { node, channel, symbol } = event.buttons ? {} : canvas.find(pointOf(event));
    element.classList.toggle("pointing", node !== undefined || channel !== undefined);
    const under = canvas.nodes.get(node) ?? canvas.edges.get(channel);
    tooltip(under?.over.tip, event.clientX, event.clientY + 12);
    canvas.pointAt(node !== undefined ? `v${node}` : channel !== undefined ? `c${channel}` : symbol ? `x${symbol}` : null);
  }

  element.addEventListener("pointermove", (event) => {
    if (canvas.band) {
      canvas.band.to = pointOf(event);
      canvas.redraw();
    }
    pointAt(event);
  });

  element.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || canvas.pointAt(null));

  element.addEventListener("dblclick", (event) => {
    if (canvas.tool !== "move") return;
    const point = pointOf(event);
    const { node, channel } = canvas.find(point);
    if (node !== undefined) setTimeout(() => document.querySelector("input[data-action*=rename]")?.select(), 200);
    else if (channel === undefined) addNode(point);
  });
}
