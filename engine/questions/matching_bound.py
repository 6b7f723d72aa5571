"""What AllDifferent adds to a bound on the cost: the duals of its cheapest matching.

A solution uses each key at most once. So with any toll on the keys, it costs at least its tolled values
less all the tolls. The Hungarian method finds the tolls that make this bound highest.
"""

import math

import numpy as np

from engine.jit.decorators import kernel
from engine.jit.struct import Floats
from engine.stepping.all_different import key_of
from engine.stepping.domains import next_value
from engine.stepping.state import Engine
from engine.stored.arrays import NONE


@kernel
def levy_tolls(engine: Engine, distinct: int, cost: Floats) -> float:
    """Adds the tolls to the costs of the members' values, and returns their sum."""
    distincts, variables, keys = engine.distincts, engine.variables, len(engine.matching.owner)
    members = range(distincts.first_member[distinct], distincts.first_member[distinct + 1])
    toll, owner, paid = np.zeros(keys), np.full(keys, NONE), np.zeros(keys)  # the owner's cost, without toll
    for newcomer in members:
        # Dijkstra's search for the cheapest chain of members, each taking the next one's key, to a free key.
        distance, settled = np.full(keys, math.inf), np.zeros(keys, np.bool_)
        previous, offer = np.full(keys, NONE), np.zeros(keys)
        member, key, so_far = newcomer, NONE, 0.0
        while member != NONE:
            variable = distincts.member_variable[member]
            value = next_value(engine, variable, 0)
            while value < variables.size[variable]:
                other, price = key_of(engine, member, value), cost[variables.first_value[variable] + value]
                if so_far + price + toll[other] < distance[other] and not settled[other]:
                    distance[other], previous[other], offer[other] = so_far + price + toll[other], key, price
                value = next_value(engine, variable, value + 1)
            key = NONE
            for other in range(keys):
                if not settled[other] and (key == NONE or distance[other] < distance[key]):
                    key = other
            settled[key], member, so_far = True, owner[key], distance[key] - paid[key] - toll[key]
        for other in range(keys):
            if settled[other]:
                toll[other] += distance[key] - distance[other]
        while key != NONE:
            owner[key] = newcomer if previous[key] == NONE else owner[previous[key]]
            paid[key], key = offer[key], previous[key]
    for member in members:
        variable = distincts.member_variable[member]
        for value in range(variables.size[variable]):
            cost[variables.first_value[variable] + value] += toll[key_of(engine, member, value)]
    total = 0.0
    for each in toll:
        total += each
    return total
