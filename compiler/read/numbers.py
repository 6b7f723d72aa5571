"""Fields that must hold a number."""

from decimal import Decimal

from compiler.diagnostics import Location
from compiler.language.numerals import is_ambiguous, number_in
from compiler.language.wording import quoted
from compiler.read.report import Fault


def parse_number(text: str, location: Location | None) -> Decimal:
    number = number_in(text)
    if number is not None:
        return number
    if is_ambiguous(text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        message = f"{quoted(text)} could mean {whole} or {fraction}. Write it in one of these two ways."
        raise Fault("ambiguous_number", message, location)
    raise Fault("number", f"{quoted(text)} is not a number. Write one such as 12 or 12.50.", location)


def parse_count(text: str, location: Location | None) -> int:
    number = parse_number(text, location)
    if number < 0 or number != int(number):
        raise Fault("number", f"{quoted(text)} must be a whole number, 0 or more.", location)
    return int(number)
