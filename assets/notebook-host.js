// The stage inside the frame that widget.js puts in a notebook's cell.

import { Relay } from "./lines.js";
import { createStage } from "./stage.js";

const PATIENCE = 3000;
const QUIET_TIME = 800; // after the last click, before the cell's still picture is drawn again
const WAITING =
  "The explorer is waiting for the notebook's kernel, which may be running another cell. If the kernel " +
  "was restarted, run this cell again.";

const shell = JSON.parse(document.querySelector("#shell").textContent);
const { kernel } = window.frameElement;
let timer = null;

function after(time, act) {
  clearTimeout(timer);
  timer = setTimeout(act, time);
}

const relay = new Relay((batch) => {
  after(PATIENCE, () => stage.announce(WAITING));
  kernel.post(batch);
});

kernel.listen((reply) => {
  stage.announce("");
  after(QUIET_TIME, () => reply.change.is.busy || kernel.post({ still: true }));
  relay.deliver(reply);
});

// The work lives in the kernel, so the browser keeps none of it.
const stage = createStage({ openLine: (callbacks) => relay.open(callbacks), pages: null, scope: null });
stage.mount(document.body, { ...shell, dark: kernel.dark });
stage.join("notebook");
document.body.classList.toggle("dark", kernel.dark);
