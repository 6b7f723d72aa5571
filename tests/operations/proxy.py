"""The proxy of docker-compose.yml, with its own configuration, as a plain process."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager

import pytest
import yaml

from harness.client import until
from harness.servers import ROOT, free_port

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())


@contextmanager
def proxy(folder, replicas):
    """Gives its URL. Its log is `proxy.log` in the folder."""
    if not shutil.which("caddy"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The proxy, Caddy, is not installed.")
    port = free_port()
    text = COMPOSE["configs"]["proxy"]["content"].replace(":8080 {", f":{port} {{\n  bind 127.0.0.1")
    for number, replica in enumerate(replicas, 1):
        text = text.replace(f"api-{number}:8000", f"127.0.0.1:{replica.port}")
    (folder / "Caddyfile").write_text(text)
    command, home = [shutil.which("caddy"), "run", "--config", "Caddyfile"], {"HOME": str(folder)}
    with (
        (folder / "proxy.log").open("w") as log,
        subprocess.Popen(command, cwd=folder, env=home, stderr=log) as caddy,
    ):
        try:
            until(lambda: caddy.poll() is not None or _listening(port))
            assert caddy.poll() is None, (folder / "proxy.log").read_text()
            yield f"http://127.0.0.1:{port}"
        finally:
            caddy.kill()


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
