// The live picture. One vis-network instance serves every page, and only what changed is updated.

import { wireGestures } from "./gestures.js";
import { Labelling } from "./labelling.js";
import { forgetWidths } from "./lettering.js";
import { drawOver, drawUnder } from "./overlay.js";
import { distanceToSegment, pointOn } from "./placing.js";
import { fittingView, stretchedBend, stretchToFill, suits } from "./view.js";

const OPTIONS = {
  physics: false,
  autoResize: false,
  layout: { improvedLayout: false },
  nodes: { chosen: false },
  edges: { chosen: false, arrowStrikethrough: false, arrows: { to: { enabled: true, scaleFactor: 0.62 } } },
  interaction: { selectable: false, selectConnectedEdges: false, zoomSpeed: 0.6 },
};
const TRAVEL_TIME = 700;
const REACH = 11; // pixels within which a click hits a channel

// vis-network keeps its items in plain objects, where a node named "constructor" would not do.
const visId = (id) => `:${id}`;

export class Canvas {
  nodes = new Map();
  edges = new Map();
  boxes = []; // where the labels were last drawn
  lit = new Set(); // targets, as pointing.js describes them
  pointed = null; // the target under the pointer
  fittingZoom = 1;
  band = null; // a channel that is being drawn
  scale = 1;
  tool = "";
  travel = 1;
  #sent = { nodes: new Map(), edges: new Map() };
  #paintedWith = new WeakMap();
  #labelling = null;
  #labelledAt = "";
  #size = "";
  #stretch = { x: 1, y: 1 }; // from the project's positions to the picture's
  #edited = false; // the stretch then stays as it is, or the picture would jump under the pointer
  #fitted = true; // until the user pans or zooms

