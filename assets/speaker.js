// The second window, with the speaker's notes, the next slide and a clock.
// It has no address and no script of its own, so it works on every host and in an exported talk.

export class SpeakerWindow {
  #window = null;
  #started = 0;

  constructor(onKey) {
    this.onKey = onKey;
    window.addEventListener("pagehide", () => this.close());
  }

  get isOpen() {
    return Boolean(this.#window) && !this.#window.closed;
  }

  open() {
    if (!this.isOpen) {
      this.#window = window.open("", "", "popup,width=1000,height=620");
      if (!this.#window)
        return alert("The browser has blocked the window for your notes. Allow pop-ups for this page.");
      this.#furnish(this.#window.document);
    }
    this.#window.focus();
    return true;
  }

  close() {
    this.#window?.close();
    this.#window = null;
  }

  show(html, isDark) {
    if (!this.isOpen) return;
    const { body } = this.#window.document;
    body.classList.toggle("dark", isDark);
    body.querySelector("main").innerHTML = html;
  }

  setBlank(isBlank) {
    if (this.isOpen) this.#window.document.querySelector("header p").hidden = !isBlank;
  }

  #furnish(page) {
    page.title = "Speaker's notes · necc";
    for (const sheet of document.querySelectorAll("style, link[rel=stylesheet]")) {
      const copy = page.head.appendChild(page.importNode(sheet, true));
      if (sheet.href) copy.href = sheet.href;
    }
    page.body.className = "necc speaker";
    page.body.innerHTML = `<header><button type="button" title="Start the clock again"></button>
      <p class="bad" hidden>The screen is blank.</p><time></time></header><main></main>`;
    page.addEventListener("keydown", this.onKey, true);
    const restart = () => {
      this.#started = Date.now();
      this.#tick(page);
    };
    page.querySelector("button").addEventListener("click", restart);
    page.addEventListener("mousedown", (event) => event.target.closest("button") && event.preventDefault());
    this.#window.setInterval(() => this.#tick(page), 500);
    restart();
  }

  #tick(page) {
    const seconds = Math.floor((Date.now() - this.#started) / 1000);
    page.querySelector("button").textContent =
      `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    page.querySelector("time").textContent = new Date().toLocaleTimeString([], { timeStyle: "short" });
  }
}
