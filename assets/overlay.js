// What vis-network cannot draw: labels with subscripts, glows, rings and imaginary channels.
// Sizes match necc/scenes/drawing.py, which draws the same figures for export.

const SHRINK = { 0: 1, 1: 0.72, "-1": 0.72, "-2": 0.56 };
const DROP = { 0: 0, 1: -0.36, "-1": 0.2, "-2": 0.34 };

// The tail, control point and head of a channel, by vis-network's own formula.
export function curveOf(canvas, { from, to, over: { bend } }) {
  const [tail, head] = [canvas.place(from), canvas.place(to)];
  const [dx, dy, reach] = [head.x - tail.x, head.y - tail.y, (1 + Math.abs(bend)) / 2];
  const [cos, sin] = [Math.cos((bend * Math.PI) / 2), -Math.sin((bend * Math.PI) / 2)];
  return [tail, { x: tail.x + reach * (dx * cos - dy * sin), y: tail.y + reach * (dx * sin + dy * cos) }, head];
}

export function pointOn([tail, control, head], share) {
  const [a, b, c] = [(1 - share) ** 2, 2 * share * (1 - share), share ** 2];
  return { x: a * tail.x + b * control.x + c * head.x, y: a * tail.y + b * control.y + c * head.y };
}

export function drawUnder(context, canvas) {
  context.save();
  for (const [id, edge] of canvas.edges) {
    const pointed = id === canvas.hovered || canvas.lit.includes(id);
    if (!edge.over.glow && !pointed) continue;
    const [tail, control, head] = curveOf(canvas, edge);
    context.beginPath();
    context.moveTo(tail.x, tail.y);
    context.quadraticCurveTo(control.x, control.y, head.x, head.y);
    stroke(context, canvas.colours[edge.over.glow ? "current-faint" : "line"], (edge.over.glow ? 22 : 16) * canvas.scale);
  }
  context.restore();
  context.lineCap = "round";
}

export function drawOver(context, canvas) {
  const { colours, scale } = canvas;
  context.save();
  canvas.boxes = [];
  const labelAt = (label, at, channel) => {
    const box = drawLabel(context, canvas, label, at);
    if (channel != null) canvas.boxes.push({ ...box, channel });
    return box;
  };

  for (const [id, { size, color, borderWidth, over }] of canvas.nodes) {
    const at = canvas.place(id);
    if (over.ringed) {
      circle(context, at, size - 4 * scale);
      stroke(context, colours[color.border], Math.min(borderWidth, 2 * scale) * 0.8);
    }
    for (const { offset, colour, width, dashes } of over.arrows) {
      drawArrow(context, { x: at.x + offset[0], y: at.y + offset[1] }, at, size + 2, colours[colour], width, dashes);
    }
  }

  for (const [id, edge] of canvas.edges) {
    const { label, labelled, stop, path, moving } = edge.over;
    const curve = curveOf(canvas, edge);
    if (moving && canvas.travel < 1) {
      circle(context, pointOn(curve, 0.12 + 0.76 * canvas.travel), 8 * scale);
      fill(context, colours[edge.color]);
    }
    if (!labelled && id !== canvas.hovered) continue;
    const box = labelAt(label, pointOn(curve, stop), labelled ? id : null);
    if (path) {
      const at = { x: box.x + box.width / 2 + 3 * scale, y: box.y - box.height / 2 + 2 * scale };
      circle(context, at, 9 * scale);
      fill(context, colours[edge.color]);
      labelAt({ runs: [[String(path), false, 0]], size: 15 * scale, colour: "paper", offset: [0, 0] }, at);
    }
  }

  for (const [id, { over }] of canvas.nodes) {
    for (const { label, channel } of over.arrows) if (label) labelAt(label, canvas.place(id), channel);
    for (const label of over.labels) labelAt(label, canvas.place(id));
  }

  if (canvas.band && canvas.nodes.has(canvas.band.tail)) {
    const tail = canvas.place(canvas.band.tail);
    circle(context, tail, canvas.nodes.get(canvas.band.tail).size + 5);
    stroke(context, colours.quiet, 2, [4, 5]);
    drawArrow(context, tail, canvas.band.to, 0, colours.quiet, 2.4 * scale, [4, 5]);
  }
  context.restore();
}

function drawLabel(context, { colours, serif }, { runs, size, colour, offset, backed, box }, at) {
  const fonts = runs.map(([, italic, level]) => `${italic ? "italic " : ""}${size * (SHRINK[level] ?? 0.56)}px ${serif}`);
  const widths = runs.map(([text], index) => widthOf(context, fonts[index], text));
  const length = widths.reduce((sum, width) => sum + width, 0);
  const [x, y] = [at.x + offset[0], at.y + offset[1]];
  const [width, height] = box ? [length + 0.9 * size, 1.32 * size] : [length + 0.3 * size, 1.1 * size];
  if (backed) {
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, box === "error" ? 0.2 * size : height / 2);
    fill(context, colours.paper);
    if (box) stroke(context, colours[box], 0.1 * size);
  }
  context.textAlign = "left";
  context.textBaseline = "alphabetic";
  const baseline = y + size * (runs.some(([, , level]) => level < 0) ? 0.17 : 0.28);
  let left = x - length / 2;
  runs.forEach(([text, , level, style], index) => {
    context.font = fonts[index];
    context.fillStyle = colours[style] ?? colours[colour];
    context.fillText(text, left, baseline + size * (DROP[level] ?? 0));
    left += widths[index];
  });
  return { x, y, width, height };
}

const measured = new Map();

function widthOf(context, font, text) {
  const key = `${font}\n${text}`;
  if (measured.size > 20_000) measured.clear();
  if (!measured.has(key)) measured.set(key, Object.assign(context, { font }).measureText(text).width);
  return measured.get(key);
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
