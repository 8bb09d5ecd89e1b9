"""Curves over the letters of a word, drawn as SVG."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.support.atomic import write_files
from linguistica_py.support.markup import visible
from linguistica_py.support.paths import AnyPath

# Blue and vermilion stay apart in every common kind of colour blindness; the dashes do so in print.
_STROKES = ('stroke="#0072b2"', 'stroke="#d55e00" stroke-dasharray="7 4"')
_LEFT, _TOP, _RIGHT, _BOTTOM, _HEIGHT, _MIN_WIDTH = 50, 62, 24, 40, 170, 340


class Panel(NamedTuple):
    """Two curves on one pair of axes. They have a value for each unit, or for each gap and both edges."""

    title: str
    units: Sequence[str]
    curves: Mapping[str, Sequence[float]]  # a value that is not finite leaves a hole
    marks: Mapping[str, int] = {}  # named points of the curves, counted from 1


def write_plot(path: AnyPath, rows: Sequence[Sequence[Panel]], inputs: Iterable[AnyPath]) -> None:
    """Write rows of panels to an SVG file, which must not be one of `inputs`."""
    if not rows:
        raise InputError(f"There is nothing to draw in {path}. Name the words whose curves you want.")
    if Path(path).suffix.lower() != ".svg":
        raise InputError(f"Cannot write {path}: plots are SVG. Give a name that ends in .svg.")
    write_files({Path(path): svg(rows)}, inputs=inputs)


def svg(rows: Sequence[Sequence[Panel]]) -> str:
    """A self-contained drawing of rows of panels."""
    inner = max(_MIN_WIDTH, *(_room(panel.units) for row in rows for panel in row))
    across, down = _LEFT + inner + _RIGHT, _TOP + _HEIGHT + _BOTTOM
    width, height = across * max(map(len, rows)), down * len(rows)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222">',
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
    ]
    for y, row in enumerate(rows):
        for x, panel in enumerate(row):
            place = f"translate({x * across + _LEFT} {y * down + _TOP})"
            lines += [f'<g transform="{place}">', *_panel(panel, inner), "</g>"]
    return "\n".join([*lines, "</svg>", ""])


def _room(units: Sequence[str]) -> int:
    return len(units) * (14 + 10 * max(map(len, units)))


def _panel(panel: Panel, width: int) -> Iterator[str]:
    ticks = _ticks([value for curve in panel.curves.values() for value in curve if math.isfinite(value)])
    step = width / len(panel.units)

    def height(value: float) -> float:
        return _HEIGHT * (ticks[-1] - value) / (ticks[-1] - ticks[0])

    yield _text(0, -42, panel.title, 'font-size="14" font-weight="bold"')
    for tick in ticks:
        yield f'<path d="M0 {height(tick):.1f}H{width}" stroke="{"#888" if tick == 0 else "#e4e4e4"}"/>'
        yield _text(-8, height(tick) + 4, f"{tick:g}", 'text-anchor="end"')
    for place, unit in enumerate(panel.units):
        yield _text((place + 0.5) * step, _HEIGHT + 22, unit, 'text-anchor="middle" font-size="16"')
    for point in sorted(set(panel.marks.values())):
        names = ", ".join(name for name, marked in panel.marks.items() if marked == point)
        x = (point - 0.5) * step
        yield f'<path d="M{x:.1f} 0V{_HEIGHT}" stroke="#888" stroke-dasharray="2 3"/>'
        yield _text(-2, x - 4, names, 'transform="rotate(-90)" text-anchor="end" font-size="11"')
    for number, ((name, curve), stroke) in enumerate(zip(panel.curves.items(), _STROKES, strict=True)):
        yield f'<path d="M{number * 150} -22h26" {stroke} stroke-width="2"/>'
        yield _text(number * 150 + 32, -18, name, "")
        shift = 0.5 if len(curve) == len(panel.units) else 0.0
        points = {
            k: ((k + shift) * step, height(value)) for k, value in enumerate(curve) if math.isfinite(value)
        }
        line = "".join(f"{'L' if k - 1 in points else 'M'}{x:.1f} {y:.1f}" for k, (x, y) in points.items())
        yield f'<path d="{line}" fill="none" {stroke} stroke-width="2"/>'
        for k, (x, y) in points.items():
            tip = f"<title>{escape(name)}: {curve[k]:.4g}</title>"
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="#fff" {stroke.split()[0]}>{tip}</circle>'


def _ticks(values: Sequence[float]) -> list[float]:
    """Up to seven round numbers that span 0 and the values.

    >>> _ticks([-0.7, 4.2])
    [-1.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0]
    """
    low, high = min([0.0, *values]), max([1.0, *values])
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if (high - low) / (power * factor) <= 5)
    return [k * step for k in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _text(x: float, y: float, text: str, style: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(visible(text))}</text>'
