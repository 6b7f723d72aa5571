"""Placing orders on the lamp."""

import csv
import io

from tests.app.sources import LAMP, artifact

CONTACT = {"name": "Änne Kundin", "email": "anne@customer.example"}


def open_session(service, catalogue="lamp", **chosen):
    """Returns its path."""
    choices = [{"op": "assign", "variable": name, "value": value} for name, value in chosen.items()]
    opened = service.post("/sessions", json={"catalogue": catalogue, "choices": choices})
    return "/sessions/" + opened.raise_for_status().json()["id"]


def lamp_session(service):
    service.install("lamp", artifact(LAMP))
    return open_session(service, bulb="halogen")


def place(service, session, **body):
    answer = service.post(f"{session}/order", json=body)
    assert answer.status_code == 201, answer.text
    return answer.json()


def sell_out(service, variable, *values, catalogue="lamp"):
    listed = {"unavailable": [{"variable": variable, "values": values}]}
    service.put(
        f"/catalogues/{catalogue}/availability", json=listed, headers=service.admin
    ).raise_for_status()


def as_admin(service, path, **query):
    return service.get(f"/admin{path}", params=query, headers=service.admin).raise_for_status()


def received(service, **query):
    return as_admin(service, "/orders", **query).json()["orders"]


def rows_of(answer):
    return list(csv.DictReader(io.StringIO(answer.content.decode("utf-8-sig"), newline="")))
