// Finds a label a place on the screen where it plainly belongs to what it names: it covers no node,
// no other label and no other channel, and it is nearest to its own channel or has a leader to it.
// necc/render/placing.py follows the same rules for exported figures. All lengths are pixels.

// A label's priority: it shows when it is pointed at or zoomed in on, where there is room, or always.
export const [ON_DEMAND, OPTIONAL, REQUIRED] = [0, 1, 2];
export const SMALLEST = 12;
// A channel's weight is 0 to 3. A label may cover only lines that weigh less than what it names.
export const NEVER_COVERED = 4;
export const HIGHLIGHTED = 2; // nor may a channel's label cover a line of this weight or more

const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.13, 0.87];
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8].map((step) => (step * Math.PI) / 8);
const LEADERS = [1.6, 3.2, 5, 7.5, 11, 15, 21, 28]; // their lengths, in halves of the label's height
// From a point of a channel to its label's centre, in halves of the label's extent, and what that costs.
const OFFSETS = [
  [0, 0, 0],
  [0.5, 0, 0.8],
  [-0.5, 0, 0.8],
  [0, -1, 1.5],
  [0, 1, 1.6],
  [1, 0, 1.6],
  [-1, 0, 1.6],
];
// A label more than so many times as wide as high must sit on its channel. Beside it, its far end
// would lie by another.
const LONG = 8;
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];
const CLEARANCE = 2; // between a label and another channel
const CLOSE_COST = 0.9; // of a place where another channel passes close by
const MOST_ANCHORS = 4;

export function pointOn([tail, control, head], share) {
  const [a, b, c] = [(1 - share) ** 2, 2 * share * (1 - share), share ** 2];
  return { x: a * tail.x + b * control.x + c * head.x, y: a * tail.y + b * control.y + c * head.y };
}

export function distanceToSegment({ x, y }, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((from.x + share * dx - x) ** 2 + (from.y + share * dy - y) ** 2);
}

const clamp = (value, middle, reach) => Math.max(middle - reach, Math.min(value, middle + reach));

// The point of a label from which a leader to `point` starts.
export function leaderStart({ x, y, width, height }, point) {
  return { x: clamp(point.x, x, Math.max(0, width - height) / 2), y };
}

export class Placer {
  // Both hold objects of one shape only, which makes the inner loops several times faster.
  boxes = [];
  segments = [];

  constructor(width, height) {
    Object.assign(this, { width, height });
  }

  copy() {
    return Object.assign(new Placer(this.width, this.height), {
      boxes: [...this.boxes],
      segments: [...this.segments],
    });
  }

  // Something that no label may cover. A node has no size, but a margin.
  addBox({ x, y, width, height, margin }) {
    this.boxes.push({ x, y, width, height, margin });
  }

  // A piece of a line. A label pays `cost` for covering one that is lighter, and `ownCost` for its own.
  addSegment(from, to, radius, weight, owner, cost = 0, ownCost = 0) {
    const segment = {
      from: { x: from.x, y: from.y },
      to: { x: to.x, y: to.y },
      radius,
      weight,
      owner,
      cost,
      ownCost,
    };
    this.segments.push(segment);
  }

