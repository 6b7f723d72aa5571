"""A webhook receiver and a mail server on the loopback address."""

import json
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from aiosmtpd.controller import Controller

from harness.servers import free_port


class Post(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def order(self):
        return json.loads(self.body)["data"]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver, length = self.server, int(self.headers["content-length"])
        if len(body := self.rfile.read(length)) < length:
            return
        receiver.posts.append(Post(self.path, dict(self.headers), body))
        receiver.awake.wait()
        self.send_response(receiver.status)
        for name, value in receiver.answer_headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_):
        pass


class WebhookReceiver(ThreadingHTTPServer):
    """It answers with `status` and `answer_headers`, and hangs while it is not `awake`."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/orders"
        self.posts, self.status, self.answer_headers = [], 204, {}
        self.awake = threading.Event()
        self.awake.set()
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def handle_error(self, *_):
        """A sender that was killed, or has given up, is no news."""

    def __exit__(self, *_):
        self.awake.set()
        self.shutdown()
        self.server_close()


class Mailbox:
    def __init__(self):
        self.port, self.mails, self.answer = free_port(), [], "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.mails.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        return self.answer


@contextmanager
def mail_server(**options):
    mailbox = Mailbox()
    controller = Controller(
        mailbox, "127.0.0.1", mailbox.port, ready_timeout=60, server_hostname="localhost", **options
    )
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()


def add_receiver(service, address, kind="webhook"):
    added = service.post("/admin/receivers", json={"kind": kind, "address": address}, headers=service.admin)
    return added.raise_for_status().json()
