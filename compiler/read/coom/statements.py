"""Parses a behavior into plain statements, each with all the conditions that stand before it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from compiler.language.wording import quoted
from compiler.read.coom.formulas import RELATIONS, FormulaParser
from compiler.read.coom.tokens import Token, Tokens
from compiler.read.coom.tree import Cell, Combinations, Expression, Operation, Statement
from compiler.read.report import Fault, Report, check_nesting

_ADVISORY = ("minimize", "maximize", "prefer", "hide", "readonly", "readwrite", "message")
_REFUSED = ("exists", "alldiff")


@dataclass(frozen=True, slots=True)
class Frame:
    """What a statement inherits from the blocks around it."""

    conditions: tuple[Expression, ...] = ()
    premises: tuple[str, ...] = ()  # the conditions as written
    explanation: str = ""
    defined: Mapping[str, Expression] = field(default_factory=dict)
    depth: int = 0

    def statement(
        self,
        kind: Literal["require", "imply", "default", "combinations"],
        body: Expression | Combinations,
        text: str,
        keyword: Token,
    ) -> Statement:
        text = f"if {' and '.join(self.premises)}, then {text}" if self.premises else text
        return Statement(kind, body, self.conditions, self.explanation, text, keyword.location)


def block(tokens: Tokens, frame: Frame, report: Report) -> Iterator[Statement]:
    """From behind its opening brace."""
    check_nesting(frame.depth, "The behavior", tokens.peek().location)
    for _ in tokens.until("}"):
        formulas = FormulaParser(tokens, frame.defined)
        if tokens.takes("define"):
            name = tokens.name("a name").text
            tokens.expect("=")
            frame = replace(frame, defined={**frame.defined, name: formulas.whole()})
            continue
        own = frame
        while word := tokens.takes("explanation", "condition", ";"):
            if word.text == "explanation":
                own = replace(own, explanation=tokens.name("a text in quotes").text)
            elif word.text == "condition":
                first, condition = tokens.peek(), formulas.whole()
                premises = (*own.premises, tokens.since(first))
                own = replace(own, conditions=(*own.conditions, condition), premises=premises)
        if tokens.takes("{"):
            yield from block(tokens, replace(own, depth=own.depth + 1), report)
        else:
            yield from _statements(tokens, formulas, own, report)


def _statements(tokens: Tokens, formulas: FormulaParser, frame: Frame, report: Report) -> Iterator[Statement]:
    keyword = tokens.takes("require", "imply", "default", "combinations", *_ADVISORY, *_REFUSED)
    if keyword is None:
        raise tokens.expected("'require', 'imply', 'default' or 'combinations'")
    if keyword.text in _REFUSED:
        raise Fault("unsupported", f"{quoted(keyword.text)} is not supported.", keyword.location)
    if keyword.text in _ADVISORY:
        message = f"{quoted(keyword.text)} does not change which products are valid, and is skipped."
        report.warn("skipped", message, keyword.location)
        _skip(tokens)
        return
    priority = tokens.whole_number() if keyword.text == "default" and tokens.takes("/") else 0
    first = tokens.peek()
    if keyword.text == "combinations":
        yield _combinations(tokens, formulas, frame, keyword)
    elif keyword.text != "imply" and _begins_table(tokens):
        yield from _derivations(tokens, formulas, frame, keyword)
    elif keyword.text == "require":
        yield frame.statement("require", formulas.whole(), tokens.since(first), keyword)
    else:
        target = formulas.path()
        equation = Operation("=", (target, formulas.after("=")), first.location)
        kind: Literal["imply", "default"] = "imply" if keyword.text == "imply" else "default"
        yield replace(frame.statement(kind, equation, tokens.since(first), keyword), priority=priority)


def _skip(tokens: Tokens) -> None:
    """To the end of the statement, which a line that begins with a sign carries on."""
    while not tokens.sees(";", "}") and not (tokens.peek().begins_line and tokens.peek().kind != "sign"):
        tokens.next()


def _combinations(tokens: Tokens, formulas: FormulaParser, frame: Frame, keyword: Token) -> Statement:
    first = tokens.peek()
    table = Combinations(_columns(tokens, formulas), [], [])
    text = f"the combinations of {tokens.since(first)}"
    while word := tokens.takes("allow", "forbid", ";"):
        if word.text != ";":
            (table.allow if word.text == "allow" else table.forbid).append(
                _row(tokens, formulas, table.columns)
            )
    if not table.allow and not table.forbid:
        raise tokens.expected("'allow' or 'forbid'")
    return frame.statement("combinations", table, text, keyword)


def _begins_table(tokens: Tokens) -> bool:
    """Brackets around a condition look like the columns of a table, but no row follows them."""
    ahead = _past_brackets(tokens, 0)
    if ahead and tokens.sees("condition", ahead=ahead):
        ahead = _past_brackets(tokens, ahead + 1)
    return bool(ahead) and tokens.sees("(", ahead=ahead + tokens.sees(";", ahead=ahead))


def _past_brackets(tokens: Tokens, ahead: int) -> int:
    """Zero if none open there."""
    depth = 0
    while (depth or tokens.sees("(", ahead=ahead)) and tokens.peek(ahead).kind != "end":
        depth += tokens.sees("(", ahead=ahead) - tokens.sees(")", ahead=ahead)
        ahead += 1
        if not depth:
            return ahead
    return 0


def _derivations(
    tokens: Tokens, formulas: FormulaParser, frame: Frame, keyword: Token
) -> Iterator[Statement]:
    """Each row says of each target what it is while the row's conditions hold."""
    first, targets = tokens.peek(), _columns(tokens, formulas)
    columns = _columns(tokens, formulas) if tokens.takes("condition") else ()
    heading = tokens.since(first)
    while tokens.sees("(", ";"):
        if tokens.takes(";"):
            continue
        first, values = tokens.peek(), _row(tokens, formulas, targets)
        cells = zip(columns, _row(tokens, formulas, columns) if columns else (), strict=True)
        conditions = (_matches(column, cell) for column, cell in cells if cell)
        row = replace(frame, conditions=(*frame.conditions, *conditions))
        kind: Literal["require", "default"] = "require" if keyword.text == "require" else "default"
        for target, cell in zip(targets, values, strict=True):
            if cell:
                yield row.statement(kind, _matches(target, cell), f"{heading}: {tokens.since(first)}", first)


def _matches(column: Expression, cell: Cell) -> Expression:
    tests = tuple(Operation(relation, (column, value), value.location) for relation, value in cell or ())
    return tests[0] if len(tests) == 1 else Operation("||", tests, column.location)


def _columns(tokens: Tokens, formulas: FormulaParser) -> tuple[Expression, ...]:
    opening = tokens.expect("(")
    if not (columns := tuple(formulas.whole() for _ in tokens.until(")"))):
        raise Fault("syntax", "A table needs a column.", opening.location)
    return columns


def _row(tokens: Tokens, formulas: FormulaParser, columns: tuple[Expression, ...]) -> tuple[Cell, ...]:
    def atom() -> tuple[str, Expression]:
        relation = tokens.takes(*RELATIONS)
        return relation.text if relation else "=", formulas.whole(in_row=True)

    opening, cells = tokens.expect("("), list[Cell]()
    for _ in tokens.until(")"):
        if tokens.takes("-*-"):
            cells.append(None)
        else:
            cells.append(tuple(atom() for _ in tokens.until(")")) if tokens.takes("(") else (atom(),))
    if len(cells) != len(columns):
        message = f"The table has {len(columns)} columns, but this row has {len(cells)} cells."
        raise Fault("row_length", message, opening.location)
    return tuple(cells)