  contains({ x, y }, margin = 0) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }

  // Places a label, with its badge beside it if it has one, and returns the two, or null if there is no room.
  // `measure(label, form, shrink)` sizes a text. The subject is what the label names: its `owner` and
  // `weight`, a node's `disc`, and its `candidates` from `along` or `around`, which offer each place in turn.
  place(label, badge, measure, subject) {
    const fit = (form, shrink, hasLeader) => {
      const texts = [measure(label, form, shrink), badge && measure(badge, badge.forms[0], shrink)];
      // A label would rather be short, and an optional one absent, than lie across many lighter lines.
      const isLong = label.forms.indexOf(form) < label.forms.length - 2;
      const limit = isLong ? 0.5 : label.priority === REQUIRED ? Infinity : 2;
      return this.#best(...texts, subject, hasLeader, limit);
    };
    if (label.priority !== REQUIRED && !fit(label.forms.at(-1), 0.8, false)) return null;
    for (const attempt of attempts(label)) {
      const placed = fit(...attempt);
      if (!placed) continue;
      for (const box of placed) this.addBox(box);
      if (placed[0].leader)
        this.addSegment(leaderStart(placed[0], placed[0].leader), placed[0].leader, 0, NEVER_COVERED, "");
      return placed;
    }
    return null;
  }

  // Whether a leader that ends here can only mean the subject.
  isUnambiguous(point, subject) {
    const dot = { x: point.x, y: point.y, width: 3, height: 3 };
    return this.#isFree(dot) && this.#coveringCost(dot, subject, Infinity) < Infinity;
  }

  #best(text, badgeText, subject, hasLeader, limit) {
    let [best, lowest] = [null, Infinity];
    subject.candidates(text.width / 2, text.height / 2, hasLeader, (offeredX, y, cost, anchor) => {
      if (cost >= lowest) return;
      // A leader lets a wide label slide in from the side of the picture.
      const x = hasLeader ? clamp(offeredX, this.width / 2, (this.width - text.width) / 2 - 3) : offeredX;
      const box = { x, y, width: text.width, height: text.height };
      const covering = this.#coveringCost(box, subject, Math.min(limit, lowest - cost));
      if (covering > limit || cost + covering >= lowest || !this.#isFree(box)) return;
      if (anchor && !(hasLeader ? this.#canLead(box, anchor) : this.#isNearest(box, subject))) return;
      const total = cost + covering + (this.#isClose(box, subject) ? CLOSE_COST : 0);
      if (total >= lowest) return;
      const badge = badgeText && this.#badgeBeside(box, badgeText, subject, hasLeader && anchor);
      if (badgeText && !badge) return;
      best = [{ ...text, x, y, margin: 1.5, leader: hasLeader ? anchor : null }, ...(badge ? [badge] : [])];
      lowest = total;
    });
    return best;
  }

  #badgeBeside(box, text, subject, leader) {
    for (const [across, down] of SIDES) {
      const x = box.x + (across * (box.width + text.width + 2)) / 2;
      const y = box.y + (down * (box.height + text.height + 2)) / 2;
      const badge = { x, y, width: text.width, height: text.height };
      if (leader && crosses(leaderStart(box, leader), leader, badge, 0)) continue;
      if (this.#isFree(badge) && this.#coveringCost(badge, subject, 2) < 2)
        return { ...text, x, y, margin: 1.5 };
    }
    return null;
  }

  #isFree({ x, y, width, height }) {
    if (x < width / 2 + 2 || x > this.width - width / 2 - 2) return false;
    if (y < height / 2 + 2 || y > this.height - height / 2 - 2) return false;
    return this.boxes.every((other) => {
      const across = Math.max(0, Math.abs(other.x - x) - (other.width + width) / 2);
      const down = Math.max(0, Math.abs(other.y - y) - (other.height + height) / 2);
      return across * across + down * down >= other.margin * other.margin;
    });
  }

  // Infinite on a line that must not be covered. Counting stops once the cost is past `enough`.
  #coveringCost(box, { owner, weight }, enough) {
    let sum = 0;
    for (const segment of this.segments) {
      if (!crosses(segment.from, segment.to, box, segment.radius + CLEARANCE)) continue;
      if (segment.owner === owner) sum += segment.ownCost;
      else sum += segment.weight >= weight ? Infinity : segment.cost;
      if (sum > enough || sum === Infinity) break;
    }
    return sum;
  }

  #isClose(box, { owner, weight }) {
    const isRival = (segment) => segment.owner !== owner && segment.weight >= weight;
    return this.segments.some(
      (other) => isRival(other) && crosses(other.from, other.to, box, 0.4 * box.height),
    );
  }

  // Whether the box is plainly nearer to the subject than to any other node, or any line that could be taken for it.
  #isNearest(box, { owner, weight, disc }) {
    if (weight >= NEVER_COVERED) {
      if (!disc) return true;
      const distance = ({ x, y }) =>
        Math.hypot(x - clamp(x, box.x, box.width / 2), y - clamp(y, box.y, box.height / 2));
      const least = distance(disc) + 2 * CLEARANCE;
      const isOwn = ({ x, y }) => x === disc.x && y === disc.y;
      return this.boxes.every((other) => other.width > 0 || isOwn(other) || distance(other) > least);
    }
    let [own, other] = [Infinity, Infinity];
    for (const segment of this.segments) {
      if (segment.owner !== owner && segment.weight < weight) continue;
      const distance = distanceToSegment(box, segment.from, segment.to);
      if (segment.owner === owner) own = Math.min(own, distance);
      else other = Math.min(other, distance);
    }
    return own + 2 * CLEARANCE < other;
  }

  // Whether a leader would pass no node and no label on its way. It may end on a node's rim.
  #canLead(label, anchor) {
    const start = leaderStart(label, anchor);
    return this.boxes.every((other) =>
      other.width
        ? !crosses(start, anchor, other, 0)
        : distanceToSegment(other, start, anchor) > other.margin - 1,
    );
  }
}

