"""What an order costs its customer, with and without receivers that hang, and what its PDF costs."""

import socket
import statistics
import tempfile
import time
from collections.abc import Iterator

from benchmarks.figures import Figure
from harness.client import Client
from harness.servers import ROOT, ServerProcess

_ORDERS = 200
_RECEIVERS = 3


def run() -> Iterator[Figure]:
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.create_server(("127.0.0.1", 0)) as silent,  # it takes connections, and never reads
        ServerProcess(f"sqlite:///{folder}/viable.db") as server,
        server.client() as client,
    ):
        client.upload("bike", "bike.yaml", (ROOT / "examples" / "bike.yaml").read_bytes())
        ordering = f"/sessions/{client.post('/sessions', json={'catalogue': 'bike'}).json()['id']}/order"
        alone = _median_ms(client, "POST", ordering, _ORDERS)
        yield Figure("An order", alone, "ms", "bike, on SQLite")
        printing = f"/orders/{client.post(ordering).json()['id']}?format=pdf"
        yield Figure("Its PDF", _median_ms(client, "GET", printing, 5), "ms")

        for number in range(_RECEIVERS):
            receiver = {"kind": "webhook", "address": f"http://127.0.0.1:{silent.getsockname()[1]}/{number}"}
            client.post("/admin/receivers", json=receiver, headers=client.admin).raise_for_status()
        hanging = _median_ms(client, "POST", ordering, _ORDERS)
        detail = f"{hanging:.2f} ms, which includes writing its deliveries"
        yield Figure(f"An order while {_RECEIVERS} receivers hang", hanging / alone, "× without", detail)


def _median_ms(client: Client, method: str, path: str, repeats: int) -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        client.request(method, path).raise_for_status()
        times.append(time.perf_counter() - began)
    return 1000 * statistics.median(times)
