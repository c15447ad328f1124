// Reading a pack of necc/publishing/packs.py. The workers get this script in front of their own.

// Its files, as a Map from path to bytes.
globalThis.unpack = async (buffer) => {
  const stream = new Response(buffer).body.pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let start = bytes.indexOf(10) + 1;
  const files = new Map();
  for (const [path, length] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)))) {
    files.set(path, bytes.subarray(start, start + length));
    start += length;
  }
  return files;
};

// A page opened from a disk may import no Blob.
globalThis.importBytes = (bytes) =>
  import(`data:text/javascript;charset=utf-8,${encodeURIComponent(new TextDecoder().decode(bytes))}`);
