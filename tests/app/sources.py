"""Catalogues for the tests of the service."""

from functools import cache
from itertools import combinations

from compiler.artifact import dump
from compiler.pipeline import compile_file

LAMP = b"""\
name: Lamp
currency: EUR
base_price: 20
variables:
  shade: {values: [paper, {id: glass, price: 15}]}
  bulb: {values: [led, halogen]}
  dimmer: {type: boolean, price: 5}
rules:
  - {id: heat, rule: bulb == halogen => shade == glass, message: Paper burns.}
"""

# Glass costs more, halogen is no longer possible, and there is a cord.
NEXT_LAMP = b"""\
name: Lamp
currency: EUR
base_price: 20
variables:
  shade: {values: [paper, {id: glass, price: 18}]}
  bulb: {values: [led, halogen]}
  dimmer: {type: boolean, price: 5}
  cord: {values: [short, long]}
rules:
  - {id: ban, rule: bulb != halogen}
"""

MISSPELT_LAMP = LAMP.replace(b"shade == glass", b"shade == glas")


def switches(count):
    """Any switch can be set at any time, so no action on them is ever refused."""
    return ("variables:\n" + "".join(f"  s{n}: {{type: boolean}}\n" for n in range(count))).encode()


def pigeons(holes):
    """DIMACS for one pigeon too many. With twenty holes, no compile of it ends by itself."""
    nests = [range(1 + holes * pigeon, 1 + holes * (pigeon + 1)) for pigeon in range(holes + 1)]
    apart = [(-a, -b) for hole in zip(*nests, strict=True) for a, b in combinations(hole, 2)]
    clauses = [" ".join(map(str, (*clause, 0))) for clause in (*nests, *apart)]
    return "\n".join([f"p cnf {holes * (holes + 1)} {len(clauses)}", *clauses]).encode()


@cache
def artifact(source):
    return dump(compile_file("catalogue.yaml", source))
