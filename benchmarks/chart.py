"""The chart in docs/performance.md: pairs of times on a logarithmic scale."""

import math
from collections.abc import Iterator, Mapping

_TICKS = ("1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s")
_SERIES = (("Engine", "#1d5c8c"), ("Strongest SAT baseline", "#c9a227"))
_LEFT, _DECADE, _TOP, _ROW, _BAR = 130, 75, 44, 52, 18  # pixels


def chart(times: Mapping[str, tuple[float, float]]) -> str:
    """Of seconds, by catalogue."""
    width, height = _LEFT + _DECADE * len(_TICKS), _TOP + _ROW * len(times) + 30
    frame = f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13"'
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>',
        "<title>Mean time of a step, for the engine and the strongest SAT baseline</title>",
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
        *_axis(height - 30),
        *_bars(times),
        "</svg>\n",
    ]
    return "\n".join(lines)


def _axis(bottom: int) -> Iterator[str]:
    for decade, tick in enumerate(_TICKS):
        x = _LEFT + _DECADE * decade
        yield f'<path d="M{x} {_TOP - 8}V{bottom}" stroke="#ddd"/>'
        yield f'<text x="{x}" y="{bottom + 20}" text-anchor="middle" fill="#555">{tick}</text>'
    for place, (name, colour) in enumerate(_SERIES):
        x = _LEFT + 90 * place
        yield f'<rect x="{x}" y="12" width="14" height="14" fill="{colour}"/>'
        yield f'<text x="{x + 20}" y="24">{name}</text>'


def _bars(times: Mapping[str, tuple[float, float]]) -> Iterator[str]:
    for row, (name, pair) in enumerate(times.items()):
        top = _TOP + _ROW * row
        yield f'<text x="{_LEFT - 10}" y="{top + _BAR + 4}" text-anchor="end">{name}</text>'
        for place, (seconds, (_, colour)) in enumerate(zip(pair, _SERIES, strict=True)):
            y, length = top + _BAR * place, _DECADE * math.log10(seconds * 1e6)
            yield f'<rect x="{_LEFT}" y="{y}" width="{length:.0f}" height="{_BAR - 2}" fill="{colour}"/>'
