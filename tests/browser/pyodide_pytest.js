// The worker that runs pytest in a published explorer's Python, after unpack.js and python.js.

self.onmessage = async ({ data: { packs, code } }) => {
  const output = [];
  try {
    const files = {};
    for (const [name, address] of packs)
      files[name] = await unpack(await (await fetch(address)).arrayBuffer());
    const { python, stdlib, graphviz, ...others } = files;
    const viz = await (await importBytes(graphviz.get("viz.js"))).instance();
    const pyodide = await startPython(python, stdlib);
    for (const pack of Object.values(others)) install(pyodide.FS, pack);
    pyodide.setStdout({ batched: (line) => output.push(line) });
    pyodide.setStderr({ batched: (line) => output.push(line) });
    pyodide.globals.set("render", (text, engine, format) =>
      JSON.stringify(viz.render(text, { engine, format })),
    );
    postMessage([pyodide.runPython(code), output.join("\n")]);
  } catch (error) {
    postMessage([-1, `${output.join("\n")}\n${error}`]);
  }
};
