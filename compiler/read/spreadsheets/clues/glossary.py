"""What headings, names and titles mean, in the languages of `glossary.toml`."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from itertools import pairwise

_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_COMPOUND_PRICE = re.compile(r"(preis|prijs|pris|hinta|価格|价格)$")
_NUMBERED_PART = re.compile(r"(part|item|article|product|model|order|cat)\.?\s*#", re.IGNORECASE)
LONGEST_VERB = 5  # words
_LONGEST = 200  # letters that are looked at


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """In lower case, without accents, and with one space for any punctuation."""
    letters = unicodedata.normalize("NFKD", text[:_LONGEST].casefold())
    return " ".join(re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))))


@cache
def _lists() -> dict[str, frozenset[str]]:
    tables = tomllib.loads(files(__package__).joinpath("glossary.toml").read_text("utf-8"))
    return {
        f"{table}.{name}": frozenset(map(plain, words.split(",")))
        for table, lists in tables.items()
        for name, words in lists.items()
    }


def is_one(text: str, *lists: str) -> bool:
    """Whether the whole text is in one of the lists, such as `words.total`."""
    return any(plain(text) in _lists()[each] for each in lists)


def mentions(text: str, *lists: str) -> bool:
    """Whether a word of the text, or two in a row, are in one of the lists."""
    words = plain(text).split()
    phrases = {*words, *map(" ".join, pairwise(words))}
    return any(not phrases.isdisjoint(_lists()[each]) for each in lists)


def is_choice(text: str) -> bool:
    """Whether it names what customers commonly choose, such as `Colours` or `Width (mm)`."""
    if len(text) < 2:
        return False
    singulars = " ".join(re.sub("[sn]$", "", word) for word in plain(text).split())
    return mentions(text, "words.choice", "words.measure") or mentions(singulars, "words.choice")


def bare(heading: str) -> str:
    """Without what stands in brackets."""
    return _ASIDE.sub("", heading).strip() or heading


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> str:
    """The name of the list of headings that has it, or nothing."""
    if heading.strip() == "#" or (heading.startswith("#") and not plain(heading).startswith("of ")):
        return "remark"
    if _NUMBERED_PART.fullmatch(heading):
        return "sku"
    for name, words in _lists().items():
        if name.startswith("headings.") and plain(bare(heading)) in words:
            return name.removeprefix("headings.")
    return "excludes" if _denies_a_pair(plain(heading).split()) else ""


def _denies_a_pair(words: list[str]) -> bool:
    """As `Does not go with` and `nicht kombinierbar mit` do."""
    if not 1 < len(words) <= LONGEST_VERB or not is_one(words[-1], "words.pairing"):
        return False
    openings = words[0], " ".join(words[:2]), words[1] if is_one(words[0], "words.linking") else ""
    return any(opening and is_one(opening, "sheets.negation") for opening in openings)


def hint_of(heading: str) -> str:
    """What a longer heading suggests, such as `List price 2031` or `Net weight`. Its cells must agree."""
    for name in ("remark", "detail"):
        if mentions(heading, f"headings.{name}") and not _says_price(heading):
            return name
    # A `Price group` is chosen, and so is a `Net length`.
    measured = mentions(heading, "words.measure") and not _names_money(heading)
    if (measured or mentions(heading, "words.band")) and not mentions(heading, "words.per"):
        return ""
    for name in ("surcharge", "cost", "price"):
        if mentions(heading, f"headings.{name}"):
            return name
    return "price" if _says_price(heading) else ""


def _names_money(heading: str) -> bool:
    words = (word for word in plain(heading).split() if not is_one(word, "words.vague"))
    return any(is_one(word, "headings.price", "headings.surcharge") for word in words)


def names_base_price(text: str) -> bool:
    """As `Starting price`, `Base MSRP` and `Grundpreis (netto)` do."""
    priced = hint_of(text) == "price"
    return is_one(bare(text), "words.base_price") or (
        priced and mentions(text, "words.base_price", "words.base")
    )


def _says_price(heading: str) -> bool:
    compound = any(_COMPOUND_PRICE.search(word) for word in plain(heading).split())
    taxed = mentions(heading, "words.tax") and mentions(heading, "words.including")
    return compound or taxed or mentions(heading, "sheets.prices")


def forbids(name: str) -> bool:
    negated = mentions(name, "sheets.negation") and mentions(name, "sheets.allow", "sheets.doing")
    return (negated and not mentions(name, "sheets.partly")) or mentions(name, "sheets.forbid")
