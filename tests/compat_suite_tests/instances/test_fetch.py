"""Downloads, from a server on the loopback interface only."""

import hashlib
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from compat_suite.cli import main
from compat_suite.instances import registry

CONTENT = b"NAME\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n"


@pytest.fixture
def requests(monkeypatch):
    """Replace the registry by one that points at a local server; return the paths asked for."""
    seen = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            seen.append(self.path)
            self.send_response(404 if self.path == "/gone" else 200)
            self.end_headers()
            self.wfile.write(CONTENT if self.path == "/good" else b"something else")

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        digest, url = hashlib.sha256(CONTENT).hexdigest(), f"http://127.0.0.1:{server.server_port}"
        names = ("good", "gone", "altered")
        entries = [registry.Entry(f"netlib/{n}.mps", digest, f"{url}/{n}") for n in names]
        monkeypatch.setattr(registry, "entries", lambda: entries)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield seen
        server.shutdown()


def test_fetch_fills_the_cache_once_and_repairs_it(requests, tmp_path, monkeypatch):
    monkeypatch.delenv("DROPIN_LP_DATA", raising=False)
    monkeypatch.setattr(registry, "cache_folder", lambda: tmp_path)
    command, target = ["fetch", "netlib", "--only", "good"], tmp_path / "netlib" / "good.mps"
    assert main(command) == main(command) == 0
    assert (requests, target.read_bytes()) == (["/good"], CONTENT)
    target.write_bytes(b"damaged")
    assert (main(command), target.read_bytes()) == (0, CONTENT)


def test_failed_downloads_leave_no_file(requests, tmp_path, capsys):
    assert main(["fetch", "netlib", "--data", str(tmp_path)]) == 1
    assert [path.name for path in (tmp_path / "netlib").iterdir()] == ["good.mps"]
    output = capsys.readouterr().out
    assert "404" in output and "SHA256" in output and "1 of 3 files" in output


def test_only_public_sets_can_be_fetched(requests, tmp_path):
    assert (main(["fetch", "generated", "--data", str(tmp_path)]), requests) == (2, [])


def test_registry_lists_every_set():
    sizes = Counter(entry.set for entry in registry.entries())
    assert sizes == {
        "netlib": 98,
        "kennington": 15,
        "infeasible": 29,
        "meszaros": 24,
        "miplib3": 46,
        "miplib2017": 69,
        "miplib2017-check": 40,
        "wide": 119,
        "wide-check": 46,
        "families": 242,
        "energy": 17,
        "timing": 24,
        "large": 8,
        "indicators": 6,
        "maros-meszaros": 82,
        "control": 12,
        "portfolio": 10,
    }
    assert all(len(e.sha256) == 64 and e.url.startswith("https://") for e in registry.entries())
