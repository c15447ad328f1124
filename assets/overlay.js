// What vis-network cannot draw: labels with subscripts, glows, rings and imaginary channels.
// All of it is drawn in pixels of the screen. Sizes match necc/render/drawing.py, for export.

import { drawLabel, drawText } from "./lettering.js";
import { leaderStart, pointOn } from "./placing.js";

const THINNEST = 2.6; // pixels, for a channel that stands out
const MOST_THICKENED = 60;

export function drawUnder(context, canvas) {
  const { colours, lit, labelling } = canvas;
  const unit = labelling.markZoom * canvas.scale;
  inPixels(context, canvas);
  for (const [id, { over }] of canvas.edges) {
    if (!over.glow && !lit.has(`c${id}`)) continue;
    trace(context, labelling.curves.get(id));
    stroke(context, colours["current-faint"], ((over.glow ? 22 : 15) + (over.glow && lit.has(`c${id}`) ? 8 : 0)) * unit);
  }
  for (const { from, to, target } of labelling.arrows) {
    if (!lit.has(target)) continue;
    trace(context, [from, from, to]);
    stroke(context, colours["current-faint"], 12 * unit);
  }
  for (const [id, disc] of labelling.discs) {
    if (!lit.has(`v${id}`)) continue;
    circle(context, disc, disc.radius + 9 * unit);
    fill(context, colours["current-faint"]);
  }
  context.restore();
  context.lineCap = "round";
}

export function drawOver(context, canvas) {
  const { colours, lit, labelling, pen } = canvas;
  const { zoom, markZoom } = labelling;
  const unit = markZoom * canvas.scale;
  inPixels(context, canvas);
  thicken(context, canvas);

  for (const [id, { size, color, borderWidth, over }] of canvas.nodes) {
    if (!over.ringed) continue;
    const disc = labelling.discs.get(id);
    if (disc.radius > size * zoom) {
      circle(context, disc, disc.radius);
      fill(context, colours[color.background]);
      stroke(context, colours[color.border], 1.5);
    }
    const inner = disc.radius - Math.max(4 * canvas.scale * zoom, 2.6);
    if (inner <= 0) continue;
    circle(context, disc, inner);
    stroke(context, colours[color.border], Math.min(borderWidth * markZoom, 2 * unit) * 0.8);
  }
  for (const { from, to, gap, colour, width, dashes } of labelling.arrows) {
    drawArrow(context, from, to, gap, colours[colour], width * markZoom, dashes.map((dash) => dash * markZoom));
  }
  for (const [id, edge] of canvas.edges) {
    if (!edge.over.moving || canvas.travel >= 1) continue;
    circle(context, pointOn(labelling.curves.get(id), 0.12 + 0.76 * canvas.travel), 8 * unit);
    fill(context, colours[edge.color]);
  }

  canvas.boxes = lit.size ? labelling.including(lit) : labelling.labels;
  for (const label of canvas.boxes.filter(({ leader }) => leader)) {
    const start = leaderStart(label, label.leader);
    trace(context, [start, start, label.leader]);
    stroke(context, colours.quiet, 1);
    circle(context, label.leader, 2);
    fill(context, colours.quiet);
  }
  for (const name of labelling.names) drawText(pen, colours, name, name.ink);
  for (const label of canvas.boxes) drawLabel(pen, colours, label, colours[lit.has(label.target) ? "current-wash" : "paper"]);

  if (canvas.band && canvas.nodes.has(canvas.band.tail)) {
    const tail = labelling.discs.get(canvas.band.tail);
    circle(context, tail, tail.radius + 5);
    stroke(context, colours.quiet, 2, [4, 5]);
    drawArrow(context, tail, canvas.network.canvasToDOM(canvas.band.to), 0, colours.quiet, 2.4 * unit, [4, 5]);
  }
  context.restore();
}

// vis-network's lines shrink with the zoom, so those that stand out are gone over again.
function thicken(context, { edges, labelling, colours, lit }) {
  if (labelling.markZoom === labelling.zoom) return;
  const thin = [...edges].filter(([id, { over }]) => over.weight > 1 || lit.has(`c${id}`));
  if (thin.length > MOST_THICKENED) return;
  for (const [id, { color, dashes }] of thin) {
    const curve = labelling.curves.get(id);
    const [tail, control, head] = curve;
    // The part of the curve between the two rims, which is a quadratic curve too.
    const shareOf = (end, more) => Math.min(0.5, (end.radius + more) / (2 * Math.hypot(control.x - end.x, control.y - end.y) || 1));
    const [first, last] = [shareOf(tail, 1), 1 - shareOf(head, 8)];
    const [start, middle, end] = [first, (first + last) / 2, last].map((share) => pointOn(curve, share));
    trace(context, [start, { x: 2 * middle.x - (start.x + end.x) / 2, y: 2 * middle.y - (start.y + end.y) / 2 }, end]);
    stroke(context, colours[color], THINNEST, dashes ? dashes.map((dash) => (7 * dash) / Math.max(...dashes)) : []);
    drawArrow(context, end, head, head.radius, colours[color], 2, []);
  }
}

function inPixels(context, { element }) {
  const ratio = context.canvas.width / element.clientWidth;
  context.save();
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.lineCap = "round";
}

function trace(context, [start, control, end]) {
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.quadraticCurveTo(control.x, control.y, end.x, end.y);
}

function drawArrow(context, from, to, gap, colour, width, dashes) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const back = (length, side = 0) => [
    to.x - (gap + length) * Math.cos(angle) - side * Math.sin(angle),
    to.y - (gap + length) * Math.sin(angle) + side * Math.cos(angle),
  ];
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(...back(5 * width));
  stroke(context, colour, width, dashes);
  context.beginPath();
  for (const corner of [back(0), back(5 * width, 2.2 * width), back(5 * width, -2.2 * width)]) context.lineTo(...corner);
  fill(context, colour);
}

function circle(context, { x, y }, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function stroke(context, strokeStyle, lineWidth, dashes = []) {
  Object.assign(context, { strokeStyle, lineWidth }).setLineDash(dashes);
  context.stroke();
}

function fill(context, fillStyle) {
  Object.assign(context, { fillStyle }).fill();
}
