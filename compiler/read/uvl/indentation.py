"""Which line of a feature tree stands under which."""

from compiler.read.report import Fault, Report
from compiler.read.uvl.lines import END, Line

GROUP_WORDS = ("mandatory", "optional", "alternative", "or")
_TAB_WIDTHS = (4, 8, 2, 3, 1)


def depths_of(lines: list[Line], report: Report) -> list[int]:
    """The level of each line: 0 for the root, odd for groups, and even for features."""
    indents = "".join({line.indent for line in lines})
    if "\t" not in indents or not indents.strip("\t"):
        return _depths(lines, _TAB_WIDTHS[0], report)

    # Tabs and spaces are mixed. That is harmless if every tab width that makes a tree makes the same one.
    readings = []
    for width in _TAB_WIDTHS:
        try:
            depths = _depths(lines, width, None)
        except Fault:
            continue
        if depths.count(0) == 1 and all(map(_fits, lines, depths)):
            readings.append(depths)
    for line, *levels in zip(lines, *readings, strict=True):
        if len(set(levels)) > 1:
            message = "Tabs and spaces are mixed, so the level of this line is unclear."
            raise line.fault("indentation", f"{message} Indent with one of them.")
    return readings[0] if readings else _depths(lines, _TAB_WIDTHS[0], report)


def is_group(line: Line) -> bool:
    return line.tokens[0] == "[" or (line.tokens[0].lower() in GROUP_WORDS and line.tokens[1] == END)


def _fits(line: Line, depth: int) -> bool:
    return is_group(line) if depth % 2 else line.tokens[0] not in (*GROUP_WORDS, "[")


def _depths(lines: list[Line], tab_width: int, report: Report | None) -> list[int]:
    depths = []
    widths: list[int] = []  # of the lines that the current one stands under
    for line in lines:
        width = len(line.indent.expandtabs(tab_width))
        outdented = False
        while widths and width < widths[-1]:
            widths.pop()
            outdented = True
        if not widths or width > widths[-1]:
            widths.append(width)
            if outdented:
                fault = line.fault("indentation", "The indentation of this line matches no line above it.")
                if report is None:
                    raise fault
                report.add(fault.diagnostic)
        depths.append(len(widths) - 1)
    return depths
