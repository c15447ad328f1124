// Keeps things on the screen: an open menu inside the window, and a presented panel in its room.

const EDGE = 6;
const SMALLEST_FONT = 13; // pixels; past it, long tables lose their last rows instead
const FEWEST_ROWS = 3;

export function wireFitting(root, canvas) {
  const panel = root.querySelector('[data-part="panel"]');
  const notice = root.querySelector('[data-part="notice"]');
  let fittedFor = "";

  function placeMenus() {
    for (const menu of root.querySelectorAll(".menu[open]")) placeSheet(menu, root.getBoundingClientRect());
  }

  function fitPanel() {
    const isPresenting = document.body.classList.contains("presenting");
    const setting = isPresenting
      ? `${root.dataset.scene} ${root.clientWidth} ${root.clientHeight} ${notice.hasChildNodes()}`
      : "";
    // While one scene is stepped through its font only shrinks, so that the text does not pulse.
    if (setting !== fittedFor) panel.style.fontSize = "";
    if (setting || fittedFor) restoreRows(panel);
    fittedFor = setting;
    if (isPresenting) shrink(panel);
  }

  function refit() {
    fitPanel();
    placeMenus();
  }

  canvas.element.addEventListener("shown", refit);
  new ResizeObserver(refit).observe(root);
  document.fonts.addEventListener("loadingdone", refit);
  root.addEventListener("load", refit, true); // an image has no height until then
  root.addEventListener("toggle", placeMenus, true);
  root.addEventListener("scroll", placeMenus, true);
}

// Under its button, or above it if there is more room there.
function placeSheet(menu, room) {
  const sheet = menu.querySelector(".sheet");
  const button = menu.querySelector("summary").getBoundingClientRect();
  const [above, below] = [button.top - room.top - 2 * EDGE, room.bottom - button.bottom - 2 * EDGE];
  const isBelow = below >= sheet.scrollHeight || below >= above;
  const left = Math.max(EDGE, Math.min(button.left, room.right - sheet.offsetWidth - EDGE));
  Object.assign(sheet.style, {
    left: `${left}px`,
    top: isBelow ? `${button.bottom + EDGE}px` : "auto",
    bottom: isBelow ? "auto" : `${innerHeight - button.top + EDGE}px`,
    maxHeight: `${isBelow ? below : above}px`,
  });
}

const isTooHigh = (element) => element.scrollHeight > element.clientHeight + 1;
// WebKit adds the padding to the width of anything that reaches into it, although that still fits.
const isTooWide = (element) =>
  element.scrollWidth > element.clientWidth + Number.parseFloat(getComputedStyle(element).paddingRight) + 1;

function shrink(panel) {
  const tables = [...panel.querySelectorAll(".scroll")].filter((table) => table.offsetParent);
  let size = Number.parseFloat(getComputedStyle(panel).fontSize);
  const comfortable = Math.round(0.0125 * panel.closest(".stage").clientWidth);
  // A long table is cut before the text around it becomes too small for the back of the room.
  for (const smallest of [Math.max(comfortable, SMALLEST_FONT), SMALLEST_FONT]) {
    while (size > smallest && (isTooHigh(panel) || [panel, ...tables].some(isTooWide))) {
      // Each try costs a layout, so aim: the height of a text goes with about the square of its size.
      const aimed = Math.sqrt(panel.clientHeight / panel.scrollHeight);
      size = Math.max(smallest, Math.floor(size * Math.max(0.8, Math.min(0.98, aimed))));
      panel.style.fontSize = `${size}px`;
    }
    for (const table of tables.filter((table) => table.matches(".tall"))) cutRows(table, panel);
  }
}

function cutRows(table, panel) {
  const rows = [...table.querySelectorAll("tbody tr:not([hidden], .is-current)")];
  while (isTooHigh(panel) && rows.length > FEWEST_ROWS) {
    const excess = Math.ceil((panel.scrollHeight - panel.clientHeight) / rows.at(-1).offsetHeight);
    for (const row of rows.splice(Math.max(FEWEST_ROWS, rows.length - excess))) row.hidden = true;
    const cut = table.querySelectorAll("tr[hidden]").length;
    table.dataset.cut = `… and ${cut} more ${cut === 1 ? "row" : "rows"}`;
  }
}

function restoreRows(panel) {
  for (const row of panel.querySelectorAll("tr[hidden]")) row.hidden = false;
  for (const table of panel.querySelectorAll("[data-cut]")) delete table.dataset.cut;
}