// A segment meets a box unless one of the two axes, or its own normal, separates them.
function crosses(from, to, box, margin) {
  const dx = to.x - from.x;
  const width = box.width + 2 * margin;
  const across = from.x + to.x - 2 * box.x;
  if (Math.abs(across) > width + Math.abs(dx)) return false;
  const dy = to.y - from.y;
  const height = box.height + 2 * margin;
  const down = from.y + to.y - 2 * box.y;
  if (Math.abs(down) > height + Math.abs(dy)) return false;
  return Math.abs(across * dy - down * dx) <= width * Math.abs(dy) + height * Math.abs(dx);
}

// A label first shrinks, then shortens, and takes a leader last: [form, shrink, hasLeader].
function* attempts({ forms, priority }) {
  const firstWithLeader = forms.length > 2 ? forms.length - 2 : forms.length - 1;
  for (const [number, form] of forms.entries()) {
    yield [form, 1, false];
    yield [form, 0.8, false];
    if (priority === REQUIRED && number >= firstWithLeader) yield [form, 0.8, true];
  }
}

// Candidates for a label of the part of a channel between the shares `first` and `last`: on the line,
// beside it, or at the end of a leader from a point that `isAnchor` accepts.
export function along(curve, [first, last], isAnchor) {
  const points = SHARES.map((stop, index) => {
    const share = first + stop * (last - first);
    const [point, next] = [pointOn(curve, share), pointOn(curve, share + 0.01)];
    return { point, normal: Math.atan2(next.x - point.x, point.y - next.y), cost: 0.1 * index };
  });
  return (halfWidth, halfHeight, hasLeader, offer) => {
    if (hasLeader) {
      for (const { point, normal } of points.filter(({ point }) => isAnchor(point)).slice(0, MOST_ANCHORS)) {
        around(point, 0, normal)(halfWidth, halfHeight, true, offer);
      }
      return;
    }
    for (const [across, down, penalty] of halfWidth > LONG * halfHeight ? OFFSETS.slice(0, 1) : OFFSETS) {
      const [dx, dy] = [across * (halfWidth + 0.25 * halfHeight), down * 1.25 * halfHeight];
      for (const { point, cost } of points)
        offer(point.x + dx, point.y + dy, penalty + cost, penalty > 0 && point);
    }
  };
}

// Candidates round a disc of `radius`, the better the nearer they are to `angle`.
export function around({ x, y }, radius, angle = 0) {
  const ways = TURNS.map((turn) => {
    const [cos, sin] = [Math.cos(angle + turn), Math.sin(angle + turn)];
    const longer = Math.max(Math.abs(cos), Math.abs(sin));
    const [across, down] = [cos / longer, sin / longer];
    // Towards the corners a box can come nearer to a disc.
    const rim = radius * (1 - 0.28 * Math.abs(across * down) ** 8);
    return { turn, across, down, rim, anchor: { x: x + cos * radius, y: y + sin * radius } };
  });
  return (halfWidth, halfHeight, hasLeader, offer) => {
    for (const length of hasLeader ? LEADERS : [0]) {
      for (const { turn, across, down, rim, anchor } of ways) {
        const gap = rim + (length + 0.25) * halfHeight;
        const cost = length + 0.9 * Math.abs(radius || !hasLeader ? turn : Math.sin(turn));
        offer(x + across * (halfWidth + gap), y + down * (halfHeight + gap), cost, anchor);
      }
    }
  };
}
