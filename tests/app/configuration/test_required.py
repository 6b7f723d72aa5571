import itertools

import pytest

from app.configuration.choices import Assign
from app.configuration.completion import completion
from app.configuration.configuration import Configuration
from app.configuration.required import open_required
from app.configuration.state import state
from tests.app.configuration.products import written


@pytest.fixture(scope="module")
def door():
    return written("""
variables:
  width: {type: number, min: 6, max: 12, default: 9, required: true}
  leaf: [3, 4, 5, 6]
  sign: boolean
  name: {type: text, required: true, when: sign}
  locks: {type: set, values: [key, code], required: true}
rules: [width == 2 * leaf]
""")


@pytest.mark.parametrize(
    ("choices", "still_open"),
    [
        ({}, ["width", "locks"]),
        ({"width": "8", "locks.code": "false"}, []),
        ({"leaf": "4"}, ["locks"]),
        ({"sign": "true", "name": ""}, ["width", "name", "locks"]),
        ({"name": "Office"}, ["width", "locks"]),
    ],
)
def test_a_variable_is_open_until_the_customer_decides_it(door, choices, still_open):
    configuration = Configuration(door, tuple(itertools.starmap(Assign, choices.items())))
    assert state(configuration)["required"] == still_open


def test_a_completion_decides_nothing_for_the_customer(door):
    filled = completion(Configuration(door), "defaults").choices
    assert open_required(Configuration(door, filled)) == ["width", "locks"]
