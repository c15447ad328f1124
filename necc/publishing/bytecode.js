// What Pyodide needs of a JavaScript shell, for bytecode.py, which runs it in bare V8.

const files = new Map();
const reserve = (path, size) => files.set(path, new Uint8Array(size)).get(path).buffer;
const ignore = () => {};

Object.assign(globalThis, {
  reserve,
  read: ignore,
  load: ignore,
  readbuffer: (path) => files.get(path).buffer,
  console: { log: ignore, warn: ignore, error: ignore, debug: ignore },
  performance: { now: Date.now },
  // Its source of random bytes, in base 64. Nothing that is compiled depends on them.
  os: { system: (_, [, command]) => new Uint8Array(Number(command.match(/\d+/))).toBase64() },
  atob: (text) => String.fromCharCode(...Uint8Array.fromBase64(text)),
  TextDecoder: class {
    constructor(encoding = "utf8") {
      this.encoding = encoding;
    }

    decode(bytes = new Uint8Array()) {
      const wide = this.encoding === "utf-16le";
      const units = wide ? new Uint16Array(bytes.slice().buffer) : bytes;
      const text = Array.from(units, (unit) => String.fromCharCode(unit)).join("");
      return wide || this.encoding === "latin1" ? text : decodeURIComponent(escape(text));
    }
  },
});

// Run Python on the reserved files, and give the content of the file that it writes.
globalThis.runPython = async (code, result) => {
  const pyodide = await loadPyodide({
    indexURL: "runtime/",
    createPyodideModule: _createPyodideModule,
    lockFileContents: { info: { abi_version: "2026_0", arch: "wasm32" }, packages: {} },
    fsInit: async (FS) => {
      for (const [path, bytes] of files) {
        if (!path.startsWith("/")) continue;
        FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        FS.writeFile(path, bytes, { canOwn: true });
      }
    },
  });
  pyodide.runPython(code);
  return pyodide.FS.readFile(result).buffer;
};
