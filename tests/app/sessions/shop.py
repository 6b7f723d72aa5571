"""A small catalogue, and a customer of it."""

import functools

from compiler.artifact import dump
from compiler.options import Options
from compiler.pipeline import compile_file

BIKE = """
name: Bike
currency: EUR
base_price: 500
variables:
  frame: {values: [steel, {id: carbon, price: 400, sku: F-2}], default: steel}
  fork: {values: [rigid, {id: aero, price: 100}]}
  colour: {values: [{id: red, price: 20}, black, white], default: red}
  lights: {type: boolean, price: 35}
  stem: {type: number, min: 80, max: 120, step: 0.5}
rules:
  - id: matching-fork
    rule: frame == carbon <=> fork == aero
    message: The fork must match the frame.
  - id: short-stem
    rule: frame == carbon => stem <= 100
"""


@functools.cache
def artifact(yaml: str, **options) -> bytes:
    return dump(compile_file("bike.yaml", yaml.encode(), Options(**options)))


def refusal(response) -> tuple[int, str]:
    assert response.headers["content-type"] == "application/problem+json"
    return response.status_code, response.json()["code"]


def substance(state: dict) -> dict:
    """What follows from the choices alone."""
    return {key: state[key] for key in state.keys() - {"id", "revision", "can_undo", "can_redo"}}


class Visit:
    def __init__(self, client, catalogue="bike", **opening) -> None:
        response = client.post("/sessions", json={"catalogue": catalogue, **opening})
        assert response.status_code == 201, response.text
        self.client, self.opened = client, response.json()
        self.path = f"/sessions/{self.opened['id']}"

    def send(self, action, *, through=None, headers=None, **body):
        return (through or self.client).post(f"{self.path}/{action}", json=body or None, headers=headers)

    def do(self, action, **arguments) -> dict:
        response = self.send(action, **arguments)
        assert response.status_code == 200, response.text
        return response.json()

    def assign(self, variable, value, query="", **arguments) -> dict:
        return self.do(f"assign{query}", variable=variable, value=value, **arguments)

    def get(self, rest="", through=None) -> dict:
        response = (through or self.client).get(self.path + rest)
        assert response.status_code == 200, response.text
        return response.json()
