"""Tells the author what the rules come to: clashes, failed test cases, and likely mistakes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from compiler.catalogue import Catalogue, Citation
from compiler.catalogue.conditions import Table
from compiler.catalogue.outline import NOT_APPLICABLE, Variable
from compiler.clock import is_past, now
from compiler.constraints import Problem
from compiler.diagnostics import Diagnostic
from compiler.encode.cnf import CnfWriter
from compiler.review.effort import Effort
from compiler.review.redundant_rules import redundant_rules
from compiler.review.repeats import in_every_instance, narrowed_variables
from engine.blame.allowance import Allowance
from engine.blame.clashing_rules import Blame
from engine.configurator import Configurator, Restriction
from engine.jit.struct import Flags
from engine.runs import Runs, complement, intersection, size_of, values_of

_MOST_WARNINGS = 100  # of each kind
_MOST_NAMED = 12  # rules or values in one message
_MOST_BLAMED = 50  # dead values of one variable
_MOST_GAPS = 8  # in a number; more come from a sum, and refuting each of those is slow
_BLAME_SECONDS = 5.0
_BLAME_SECONDS_IN_PARTS = 1.0  # where most of it would go on the rules of instances being there
_REDUNDANCY_EFFORT = 400_000_000  # rules checked, times the clauses that each is checked against


class Review:
    def __init__(self, catalogue: Catalogue, problem: Problem, writer: CnfWriter, deadline: float) -> None:
        self._catalogue, self._problem, self._writer, self._deadline = catalogue, problem, writer, deadline
        self._effort = Effort(writer.cnf)
        self._was_hurried = False  # the clock has ended the search for the cause of some warning

    def contradiction(self) -> list[Diagnostic]:
        """One error for the whole, and one at each rule of a minimal clash."""
        rules, minimal = self._blamed([], Allowance(max(self._deadline - now(), _BLAME_SECONDS) / 4))
        cause = f": {_named(rules)} {'cannot all' if len(rules) > 1 else 'can never'} hold"
        doubt = "" if minimal else " There was no time to narrow down the rules that clash."
        message = f"No product satisfies the rules{cause if rules else ''}.{doubt}"
        written = [rule for rule in rules if not rule.implicit] or rules
        errors = [Diagnostic("error", "contradiction", message, written[-1].location if rules else None)]
        for rule in rules[:_MOST_WARNINGS] if len(rules) > 1 else ():
            message = f"Rule {rule.id} is part of the contradiction{rule.text and ': '}{rule.text}"
            errors.append(Diagnostic("error", "clashing_rule", message, rule.location))
        return errors

    def failed_tests(self, start: Configurator) -> Iterator[Diagnostic]:
        for test in self._catalogue.expectations:
            choices = [Restriction(choice.variable, choice.values) for choice in test.choices]
            if start.admits(choices) != test.valid:
                found = f"are refused{self._because(choices)}" if test.valid else "are valid"
                message = f"Test “{test.name}” failed: its choices {found}."
                yield Diagnostic("error", "test_failed", message, test.location)

    def failed_checks(self, start: Configurator) -> Iterator[Diagnostic]:
        variables, failed = self._catalogue.outline.variables, set[Diagnostic]()
        for check in (each for each in self._catalogue.checks if each.diagnostic not in failed):
            example = start.example(check.condition)
            if example is None and check.products == "some":
                yield check.diagnostic
            elif example is not None and check.products == "no":
                failed.add(check.diagnostic)  # which a part's other instances would only repeat
                deciding = (at for at in start.deciding(check.condition, example) if at < len(variables))
                choices = ", ".join(
                    f"{variables[at].id} = {variables[at].value_id(example[at])}" for at in deciding
                )
                where = f"That is so with {choices}." if choices else "That is so in every product."
                yield replace(check.diagnostic, message=f"{check.diagnostic.message} {where}")

    def warnings(self, start: Configurator, solution: Flags | None) -> Iterator[Diagnostic]:
        """A solution of the CNF, if one is known, spares the search for another."""
        for kind, found in (
            ("values that can never be chosen", self._dead_values(start)),
            ("options that are always forced", self._forced_options(start)),
            ("rules that change nothing", self._redundant_rules(solution)),
        ):
            yield from islice(found, _MOST_WARNINGS)
            if next(found, None):
                yield Diagnostic(
                    "warning", "more_warnings", f"Only the first {_MOST_WARNINGS} {kind} are listed."
                )
        if is_past(self._deadline):
            message = "The compile budget ran out while looking for warnings. The catalogue is still exact."
            yield Diagnostic("warning", "review_cut_short", message)
        elif self._was_hurried:
            message = "Time ran out while tracing warnings to their rules. Some name none, or too many."
            yield Diagnostic("warning", "review_cut_short", message)

    def _dead_values(self, start: Configurator) -> Iterator[Diagnostic]:
        """One warning for the values of a variable that have the same cause."""
        for position, variable in narrowed_variables(self._catalogue.outline, start):
            if variable.kind == "text":
                continue
            by_cause: dict[str, list[tuple[int, int]]] = {}
            dead = list(_dead_runs(variable, start.domain(position)))
            blamed = 0 if variable.steps and len(dead) > _MOST_GAPS else _MOST_BLAMED
            for number, run in enumerate(dead):
                cause = self._because([Restriction(position, (run,))]) if number < blamed else ""
                by_cause.setdefault(cause, []).append(run)
            for cause, runs in by_cause.items():
                message = f"{_choice(variable, runs)} can never be chosen{cause}."
                yield Diagnostic("warning", "dead_value", message, variable.location)

    def _forced_options(self, start: Configurator) -> Iterator[Diagnostic]:
        outline = self._catalogue.outline
        by_design = {
            member for group in outline.groups if group.kind == "mandatory" for member in group.members
        }
        for position, variable in narrowed_variables(outline, start):
            domain: Runs = start.domain(position)
            value = domain[0][0]
            told_as_dead = (variable.kind, value) == ("boolean", 0)
            if size_of(domain) > 1 or variable.size == 1 or position in by_design or told_as_dead:
                continue
            rules = self._causes([Restriction(position, complement(domain, variable.size))])
            if not rules or not all(rule.implicit for rule in rules):
                because = f", because of {_named(rules)}" if rules else ""
                message = f"{_choice(variable, domain)} is always forced{because}."
                yield Diagnostic("warning", "forced_option", message, variable.location)

    def _redundant_rules(self, solution: Flags | None) -> Iterator[Diagnostic]:
        rules = self._catalogue.rules
        wide = {rule for rule, _ in self._problem.circuit.rules}  # which the clauses do not hold whole
        written = [at for at, rule in enumerate(rules) if not rule.citation.implicit and at not in wide]
        if len(rules) == 1 and isinstance(rules[0].condition, Table):
            return  # a lone table is the catalogue, even where it allows everything
        if len(written) > (most := _REDUNDANCY_EFFORT // len(self._writer.cnf.owner)):
            message = f"Only the last {most:,} of {len(written):,} rules were checked for changing nothing."
            yield Diagnostic("warning", "review_cut_short", message)
            written = written[-most:]
        found = redundant_rules(self._problem, self._writer, solution, written, self._deadline)
        for position in in_every_instance(self._catalogue, written, found):
            rule = rules[position].citation
            message = f"Rule {rule.id} changes nothing: it holds in every product that the other rules allow."
            yield Diagnostic("warning", "redundant_rule", message, rule.location)

    @cached_property
    def _blame(self) -> Blame:
        outline = self._catalogue.outline
        return Blame(self._writer.cnf, outline.prices, outline.base_price, self._problem.circuit)

    def _blamed(self, choices: Sequence[Restriction], allowance: Allowance) -> tuple[list[Citation], bool]:
        positions, minimal = self._blame.rules(choices, None, allowance)
        return [self._catalogue.rules[position].citation for position in positions], minimal

    def _causes(self, choices: Sequence[Restriction]) -> list[Citation]:
        """The circuit's solver does not count its work, so only a clock can limit it."""
        if (seconds := self._deadline - now()) <= 0:
            return []
        if self._problem.circuit.rules:
            has_parts = bool(self._catalogue.outline.parts)
            seconds = min(seconds, _BLAME_SECONDS_IN_PARTS if has_parts else _BLAME_SECONDS)
        with self._effort.question(seconds) as allowance:
            rules, minimal = self._blamed(choices, allowance)
        self._was_hurried |= not minimal and not allowance.seconds
        return rules

    def _because(self, choices: Sequence[Restriction]) -> str:
        rules = self._causes(choices)
        if self._catalogue.outline.parts:  # that an instance is there takes a rule for each of its variables
            rules = [rule for rule in rules if not rule.implicit] or rules
        return f", because of {_named(rules)}" if rules else ""


def _dead_runs(variable: Variable, domain: Runs) -> Iterator[tuple[int, int]]:
    """Steps in runs, other values one by one. A Boolean's false is told as a forced option instead."""
    dead, steps = complement(domain, variable.size), variable.step_count
    yield from intersection(dead, ((0, steps - 1),)) if steps else ()
    for value in values_of(intersection(dead, ((steps, variable.size),))):
        if variable.value_id(value) != NOT_APPLICABLE and (variable.kind, value) != ("boolean", 0):
            yield value, value


def _choice(variable: Variable, runs: Sequence[tuple[int, int]]) -> str:
    if variable.kind == "boolean" and runs[0][0] == 1:
        return variable.id
    names = [" to ".join(dict.fromkeys(map(variable.value_id, run))) for run in runs]
    return f"{variable.id} = {_listed(names)}"


def _named(rules: Sequence[Citation]) -> str:
    ordered = sorted(rules, key=lambda rule: rule.implicit)
    names = [f"{rule.id} ({rule.location})" if rule.location else rule.id for rule in ordered]
    return f"{'the rules' if len(rules) > 1 else 'the rule'} {_listed(names)}"


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (
        f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
    )
