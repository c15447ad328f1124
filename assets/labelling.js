// The picture as it lies on the screen at this zoom: its discs and curves, and where its labels go.
// Labels keep a readable size however small the network is drawn. All lengths are pixels.

import { measure } from "./lettering.js";
import {
  along,
  around,
  HIGHLIGHTED,
  NEVER_COVERED,
  ON_DEMAND,
  OPTIONAL,
  Placer,
  pointOn,
  REQUIRED,
  SMALLEST,
} from "./placing.js";

const MOST_TRIED = 150; // labels, unless they are required
const MOST_AVOIDED = 150; // channels, where the others are lighter than any that is labelled
const MOST_LIT = 40;
const CLOSE_UP = 1.7; // times the zoom that fits; from there on all that is in view may be labelled

// The tail, control point and head of a channel, by vis-network's own formula.
function curveBetween(tail, head, bend) {
  const [dx, dy, reach] = [head.x - tail.x, head.y - tail.y, (1 + Math.abs(bend)) / 2];
  const [cos, sin] = [Math.cos((bend * Math.PI) / 2), -Math.sin((bend * Math.PI) / 2)];
  const control = { x: tail.x + reach * (dx * cos - dy * sin), y: tail.y + reach * (dx * sin + dy * cos) };
  return [tail, control, head];
}

export class Labelling {
  discs = new Map();
  curves = new Map();
  arrows = [];
  names = []; // inside their nodes
  labels = [];
  missing = []; // required labels that found no room
  #tried = 0;

  constructor(canvas, pen) {
    Object.assign(this, { canvas, pen, zoom: canvas.network.getScale() });
    // Marks such as imaginary channels stop shrinking at about half their size.
    this.markZoom = Math.max(this.zoom, 0.55 / canvas.scale);
    for (const [id, node] of canvas.nodes) this.#addNode(id, node);
    for (const [id, { from, to }] of canvas.edges) {
      this.curves.set(id, curveBetween(this.discs.get(from), this.discs.get(to), canvas.bendOf(id)));
    }
    const isClose = this.zoom > CLOSE_UP * canvas.fittingZoom;
    const priorities = isClose ? [REQUIRED, OPTIONAL, ON_DEMAND] : [REQUIRED, OPTIONAL];
    this.placer = new Placer(canvas.element.clientWidth, canvas.element.clientHeight);
    this.#addLines(priorities.at(-1));
    const seen = [...canvas.nodes].filter(([id]) =>
      this.placer.contains(this.discs.get(id), this.discs.get(id).margin),
    );
    for (const box of [...canvas.covers(), ...seen.map(([id]) => this.discs.get(id))])
      this.placer.addBox(box);

    const unnamed = new Set(seen.filter(([id, node]) => !this.#nameInside(id, node)).map(([id]) => id));
    // By name, so that labels stay put from one step to the next.
    const edges = [...canvas.edges].sort(([a], [b]) => (a < b ? -1 : 1));
    for (const priority of priorities) {
      for (const [id, node] of seen) this.#labelNode(id, node, priority, unnamed.has(id));
      for (const [id, { over }] of edges) {
        if (over.label.priority === priority)
          this.#labelChannel(id, over.label, Math.min(over.weight, HIGHLIGHTED));
      }
    }
  }

  // The labels, with those of what is lit where these were left out. The glow tells whose they are,
  // so they may cover any line.
  including(lit) {
    const { placer, labels, missing, canvas } = this;
    Object.assign(this, { placer: placer.copy(), labels: [...labels], missing: [] });
    const shown = new Set([...this.names, ...labels].filter((l) => !l.label.prose).map((l) => l.target));
    for (const target of [...lit].filter((target) => !shown.has(target)).slice(0, MOST_LIT)) {
      const id = target.slice(1);
      if (target[0] === "c" && canvas.edges.has(id)) {
        this.#labelChannel(id, { ...canvas.edges.get(id).over.label, priority: REQUIRED }, Infinity);
      }
      if (target[0] === "v" && canvas.nodes.has(id)) {
        this.#besideNode(id, { ...canvas.nodes.get(id).over.name, priority: REQUIRED }, Infinity);
      }
    }
    const all = this.labels;
    Object.assign(this, { placer, labels, missing });
    return all;
  }

  #addNode(id, { size, borderWidth, over }) {
    const at = this.canvas.network.canvasToDOM(this.canvas.place(id));
    const radius = Math.max(size * this.zoom, over.ringed && over.name.priority === REQUIRED ? 7 : 0);
    this.discs.set(id, { ...at, radius, width: 0, height: 0, margin: radius + borderWidth * this.zoom });
    for (const arrow of over.arrows) {
      const way = this.canvas.stretched({ x: Math.cos(arrow.angle), y: Math.sin(arrow.angle) });
      const [angle, reach] = [Math.atan2(way.y, way.x), radius + arrow.length * this.markZoom];
      const from = { x: at.x + reach * Math.cos(angle), y: at.y + reach * Math.sin(angle) };
      this.arrows.push({ ...arrow, angle, node: id, from, to: at, gap: radius + 2 });
    }
  }

  // The heaviest first, since a search stops at the first line that must not be covered.
  #addLines(lowestPriority) {
    for (const arrow of this.arrows) this.placer.addSegment(arrow.from, arrow.to, 1, NEVER_COVERED, arrow, 3);
    const edges = [...this.canvas.edges].reverse();
    const lightest = edges.findLast(([, { over }]) => over.label.priority >= lowestPriority)?.[1].over.weight;
    for (const [index, [owner, { width, over }]] of edges.entries()) {
      if (index >= MOST_AVOIDED && !(over.weight >= lightest)) break;
      const curve = this.#shaft(owner);
      const weight = over.label.priority === REQUIRED ? NEVER_COVERED : over.weight;
      const cost = 0.02 + 0.4 * over.weight;
      const radius = (width * this.zoom) / 2;
      const pieces = over.bend ? 8 : 1;
      for (let piece = 0; piece < pieces; piece++) {
        const [from, to] = [pointOn(curve, piece / pieces), pointOn(curve, (piece + 1) / pieces)];
        this.placer.addSegment(from, to, radius, weight, owner, cost);
      }
      const [from, to] = [headLength(width) * this.zoom, 0].map((more) =>
        beforeHead(this.curves.get(owner), more),
      );
      this.placer.addSegment(from, to, 2 * radius, weight, owner, 2 * cost, 2);
    }
  }

