// Timing inside the page, from an input event until the frame that shows its result is painted.

window.bench = {
  painted: () => new Promise((done) => requestAnimationFrame(() => setTimeout(done))),
  pause: (milliseconds) => new Promise((done) => setTimeout(done, milliseconds)),

  until(test) {
    return new Promise((done) => {
      const watcher = new MutationObserver(() => test() && (watcher.disconnect(), done()));
      watcher.observe(document, { subtree: true, attributes: true, childList: true, characterData: true });
    });
  },

  async seconds(act, test) {
    const start = performance.now();
    act();
    await this.until(test);
    await this.painted();
    return (performance.now() - start) / 1000;
  },

  floor() {
    const shown = () => document.querySelector("[data-testid=stText]").textContent;
    const before = shown();
    return this.seconds(() => document.querySelector(".stButton button").click(), () => shown() !== before);
  },

  idle: () => document.querySelector(".stage").dataset.idle === "true",

  // A click on ["node" or "channel", id], a ["key", name], or any ["action", …] that a control sends.
  act([sort, what, ...rest]) {
    if (sort === "action") return necc.queue.push([what, ...rest]);
    if (sort === "key") return document.body.dispatchEvent(new KeyboardEvent("keydown", { key: what, bubbles: true }));
    const { x, y } = necc.canvas.locate(sort, what);
    for (const type of ["pointerdown", "pointerup"]) {
      const event = new PointerEvent(type, { clientX: x, clientY: y, bubbles: true, isPrimary: true });
      document.querySelector(".stage canvas").dispatchEvent(event);
    }
  },

  necc(input) {
    return this.seconds(() => this.act(input), this.idle);
  },

  // Hold the right arrow at 30 keys a second. Returns how long each key waited for its picture.
  async hold(keys) {
    const pressed = [];
    const waits = [];
    const slider = document.querySelector(".stage input[type=range]");
    const note = () => {
      while (waits.length < Number(slider.getAttribute("value"))) waits.push((performance.now() - pressed[waits.length]) / 1000);
    };
    necc.canvas.element.addEventListener("drawn", note);
    const start = performance.now();
    for (let key = 0; key < keys; key++) {
      await this.pause(start + (key * 1000) / 30 - performance.now());
      pressed.push(performance.now());
      this.act(["key", "ArrowRight"]);
    }
    await this.pause(2000);
    necc.canvas.element.removeEventListener("drawn", note);
    return waits;
  },

  // Act every few seconds until the time is up, and then say how long each took.
  async attend(inputs, seconds, gaps) {
    const times = [];
    const end = performance.now() + seconds * 1000;
    while (performance.now() < end) {
      await this.pause(gaps[times.length % gaps.length] * 1000);
      times.push(await this.necc(inputs[times.length % inputs.length]));
    }
    return times;
  },
};
