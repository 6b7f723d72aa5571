"""The proxy of docker-compose.yml, with its own configuration, as a plain process."""

import os
import shutil
import subprocess
from contextlib import contextmanager

import pytest
import yaml

from harness.client import until
from harness.servers import ROOT, free_port
from tests.operations.processes import listening

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())


def proxy(folder, replicas):
    text = COMPOSE["configs"]["proxy"]["content"]
    for number, replica in enumerate(replicas, 1):
        text = text.replace(f"api-{number}:8000", f"127.0.0.1:{replica.port}")
    return caddy(folder, text)


@contextmanager
def caddy(folder, text):
    """Gives its URL. Its log is `proxy.log` in the folder."""
    if not shutil.which("caddy"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The proxy, Caddy, is not installed.")
    port = free_port()
    (folder / "Caddyfile").write_text(text.replace(":8080 {", f":{port} {{\n  bind 127.0.0.1"))
    command, home = [shutil.which("caddy"), "run", "--config", "Caddyfile"], {"HOME": str(folder)}
    with (
        (folder / "proxy.log").open("w") as log,
        subprocess.Popen(command, cwd=folder, env=home, stderr=log) as process,
    ):
        try:
            until(lambda: process.poll() is not None or listening(port))
            assert process.poll() is None, (folder / "proxy.log").read_text()
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()
