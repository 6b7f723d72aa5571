"""The database is the truth: replicas, caches and retries must not show."""

import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from random import Random

from app.configuration.choices import from_json
from app.sessions import service as sessions_service
from app.sessions.session import Session
from compiler.artifact import dump
from compiler.options import Options
from compiler.pipeline import compile_catalogue
from engine.errors import Unproved
from tests.app.sessions.shop import Visit, refusal
from tests.reference.customer import Oracle, made
from tests.reference.random_catalogues import random_catalogue


class Expected:
    """A session as the plainest program would keep it. Each action tells whether it is accepted."""

    def __init__(self, oracle):
        self.oracle, self.past, self.choices, self.future = oracle, [], (), []

    def become(self, choices):
        if accepted := bool(self.oracle.remaining(choices)):
            self.past, self.choices, self.future = [*self.past, self.choices], choices, []
        return accepted

    def shift(self, source, target):
        if accepted := bool(source):
            target.append(self.choices)
            self.choices = source.pop()
        return accepted

    def any_action(self, random, budgets):
        action = random.choice(
            ["choose"] * 6 + ["undo", "undo", "redo", "redo", "retract", "retract", "reset"]
        )
        if action == "choose":
            choice = self.oracle.any_choice(random, budgets)
            return choice.op, asdict(choice), self.become(made(self.choices, choice))
        if action == "retract":
            variable = random.choice(self.oracle.variables).id
            kept = tuple(each for each in self.choices if each.variable != variable)
            return action, {"variable": variable}, self.become(kept)
        if action == "reset":
            return action, {}, self.become(())
        stacks = (self.past, self.future) if action == "undo" else (self.future, self.past)
        return action, {}, self.shift(*stacks)


def test_deltas_from_any_replica_add_up_to_the_valid_domains(service, start_service):
    replicas = [service, service, start_service(), start_service(session_cache=1)]
    for seed in range(1, 9):
        oracle, random, one_diagram = Oracle(random_catalogue(seed, priced=True)), Random(seed), seed % 4 > 0
        options = Options() if one_diagram else Options(nodes=1)
        service.install(f"random{seed}", dump(compile_catalogue(oracle.catalogue, options)))
        visit, expected = Visit(service, f"random{seed}"), Expected(oracle)
        for _ in range(40):
            before = oracle.offer(expected.choices)
            action, body, accepted = expected.any_action(random, budgets=one_diagram)
            response = visit.send(f"{action}?view=delta", through=random.choice(replicas), **body)
            assert response.status_code == (200 if accepted else 409)
            if accepted:
                delta, after = response.json(), oracle.offer(expected.choices)
                changed = {
                    name
                    for old, new in zip(before, after, strict=True)
                    for name in new
                    if old[name] != new[name]
                }
                for part, whole in zip(("domains", "ranges"), after, strict=True):
                    assert delta[part] == {name: whole[name] for name in changed & whole.keys()}
                assert tuple(map(from_json, delta["choices"])) == expected.choices
                assert (delta["can_undo"], delta["can_redo"]) == (bool(expected.past), bool(expected.future))
        assert all(visit.get(through=replica) == visit.get() for replica in replicas)


def test_concurrent_actions_through_two_replicas_are_all_applied_in_some_order(visit, start_service):
    replicas = [visit.client, start_service()]

    def remove(step):
        return visit.do("remove", through=replicas[step % 2], variable="stem", values=[80 + step / 2])

    with ThreadPoolExecutor(12) as clients:
        answers = sorted(clients.map(remove, range(60)), key=lambda answer: answer["revision"])
    final = visit.get(through=start_service())
    assert (final, final["ranges"]["stem"]) == (answers[-1], [["110", "120"]])
    assert [answer["choices"] for answer in answers] == [final["choices"][:length] for length in range(1, 61)]


def test_if_match_refuses_an_older_revision_even_on_a_replica_that_is_behind(visit, start_service):
    other = start_service()
    etag = visit.send("assign", through=other, variable="lights", value=True).headers["etag"]
    assert etag == '"1"'
    stale = visit.send("undo", headers={"If-Match": '"0"'})
    assert (refusal(stale), stale.json()["revision"]) == ((412, "outdated"), 1)
    for through, tag in [(visit.client, etag), (other, "2"), (visit.client, '"0", W/"3"'), (other, "*")]:
        visit.do("reset", through=through, headers={"If-Match": tag})


def test_a_retry_gets_the_first_answer_and_is_applied_once(visit, start_service):
    other, headers = start_service(), {"Idempotency-Key": "one", "If-Match": '"1"'}
    visit.assign("fork", "rigid", through=other)

    def attempt(through):
        return visit.assign(
            "frame", "carbon", "?on_conflict=repair&view=delta", through=through, headers=headers
        )

    with ThreadPoolExecutor(6) as clients:
        first, *others = clients.map(attempt, [visit.client, other] * 3)
    later = visit.assign("colour", "red")
    assert first["retracted"] == ["fork"] and later["revision"] == 3
    assert all(each == first for each in (*others, attempt(start_service())))
    assert refusal(visit.send("undo", headers=headers)) == (422, "key_reused")
    assert visit.get() == later


def test_a_step_that_cannot_be_proved_in_time_changes_nothing(visit, monkeypatch):
    preview = Session.preview

    def too_late(*arguments):
        preview(*arguments)
        raise Unproved

    with monkeypatch.context() as patch:
        patch.setattr(Session, "preview", too_late)
        assert refusal(visit.send("assign", variable="frame", value="carbon")) == (503, "unproved")
    assert visit.assign("lights", True, "?view=delta")["domains"] == {"lights": ["true"]}


def test_slow_explanations_hold_up_no_step(shop, visit, monkeypatch):
    explain, begun, go_on = sessions_service.explain, threading.Event(), threading.Event()

    def slow(conflict):
        begun.set()
        assert go_on.wait(30)
        return explain(conflict)

    monkeypatch.setattr(sessions_service, "explain", slow)
    visit.assign("frame", "carbon")
    with ThreadPoolExecutor(6) as clients:
        refused = [clients.submit(visit.send, "assign", variable="fork", value="rigid") for _ in range(6)]
        assert begun.wait(30)
        visit.assign("lights", True, "?include=alternatives")
        Visit(shop).do("budget", max_price=600)
        assert not any(each.done() for each in refused)
        go_on.set()
    assert {refusal(each.result()) for each in refused} == {(409, "conflict")}
