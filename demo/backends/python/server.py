"""Serves one of the demo pages, with a jqzk Backend at /<page>/api."""

import os
import signal
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

DEMO = Path(__file__).resolve().parents[2]
POLICY = "default-src 'self'; script-src 'self'; img-src 'self' data: blob:; require-trusted-types-for 'script'"


def serve(page, backend):
    class Handler(SimpleHTTPRequestHandler):
        timeout = 30  # Seconds that a socket may be silent.

        def do_GET(self):
            if self.path != "/":
                return super().do_GET()
            self.send_response(302)
            self.send_header("Location", f"/{page}/")
            self.end_headers()

        def do_POST(self):
            if self.path.partition("?")[0] != f"/{page}/api":
                return self.send_error(404)
            with backend.serving():
                status, body = backend.answer(self.headers, self.rfile.read1)
                self.send_response(status)
                self.send_header("Content-Type", "application/json")
                self.send_header("Content-Length", str(len(body)))
                self.end_headers()
                self.wfile.write(body)

        def translate_path(self, path):
            is_built = path.startswith("/dist/")
            self.directory = str(DEMO.parent / "dist" if is_built else DEMO)
            return super().translate_path(path.removeprefix("/dist") if is_built else path)

        def end_headers(self):
            self.send_header("Content-Security-Policy", POLICY)
            super().end_headers()

        def log_request(self, *_):
            pass

    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ThreadingHTTPServer(("127.0.0.1", int(os.environ.get("PORT", 8080))), Handler) as server:
        print(f"The demo is at http://127.0.0.1:{server.server_port}/{page}/", flush=True)
        try:
            server.serve_forever()
        except KeyboardInterrupt:
            pass
    backend.close()
