import re
import subprocess
import sys

from app.http import metrics
from harness.servers import environment

WORKER = (
    "from app.http import metrics; metrics.cache_bytes.labels('sessions').set({}); print(flush=True); input()"
)


def test_a_killed_workers_caches_leave_the_sum(tmp_path, monkeypatch):
    def total():
        return float(
            re.search(r"^viable_cache_bytes\S+ (\S+)", metrics.exposition().decode(), re.MULTILINE)[1]
        )

    def start(nbytes):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        return subprocess.Popen([sys.executable, "-c", WORKER.format(nbytes)], env=environment(), **pipes)

    monkeypatch.setenv(metrics.SHARED_FOLDER, str(tmp_path))
    with start(100) as doomed, start(20) as survivor:
        doomed.stdout.readline(), survivor.stdout.readline()
        assert total() == 120
        doomed.kill()
        doomed.wait()
        assert total() == 20
        survivor.kill()
