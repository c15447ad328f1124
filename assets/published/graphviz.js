// The worker that runs Graphviz, which services.js ends if a file makes it take too long.

let viz = null;

self.onmessage = async ({ data: { pack, text, engine, format } }) => {
  try {
    viz ??= await (await importBytes((await unpack(pack)).get("viz.js"))).instance();
    postMessage(viz.render(text, { engine, format }));
  } catch {
    postMessage(null);
  }
};
