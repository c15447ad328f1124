// How a drawing is fitted into the room on the screen. A small or narrow one is stretched, so that the
// room goes to the labels and not to larger nodes. necc/render/drawing.py stretches exported figures.

// Margins in the units of the drawing, the same on every page so that nothing jumps.
const [SIDE, TOP, BOTTOM] = [70, 102, 56];
const LEAST_HEIGHT = 420; // with the margin at the top
const FULL_HEIGHT = 600; // of a drawing with both margins that needs no stretching
const LABEL_SIDE = 110; // what stretching leaves free for the labels of the outermost channels
const MOST_STRETCH = 2.5;
const MOST_DISTORTION = 1.8;
const LEAST_CHANGE = 0.15; // of the room; a legend that wraps must not move the nodes

// The centre and the zoom that show all the points. `scale` is the size of the marks.
export function fittingView(points, scale, width, height) {
  const bounds = boundsOf(points);
  const [left, right, top] = [
    bounds.left - SIDE * scale,
    bounds.right + SIDE * scale,
    bounds.top - TOP * scale,
  ];
  const bottom = Math.max(bounds.bottom, top + LEAST_HEIGHT) + BOTTOM * scale;
  return {
    position: { x: (left + right) / 2, y: (top + bottom) / 2 },
    scale: Math.min(width / (right - left), usableHeight(width, height) / (bottom - top)),
  };
}

// The factors { x, y } by which the points fill the room, with the room's size.
export function stretchToFill(points, scale, width, height) {
  const { left, right, top, bottom } = boundsOf(points);
  const room = usableHeight(width, height);
  const zoom = Math.min(fittingView(points, scale, width, height).scale, room / FULL_HEIGHT);
  const [x, y] = [
    (width / zoom - 2 * LABEL_SIDE * scale) / (right - left),
    (room / zoom - (TOP + BOTTOM) * scale) / (bottom - top),
  ].map((factor) => (factor > 1 && points.length > 1 ? Math.min(factor, MOST_STRETCH) : 1));
  return { x: Math.min(x, MOST_DISTORTION * y), y: Math.min(y, MOST_DISTORTION * x), width, height };
}

// Whether a stretch was worked out for a room of about this size.
export function suits(stretch, width, height) {
  return Math.max(Math.abs(stretch.width / width - 1), Math.abs(stretch.height / height - 1)) < LEAST_CHANGE;
}

// The bend with which a stretched channel passes the same nodes as before.
export function stretchedBend(bend, tail, head, { x, y }) {
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const lengthening = Math.hypot(x * dx, y * dy) / Math.hypot(dx, dy) || 1;
  return Math.min(0.95, (bend * x * y) / lengthening ** 2);
}

// Labels do not shrink with the network, so a small picture keeps some pixels for them.
const usableHeight = (width, height) => height - (width < 500 ? 24 : 0);

function boundsOf(points) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}
