// What Streamlit runs. It fetches the explorer's own scripts, and says so when it cannot.
// necc/explorer/hosts/streamlit/stage.py sends it as text, so it can import nothing by a relative name.

const RELOADS = "necc.reloads";
const LONGEST_WAIT = 60_000;

// The tab's history entry survives a reload, and unlike storage it cannot be switched off.
const remembered = (key) => history.state?.[key];
const remember = (key, value) => history.replaceState({ ...history.state, [key]: value }, "");

function reloadWhenServed(address, wait) {
  setTimeout(async () => {
    const answer = await fetch(address, { cache: "no-store" }).catch(() => null);
    if (answer) location.reload();
    else reloadWhenServed(address, wait);
  }, wait);
}

export default async function (component) {
  const shell = JSON.parse(new TextDecoder().decode(component.data));
  const address = new URL(`${shell.assets}/streamlit-host.js`, location.href).href;
  if (window.necc && window.necc.assets !== shell.assets) {
    // The scripts in this tab belong to another version. The work is in the browser's storage.
    remember("necc.upgraded", true);
    document.body.classList.remove("unreachable"); // or the browser would ask before it leaves
    return location.reload();
  }
  const reloads = remembered(RELOADS) ?? 0;
  let host;
  try {
    host = await import(address);
    await host.loadFiles(shell);
  } catch {
    component.parentElement.innerHTML = `<p role="alert">The explorer's scripts could not be loaded.
      Your work is still in this browser, and the page will try again in a moment.</p>`;
    remember(RELOADS, reloads + 1);
    return reloadWhenServed(address, Math.min(LONGEST_WAIT, 2000 * 2 ** reloads));
  }
  host.update(component, shell);
  if (reloads) remember(RELOADS, 0);
  if (remembered("necc.upgraded")) {
    remember("necc.upgraded", false);
    host.announce("necc was updated, so this page was reloaded. Your work is as you left it.", 8000);
  }
}
