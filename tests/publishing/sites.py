"""Published sites for the tests and the benchmarks, and a plain static server to hold them."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from necc.publishing import runtime, site

LIVE = """(() => {
    const loading = document.querySelector("#loading");
    if (loading?.role === "alert") throw new Error(loading.textContent);
    return Boolean(loading?.hidden && document.querySelector(".stage[data-idle=true]"));
})()"""
"""True in the page once Python has answered."""


def local_runtime():
    """What `make runtime` has put in the cache. Nothing is downloaded."""
    assert runtime.cache_folder().is_dir(), "Run `make runtime` first."
    return runtime.runtime_in(runtime.cache_folder())


def publish(folder, **files):
    folder.parent.mkdir(parents=True, exist_ok=True)
    site.write_folder(folder, site.folder_files(site.named(files.items()), local_runtime()))


class Handler(SimpleHTTPRequestHandler):
    def handle(self):
        if not self.server.is_down:
            super().handle()

    def log_request(self, code="-", size="-"):
        self.server.log.append((self.path.partition("?")[0], int(code)))

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder, handler=Handler):
    """Python's own file server on loopback. `log` has the path and status of each request.

    While `is_down` is set, it closes every connection without an answer.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as server:
        server.log, server.address = [], f"http://127.0.0.1:{server.server_port}"
        server.is_down = False
        server.handle_error = lambda *_: None  # a closed tab breaks its downloads off
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
