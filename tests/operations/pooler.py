"""PgBouncer in transaction mode, as hosted PostgreSQL often has it."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from sqlalchemy import make_url

from harness.client import until
from harness.servers import free_port
from tests.operations.processes import listening

SETTINGS = """
[databases]
* = host={url.host} port={url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = md5
auth_file = users
pool_mode = transaction
default_pool_size = {connections}
server_round_robin = 1
"""


@contextmanager
def pooler(database_url, connections):
    """Gives the URL of the same database through it."""
    program = shutil.which("pgbouncer") or shutil.which("pgbouncer", path="/usr/sbin")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PgBouncer is not installed.")
    url, port = make_url(database_url), free_port()
    user = {"user": "nobody"} if os.geteuid() == 0 else {}  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        Path(folder, "users").write_text(f'"{url.username}" "{url.password}"')
        Path(folder, "settings.ini").write_text(SETTINGS.format(url=url, port=port, connections=connections))
        with subprocess.Popen([program, "--quiet", "settings.ini"], cwd=folder, **user) as process:
            try:
                until(lambda: process.poll() is not None or listening(port))
                assert process.poll() is None
                yield url.set(port=port).render_as_string(hide_password=False)
            finally:
                process.kill()
