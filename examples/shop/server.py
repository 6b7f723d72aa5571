"""A small shop with a Viable configurator in its page. It needs only Python.

    viable serve --demo
    python examples/shop/server.py

The browser only says which order goes into the basket. Its price is what Viable tells this server.
"""

import argparse
import json
import re
import secrets
from contextlib import suppress
from functools import cached_property
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from string import Template
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

PAGE = Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))


class Shop(ThreadingHTTPServer):
    def __init__(self, port: int, viable: str, catalogue: str, market: str) -> None:
        super().__init__(("127.0.0.1", port), Visit)
        self.viable, self.catalogue, self.market = viable.rstrip("/"), catalogue, market
        self.baskets: dict[str, dict[str, dict]] = {}  # a real shop has a database

    def order(self, id: str) -> dict | None:
        """The order as Viable froze it, if it is of this shop's product and in its market."""
        if not re.fullmatch(r"[A-Za-z0-9_-]{1,32}", id):
            return None
        try:
            with build_opener(ProxyHandler({})).open(
                f"{self.viable}/api/v1/orders/{id}", timeout=10
            ) as answer:
                order = json.load(answer)
        except HTTPError as refusal:
            with refusal:
                if refusal.code == 404:
                    return None
                raise
        in_market = self.market in ("", order["summary"].get("market"))
        return order if order["catalogue"] == self.catalogue and in_market else None


class Visit(BaseHTTPRequestHandler):
    server: Shop

    def do_GET(self) -> None:
        path = urlsplit(self.path).path
        if path == "/":
            settings = {
                name: escape(getattr(self.server, name)) for name in ("viable", "catalogue", "market")
            }
            page = PAGE.safe_substitute(settings)
            self.answer(200, page, "text/html; charset=utf-8")
        elif path == "/basket":
            self.answer_basket()
        else:
            self.answer(404, "There is no such page.")

    def do_PUT(self) -> None:
        """`PUT /basket/{order id}`. Sending it twice adds the order once."""
        try:
            order = self.server.order(self.path.removeprefix("/basket/"))
        except OSError:
            return self.answer(502, "The price could not be checked. Please try again.")
        if order is None:
            return self.answer(404, "There is no such order.")
        self.server.baskets.setdefault(self.visitor, {})[order["id"]] = order
        return self.answer_basket()

    def answer_basket(self) -> None:
        fields = "id", "reference", "quantity", "total", "currency"
        orders = self.server.baskets.get(self.visitor, {}).values()
        self.answer(
            200, json.dumps([{name: each[name] for name in fields} for each in orders]), "application/json"
        )

    def answer(self, status: int, text: str, media_type: str = "text/plain") -> None:
        self.send_response(status)
        self.send_header("Content-Type", media_type)
        self.send_header("Set-Cookie", f"visitor={self.visitor}; HttpOnly; SameSite=Lax; Path=/")
        self.end_headers()
        self.wfile.write(text.encode())

    @cached_property
    def visitor(self) -> str:
        known = re.search(r"\bvisitor=([0-9a-f]{32})", self.headers.get("Cookie", ""))
        return known[1] if known else secrets.token_hex(16)

    def log_message(self, *_: object) -> None:
        """Paths hold the ids of orders, which are secrets."""


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="A small shop with a Viable configurator in its page.")
    parser.add_argument("--port", type=int, default=8001)
    parser.add_argument("--viable", default="http://127.0.0.1:8000", help="where Viable runs")
    parser.add_argument("--catalogue", default="bike", help="the slug of the product")
    parser.add_argument("--market", default="", help="one of its markets")
    given = parser.parse_args()
    with Shop(given.port, given.viable, given.catalogue, given.market) as shop:
        print(f"The shop is open at http://127.0.0.1:{shop.server_port}/", flush=True)
        with suppress(KeyboardInterrupt):
            shop.serve_forever()
