// What would make the stage hard to read just now, as a list of sentences. test_legibility.py runs it.

window.illegible = ({ mustFit, isPhone }) => {
  const stage = document.querySelector(".stage");
  const part = (name) => stage.querySelector(`[data-part="${name}"]`);
  const all = (selector) => [...stage.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  const rect = (element) => element.getBoundingClientRect();
  const called = (element) => `${element.tagName.toLowerCase()} “${element.textContent.trim().slice(0, 30)}”`;
  const meet = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const isPresenting = document.body.classList.contains("presenting");
  // A slide of text has no picture.
  const hasPicture = necc.canvas.element.clientWidth > 0 && necc.canvas.element.checkVisibility();
  const found = hasPicture ? misplacedLabels() : [];

  if (hasPicture) {
    const { element, boxes, labelling, edges, nodes } = necc.canvas;
    const picture = rect(element);
    const labels = boxes.map(({ x, y, width, height, pieces, size }) => ({
      ...new DOMRect(picture.x + x - width / 2, picture.y + y - height / 2, width, height).toJSON(),
      text: `the label “${pieces.map((piece) => piece.text).join("")}”`,
      size,
    }));
    for (const [index, label] of labels.entries()) {
      if (label.size < 12) found.push(`${label.text} is only ${label.size} px`);
      const { left, right, top, bottom } = label;
      if (left < picture.left || right > picture.right || top < picture.top || bottom > picture.bottom) {
        found.push(`${label.text} is clipped`);
      }
      for (const other of labels.slice(0, index))
        if (meet(label, other)) found.push(`${label.text} covers ${other.text}`);
      for (const cover of all(".zoom, .corner"))
        if (meet(label, rect(cover))) found.push(`${label.text} is under a button`);
      for (const [id, { size }] of nodes) {
        const { x, y } = necc.canvas.locate("node", id);
        const distance = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
        if (distance < size * necc.canvas.network.getScale() - 1)
          found.push(`${label.text} covers the node ${id}`);
      }
    }
    for (const { size, target } of labelling.names)
      if (size < 12) found.push(`the name in ${target} is only ${size} px`);
    for (const target of labelling.missing) found.push(`no room for a label of ${target.slice(1)}`);
    for (const name of all('[data-part="panel"] :is(h1, h2, p) span[data-lights]')) {
      const [sort, id] = [name.dataset.lights[0], name.dataset.lights.slice(1)];
      const isUnlabelled = "cn".includes(sort) && edges.has(id) && !boxes.some((box) => box.owner === id);
      if (isUnlabelled && !name.closest("details")) found.push(`the text names ${id}, which has no label`);
    }
    if (meet(rect(part("legend")), picture)) found.push("the legend covers the picture");
  }

  for (const menu of all(".menu")) {
    menu.open = true;
    menu.dispatchEvent(new Event("toggle"));
    const sheet = menu.querySelector(".sheet");
    const { left, right, top, bottom } = rect(sheet);
    const corners = [left + 8, right - 8].flatMap((x) => [top + 8, bottom - 8].map((y) => [x, y]));
    const isWhole = corners.every((corner) => sheet.contains(document.elementFromPoint(...corner)));
    const isInView = rect(menu).bottom < innerHeight;
    if (isInView && (!isWhole || sheet.scrollWidth > sheet.clientWidth + 1))
      found.push(`the menu ${menu.dataset.key} is clipped`);
    menu.open = false;
  }

  for (const box of [stage, part("panel"), part("bar"), part("toolbar")]) {
    if (box.scrollWidth > box.clientWidth + 1)
      found.push(`the ${box.dataset.part ?? "stage"} overflows sideways`);
  }
  for (const box of mustFit ? [stage, part("panel")] : []) {
    const excess = box.scrollHeight - box.clientHeight;
    if (excess > 1) found.push(`the ${box.dataset.part ?? "stage"} scrolls by ${excess} px`);
  }
  if (isPresenting) {
    for (const table of all(".scroll")) {
      if (table.scrollWidth > table.clientWidth + 1) found.push(`the table “${table.ariaLabel}” is cut`);
    }
    if (hasPicture && !part("toolbar").innerText.includes("rate"))
      found.push("the field and the rate are hidden");
    for (const control of stage.querySelectorAll(`.slider, [data-part="bar"] [data-action^='["step"']`)) {
      if (!control.checkVisibility() || rect(control).bottom > innerHeight)
        found.push(`${called(control)} is hidden`);
    }
  }
  if (isPhone) {
    if (rect(part("toolbar")).height > 50) found.push("the toolbar takes more than one row");
    if (stage.innerText.includes("Shift")) found.push("a hint asks for Shift");
  }
  return found;
};

// Which labels do not plainly belong to their own channel, as a list of sentences. The lines are taken
// from vis-network, which draws them, and measured by brute force.
window.misplacedLabels = () => {
  const { boxes, edges, network } = necc.canvas;
  const lines = [...edges].map(([id, { over }]) => {
    const { edgeType } = network.body.edges[`:${id}`];
    const [tail, head] = [0, 1].map((share) => network.canvasToDOM(edgeType.getPoint(share)));
    const count = 2 + Math.ceil(Math.min(Math.hypot(head.x - tail.x, head.y - tail.y), 4000));
    const points = Array.from({ length: count + 1 }, (_, step) =>
      network.canvasToDOM(edgeType.getPoint(step / count)),
    );
    const tip = network.canvasToDOM(edgeType.to);
    const rim =
      1 - (edgeType.to.options.size * network.getScale()) / Math.hypot(tip.x - head.x, tip.y - head.y);
    for (let share = 0; share < rim; share += 0.02) {
      points.push({ x: head.x + share * (tip.x - head.x), y: head.y + share * (tip.y - head.y) });
    }
    return { id, points, weight: over.weight, isRequired: over.label.priority === 2 };
  });
  const gap = (a, b) =>
    Math.hypot(
      Math.max(0, Math.abs(a.x - b.x) - ((a.width ?? 0) + (b.width ?? 0)) / 2),
      Math.max(0, Math.abs(a.y - b.y) - ((a.height ?? 0) + (b.height ?? 0)) / 2),
    );
  const distance = (box, { points }) =>
    points.reduce((least, point) => Math.min(least, gap(box, point)), Infinity);
  const found = [];
  for (const box of necc.canvas.labelling.labels) {
    const text = `the label “${box.pieces.map((piece) => piece.text).join("")}”`;
    const own = lines.find(({ id }) => box.target === `c${id}`);
    const isImaginary = !box.owner && !box.label.prose;
    // Only in a large network may a label cover a line, and then one that is fainter than its own and not highlighted.
    const rivals = lines.filter(
      (line) =>
        (line !== own || isImaginary) &&
        (line.isRequired || (!isImaginary && line.weight >= Math.min(own?.weight, 2))),
    );
    for (const line of rivals) if (distance(box, line) === 0) found.push(`${text} lies on ${line.id}`);
    if (box.target[0] === "v" && !box.leader) {
      const { discs } = necc.canvas.labelling;
      const home = discs.get(box.target.slice(1));
      for (const [id, disc] of discs)
        if (disc !== home && gap(box, disc) < gap(box, home) + 2)
          found.push(`${text} is as near to the node ${id}`);
    }
    if (!own || isImaginary) continue;
    if (!box.owner) {
      const label = boxes.find(({ owner }) => owner === own.id);
      if (!label || gap(box, label) > 3) found.push(`${text} is not beside the label of ${own.id}`);
      continue;
    }
    const point = box.leader ?? { x: box.x, y: box.y };
    if (distance(box.leader ?? box, own) > (box.leader ? 1 : 0.25 * box.height))
      found.push(`${text} is far from ${own.id}`);
    const ownDistance = distance(point, own);
    if (box.width > 8 * box.height && ownDistance > 2)
      found.push(`${text} is long, and not centred on ${own.id}`);
    for (const line of rivals)
      if (distance(point, line) < ownDistance + 1) found.push(`${text} is as near to ${line.id}`);
  }
  return found;
};
