// Starting Pyodide from packs, in a worker. It is given every file, and so asks for no address.

const EMPTY_ZIP = new Uint8Array([80, 75, 5, 6, ...Array(18).fill(0)]);

globalThis.install = (FS, files) => {
  for (const [path, bytes] of files) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, bytes, { canOwn: true });
  }
};

// `core` is the pack "python", and `stdlib` a promise of that pack, both as `unpack` gives them.
globalThis.startPython = async (core, stdlib) => {
  // Only a classic worker starts from a file on disk. Pyodide tells one by this, and refuses it.
  globalThis.importScripts = undefined;
  globalThis.fetch = async (address) =>
    String(address).endsWith(".wasm")
      ? new Response(core.get("pyodide.asm.wasm"), { headers: { "Content-Type": "application/wasm" } })
      : new Response(EMPTY_ZIP);
  const [loader, glue] = await Promise.all(
    ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => importBytes(core.get(name))),
  );
  // Pyodide only warns when its WebAssembly cannot be compiled, and then waits for ever.
  const { instantiateStreaming } = WebAssembly;
  const refused = new Promise((_, fail) => {
    WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch(fail);
  });
  const loading = loader.loadPyodide({
    indexURL: "necc://runtime/",
    createPyodideModule: glue.default,
    lockFileContents: { info: { abi_version: "2026_0", arch: "wasm32" }, packages: {} },
    fsInit: async (FS) => install(FS, await stdlib),
  });
  const pyodide = await Promise.race([loading, refused]);
  core.clear();
  return pyodide;
};
