"""A generated family of catalogues."""

import json
import random
from itertools import pairwise

MODULES = 50, 500


def machine(modules: int) -> bytes:
    """A product of modules with six options each. Every module depends on the one series of the whole."""
    chance, variables, rules = random.Random(0), {"series": {"values": list("abcd")}}, []
    for module in range(modules):
        names = [f"m{module}_{option}" for option in range(6)]
        variables |= {name: {"values": list("pqrst")} for name in names}
        for one, other in [*pairwise(names), (names[0], names[3]), (names[1], names[5])]:
            rules.append(
                f"{one} == {chance.choice('pqrst')} => {other} in [{', '.join(chance.sample('pqrst', 3))}]"
            )
        rules.append(
            f"series == {chance.choice('abcd')} => {chance.choice(names)} != {chance.choice('pqrst')}"
        )
    return json.dumps({"variables": variables, "rules": [{"rule": rule} for rule in rules]}).encode()