  constructor(element, send, tooltip) {
    this.element = element;
    this.data = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    this.network = new vis.Network(element, this.data, OPTIONS);
    element.querySelector(".vis-network").removeAttribute("tabindex");
    document.fonts.addEventListener("loadingdone", () => {
      forgetWidths();
      this.#labelling = null;
      this.redraw();
    });
    this.network.on("beforeDrawing", (context) => {
      // vis-network draws in order of creation; the faint channels must go underneath.
      this.network.body.edgeIndices = [...this.edges.keys()].map(visId);
      if (this.colours) drawUnder(context, this);
    });
    this.network.on("afterDrawing", (context) => {
      if (!this.colours) return;
      drawOver(context, this);
      element.dispatchEvent(new Event("drawn"));
    });
    this.network.on("dragging", () => (this.#labelling = null));
    this.network.on("zoom", () => (this.#fitted = false));
    this.network.on("dragEnd", ({ nodes: [key] }) => {
      if (key === undefined) return void (this.#fitted = false);
      const { x, y } = this.positionOf(this.network.body.nodes[key]);
      this.network.unselectAll();
      this.#sent.nodes.set(key.slice(1), null); // so that it goes back if the move is not taken
      send("move", key.slice(1), x, y);
    });
    // A canvas that changes its size goes blank, so it is drawn at once.
    new ResizeObserver(() => this.#size !== this.#measured() && (this.#resize(), this.network.redraw())).observe(element);
    wireGestures(this, send, tooltip);
  }

  // `settled` is false while the server has yet to hear of a drag, so its positions are old.
  show({ canvas, tool, description }, colours, serif, settled) {
    const strangers = canvas.nodes.filter(({ id, x, y }) => {
      const old = this.nodes.get(id);
      return old?.x !== x || old?.y !== y;
    });
    const isFirst = !this.colours;
    const replaced = strangers.length > (settled ? 1 : 5) || canvas.nodes.length + 2 < this.nodes.size;
    const departs = canvas.edges.some(({ id, over }) => over.moving && !this.edges.get(id)?.over.moving);
    const isDoneEditing = this.#edited && !tool && this.#fitted;
    const refit = isFirst || replaced || isDoneEditing || strangers.some((node) => !this.#sees(node));
    this.#edited = Boolean(tool) && !refit && (this.#edited || strangers.length > 0);
    Object.assign(this, { colours, tool, scale: canvas.scale });
    const sans = this.pen?.sans || getComputedStyle(this.element).getPropertyValue("--sans");
    this.pen = { context: this.element.querySelector("canvas").getContext("2d"), serif, sans };
    this.nodes = new Map(canvas.nodes.map((node) => [node.id, node]));
    this.edges = new Map(canvas.order.map((index) => [canvas.edges[index].id, canvas.edges[index]]));
    this.element.ariaLabel = `The network. ${description}`;
    this.element.dataset.tool = tool;
    if (refit || this.#size !== this.#measured()) this.#resize(refit);
    this.#paint();
    // vis-network ends its lines, and looks for its nodes, where the last drawing found them.
    if (strangers.length) this.#rehearse();
    if (departs) this.#animate(performance.now());
    this.element.dispatchEvent(new Event("shown"));
    this.redraw();
  }

  redraw() {
    this.network.body.emitter.emit("_requestRedraw");
  }

  // Worked out again only when the picture, the view or a node's place has changed.
  get labelling() {
    const { scale, translation } = this.network.body.view;
    const view = `${scale} ${translation.x} ${translation.y} ${this.element.clientWidth} ${this.element.clientHeight} ${this.#fitted}`;
    if (!this.#labelling || view !== this.#labelledAt) this.#labelling = new Labelling(this, this.pen);
    this.#labelledAt = view;
    return this.#labelling;
  }

  // The buttons that lie on the picture, as boxes that labels keep clear of.
  covers() {
    // A picture that is fitted shows fewer of them.
    this.element.closest(".picture").querySelector(".zoom").classList.toggle("fitted", this.#fitted);
    const origin = this.element.getBoundingClientRect();
    return [...this.element.closest(".picture").querySelectorAll(".zoom, .corner")].map((cover) => {
      const { x, y, width, height } = cover.getBoundingClientRect();
      return { x: x + width / 2 - origin.x, y: y + height / 2 - origin.y, width, height, margin: 2 };
    });
  }

  // A message symbol lights its imaginary channel, and every channel whose formula has it.
  light(targets) {
    const lit = new Set(targets);
    if (targets.some((target) => target[0] === "x")) {
      const isMeant = (symbol) => lit.has(symbol) || lit.has("x") || (symbol === "x" && lit.has("x1"));
      for (const [id, { over }] of this.edges) if (over.label.symbols?.some(isMeant)) lit.add(`c${id}`);
      for (const { target } of this.labelling.arrows) if (target[0] === "x" && isMeant(target)) lit.add(target);
    }
    this.pointed = null;
    if ([...lit].join("\n") === [...this.lit].join("\n")) return;
    this.lit = lit;
    this.redraw();
  }

  // The pointer is over this part of the picture, or over none.
  pointAt(target) {
    if (target === this.pointed && (target || !this.lit.size)) return;
    this.light(target ? [target] : []);
    this.pointed = target;
    this.element.dispatchEvent(new Event("pointed"));
  }

  abandon() {
    this.band = null;
    this.redraw();
  }

  zoom(factor) {
    if (!factor) return this.#resize(true);
    this.#fitted = false;
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  place(id) {
    return this.network.body.nodes[visId(id)];
  }

  // The project's position of a point of the canvas.
  positionOf({ x, y }) {
    return { x: x / this.#stretch.x, y: y / this.#stretch.y };
  }

  // As vis-network draws it.
  bendOf(id) {
    const { bend } = this.edges.get(id).over;
    return bend && Math.sign(bend) * this.network.body.edges[visId(id)].options.smooth.roundness;
  }

  // What is at a point of the canvas: { node }, { channel }, { symbol } or {}.
  find(point) {
    if (!this.colours) return {};
    const { x, y } = this.network.canvasToDOM(point);
    const { discs, curves, labels } = this.labelling;
    for (const [id, disc] of discs) if (Math.hypot(disc.x - x, disc.y - y) <= disc.radius + 2) return { node: id };
    const box = labels.findLast((b) => Math.abs(b.x - x) < b.width / 2 && Math.abs(b.y - y) < b.height / 2);
    if (box) return { [{ v: "node", c: "channel", x: "symbol" }[box.target[0]]]: box.target.slice(1) };
    let best = { distance: REACH };
    for (const [id, curve] of curves) {
      const distance = distanceTo(curve, x, y);
      if (distance < best.distance) best = { distance, channel: id };
    }
    return best.channel === undefined ? {} : { channel: best.channel };
  }

  // Where a node or a channel is in the window.
  locate(sort, id) {
    const { discs, curves, labels } = this.labelling;
    const { x, y } = sort === "node" ? discs.get(id) : labels.find((label) => label.owner === id) ?? pointOn(curves.get(id), 0.5);
    const box = this.element.getBoundingClientRect();
    return { x: box.x + x, y: box.y + y };
  }

  #paint() {
    const { colours, nodes } = this;
    const { emitter } = this.network.body;
    emitter.emit("_blockRedraw"); // or each change below would draw a half-updated picture
    const goneNodes = this.#update("nodes", ({ label, color, ...node }) => ({
      ...node,
      ...this.stretched(node),
      color: { background: colours[color.background], border: colours[color.border] },
    }));
    const goneEdges = this.#update("edges", ({ arrows, color, from, to, smooth, ...edge }) => ({
      ...edge,
      from: visId(from),
      to: visId(to),
      smooth: { ...smooth, roundness: stretchedBend(smooth.roundness, nodes.get(from), nodes.get(to), this.#stretch) },
      color: { color: colours[color], inherit: false },
    }));
    if (goneEdges.length) this.data.edges.remove(goneEdges);
    if (goneNodes.length) this.data.nodes.remove(goneNodes);
    emitter.emit("_allowRedraw");
    this.#labelling = null;
  }

  stretched({ x, y }) {
    return { x: x * this.#stretch.x, y: y * this.#stretch.y };
  }

  // Sends what changed, and returns the ids of what is gone.
  #update(sort, toVis) {
    const sent = this.#sent[sort];
    const gone = [...sent.keys()].filter((id) => !this[sort].has(id));
    gone.forEach((id) => sent.delete(id));
    const changed = [];
    const look = `${this.colours.paper} ${this.#stretch.x} ${this.#stretch.y}`;
    for (const [id, whole] of this[sort]) {
      if (this.#paintedWith.get(whole) === look && sent.get(id)) continue;
      this.#paintedWith.set(whole, look);
      const { over, ...item } = whole;
      const drawn = { ...toVis(item), id: visId(id) };
      const text = JSON.stringify(drawn);
      if (text !== sent.get(id)) changed.push(drawn);
      sent.set(id, text);
    }
    if (changed.length) this.data[sort].update(changed);
    return gone.map(visId);
  }

  #sees(point) {
    const { x, y } = this.network.canvasToDOM(this.stretched(point));
    return x > 0 && y > 0 && x < this.element.clientWidth && y < this.element.clientHeight;
  }

  // Draws without our own labels, which the next drawing adds.
  #rehearse() {
    const { colours } = this;
    this.colours = null;
    this.network.redraw();
    this.colours = colours;
  }

  #measured() {
    return `${this.element.clientWidth} ${this.element.clientHeight}`;
  }

  #resize(refit = false) {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height) return;
    this.#size = this.#measured();
    this.network.body.emitter.emit("_blockRedraw");
    this.network.setSize(`${width}px`, `${height}px`);
    this.#fitted ||= refit;
    const nodes = [...this.nodes.values()];
    const before = this.#stretch;
    if (nodes.length) {
      const isStale = this.#fitted && !this.#edited && !suits(before, width, height);
      if (refit || isStale) this.#stretch = stretchToFill(nodes, this.scale, width, height);
      const view = fittingView(nodes.map((node) => this.stretched(node)), this.scale, width, height);
      this.fittingZoom = view.scale;
      if (this.#fitted) this.network.moveTo(view);
    }
    if (before.x !== this.#stretch.x || before.y !== this.#stretch.y) {
      this.#paint();
      this.#rehearse();
    }
    this.network.body.emitter.emit("_allowRedraw");
    this.redraw();
  }

  #animate(start) {
    const still = matchMedia("(prefers-reduced-motion)").matches;
    this.travel = still ? 1 : Math.min(1, (performance.now() - start) / TRAVEL_TIME);
    this.redraw();
    if (this.travel < 1) requestAnimationFrame(() => this.#animate(start));
  }
}

function distanceTo(curve, x, y) {
  let nearest = Infinity;
  let from = curve[0];
  for (let step = 1; step <= 12; step++) {
    const to = pointOn(curve, step / 12);
    nearest = Math.min(nearest, distanceToSegment({ x, y }, from, to));
    from = to;
  }
  return nearest;
}
