// What the page does for Python, which asks in necc/explorer/hosts/browser/requests.py.

const GRAPHVIZ_IDLE = 20_000; // after which its memory is given back

// A worker from scripts of this folder, which the page holds as text.
export function startWorker(site, ...scripts) {
  const text = scripts.map((name) => site.workers[name]).join("\n");
  return new Worker(URL.createObjectURL(new Blob([text], { type: "text/javascript" })));
}

export function createServices(site, packs) {
  let viz = null;
  let vizTimer = null;

  function endViz() {
    viz?.terminate();
    viz = null;
  }

  async function graphviz(text, engine, format) {
    const pack = await packs.get("graphviz");
    clearTimeout(vizTimer);
    viz ??= startWorker(site, "unpack.js", "graphviz.js");
    viz.postMessage({ pack, text, engine, format });
    const result = await new Promise((done) => {
      viz.onmessage = ({ data }) => done(data);
      vizTimer = setTimeout(done, site.graphvizSeconds * 1000, null);
    });
    clearTimeout(vizTimer);
    if (result) vizTimer = setTimeout(endViz, GRAPHVIZ_IDLE);
    else endViz();
    return result;
  }

  // In base 64, or null if the browser cannot draw it.
  async function png(svg, zoom, background) {
    const image = new Image();
    image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
    try {
      await image.decode();
      const size = { width: Math.round(image.width * zoom), height: Math.round(image.height * zoom) };
      const canvas = Object.assign(document.createElement("canvas"), size);
      const context = canvas.getContext("2d");
      context.fillStyle = background ?? "transparent";
      context.fillRect(0, 0, size.width, size.height);
      context.drawImage(image, 0, 0, size.width, size.height);
      return canvas.toDataURL().split(",")[1] ?? null;
    } catch {
      return null;
    }
  }

  return { pack: (name) => packs.get(name), graphviz, png };
}