  // vis-network ends a curve at the back of its arrowhead, but keeps its control point.
  #shaft(id) {
    const [{ width, over }, curve] = [this.canvas.edges.get(id), this.curves.get(id)];
    return over.bend ? [curve[0], curve[1], beforeHead(curve, headLength(width) * this.zoom)] : curve;
  }

  #sizeOf({ size, priority }, shrink) {
    // Zooming in makes room between the labels, rather than ever larger labels.
    const pixels = Math.min(size * this.zoom, Math.max(size * this.canvas.fittingZoom, 24));
    return Math.max(shrink * Math.max(pixels, priority === REQUIRED ? SMALLEST + 2 : SMALLEST), SMALLEST);
  }

  #nameInside(id, { over: { name, ink, ringed } }) {
    const disc = this.discs.get(id);
    if (disc.radius < 7.5) return false;
    const nominal = Math.max(name.size * this.zoom, SMALLEST + 1);
    const { length } = measure(this.pen, name, name.forms[0], nominal);
    const size = nominal * Math.min(1, ((ringed ? 1.45 : 1.7) * disc.radius) / length);
    if (size < Math.max(SMALLEST, 0.65 * nominal)) return false;
    this.names.push({
      ...measure(this.pen, name, name.forms[0], size),
      x: disc.x,
      y: disc.y,
      ink,
      target: `v${id}`,
    });
    return true;
  }

  #labelNode(id, { over: { name, badge } }, priority, isUnnamed) {
    for (const arrow of this.arrows) {
      if (arrow.node !== id || arrow.label?.priority !== priority) continue;
      const candidates = around(arrow.from, 0, arrow.angle);
      this.#place(arrow.label, null, arrow.target, { owner: arrow, weight: NEVER_COVERED, candidates });
    }
    if (isUnnamed && name.priority === priority) this.#besideNode(id, { ...name, size: 0.85 * name.size });
    if (badge?.priority === priority) this.#besideNode(id, badge);
  }

  #besideNode(id, label, weight = NEVER_COVERED) {
    const disc = this.discs.get(id);
    if (!this.placer.contains(disc)) return;
    this.#place(label, null, `v${id}`, {
      owner: null,
      disc,
      weight,
      candidates: around(disc, disc.margin, label.angle),
    });
  }

  #labelChannel(id, label, weight) {
    const [{ color, over }, curve] = [this.canvas.edges.get(id), this.#shaft(id)];
    const isWhole = curve.every((point) => this.placer.contains(point));
    const shares = isWhole ? [0, 1] : SHARES.filter((share) => this.placer.contains(pointOn(curve, share)));
    if (!shares.length) return;
    const subject = { owner: id, weight };
    subject.candidates = along(curve, [shares[0], shares.at(-1)], (point) =>
      this.placer.isUnambiguous(point, subject),
    );
    const placed = this.#place(label, over.badge, `c${id}`, subject);
    if (placed) Object.assign(placed, { owner: id, lineColour: color });
  }

  #place(label, badge, target, subject) {
    if (label.priority !== REQUIRED && this.#tried++ >= MOST_TRIED) return null;
    const sized = (text, form, shrink) => measure(this.pen, text, form, this.#sizeOf(text, shrink));
    const placed =
      (badge && this.placer.place(label, badge, sized, subject)) ??
      this.placer.place(label, null, sized, subject);
    if (placed) this.labels.push(...placed.map((box) => Object.assign(box, { target })));
    else if (label.priority === REQUIRED) this.missing.push(target);
    return placed?.[0];
  }
}

const SHARES = Array.from({ length: 41 }, (_, step) => step / 40);

const headLength = (width) => 8.4 + 2.7 * width; // of vis-network's arrows

// The point of a channel that lies `more` pixels before the rim of its head.
function beforeHead(curve, more) {
  const head = curve[2];
  let [low, high] = [0, 1];
  for (let step = 0; step < 10; step++) {
    const middle = (low + high) / 2;
    const { x, y } = pointOn(curve, middle);
    if ((x - head.x) ** 2 + (y - head.y) ** 2 > (head.radius + more) ** 2) low = middle;
    else high = middle;
  }
  return pointOn(curve, low);
}
