// The user's work stays in their browser: for each tab, and the latest of all for a new tab.

const WORK = "necc.work";
const LAUNCH = "necc.launch";
let written = null;

// Storage may be switched off or full, and the explorer then goes on without it.
function attempt(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

export function keptWork() {
  const work = attempt(() => JSON.parse(written ?? sessionStorage[WORK] ?? localStorage[WORK]));
  return typeof work?.project === "string" ? work : null;
}

export function lastLaunch() {
  return attempt(() => localStorage[LAUNCH]) ?? null;
}

export function keepWork(work, launch) {
  const text = JSON.stringify(work);
  if (text !== written) {
    // Looking round in an old tab must not overwrite what a newer one has made since.
    const edited = keptWork()?.project !== work.project;
    const latest = attempt(() => JSON.parse(localStorage[WORK]).project) ?? work.project;
    written = text;
    attempt(() => (sessionStorage[WORK] = text));
    if (edited || latest === work.project) attempt(() => (localStorage[WORK] = text));
  }
  if (launch) attempt(() => (localStorage[LAUNCH] = launch));
}
