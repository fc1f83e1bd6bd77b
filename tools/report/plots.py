"""Two kinds of SVG plot, on logarithmic axes: lines, and rows of dots."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape

# Okabe and Ito's palette, which stays distinct under colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")
WIDTH = 560
CHARACTER_WIDTH = 6.6

Format = Callable[[float], str]


def number(value: float) -> str:
    for suffix, size in (("G", 1e9), ("M", 1e6), ("k", 1e3)):
        if value >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


@dataclass(frozen=True)
class Series:
    name: str
    points: Sequence[tuple[float, float]]
    colour: int
    dashed: bool = False
    joined: bool = True


class Axis:
    """Maps positive values, with a margin, onto the pixels from `start` to `end`."""

    def __init__(self, values: Iterable[float], start: float, end: float) -> None:
        logs = [math.log10(value) for value in values]
        margin = max(0.04 * (max(logs) - min(logs)), 0.03)
        self.low, self.high = min(logs) - margin, max(logs) + margin
        self.start, self.end = start, end

    def __call__(self, value: float) -> float:
        fraction = (math.log10(value) - self.low) / (self.high - self.low)
        return round(self.start + fraction * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        """The densest round values that leave room for their labels."""
        decades = range(math.floor(self.low), math.ceil(self.high) + 1)
        for steps in ((1, 1.2, 1.5, 2, 3, 4, 5, 7), (1, 2, 3, 5), (1, 3), (1,)):
            values = [step * 10.0**decade for decade in decades for step in steps]
            values = [value for value in values if self.low <= math.log10(value) <= self.high]
            if len(values) <= 9:
                break
        return values


def text(x: float, y: float, content: str, anchor: str = "start", style: str = "") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" {style}>{escape(content)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str, dashed: bool = False) -> str:
    return f'<path d="M{x1:g} {y1:g}L{x2:g} {y2:g}" {stroke(colour, dashed)}/>'


def stroke(colour: str, dashed: bool) -> str:
    return f'stroke="{colour}"' + (' stroke-dasharray="5 3"' if dashed else "")


def dot(x: float, y: float, radius: float, colour: str, tip: str) -> str:
    circle = f'<circle cx="{x:g}" cy="{y:g}" r="{radius:g}" fill="{colour}">'
    return f"{circle}<title>{escape(tip)}</title></circle>"


def colour_of(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def document(title: str, height: float, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height:g}" '
        f'viewBox="0 0 {WIDTH} {height:g}" font-family="sans-serif" font-size="11" role="img">'
        f'<title>{escape(title)}</title><rect width="{WIDTH}" height="{height:g}" fill="#fff"/>'
        + text(8, 20, title, style='font-size="13" font-weight="bold"')
        + "".join(parts)
        + "</svg>"
    )


def legend(entries: Iterable[tuple[str, int, bool]], top: float) -> tuple[list[str], float]:
    """Rows of (name, colour, dashed) from `top` down, and where they end."""
    parts, x, y = [], 12.0, top
    for name, colour, dashed in entries:
        width = 36 + CHARACTER_WIDTH * len(name)
        if x + width > WIDTH:
            x, y = 12, y + 16
        parts.append(f'<g stroke-width="2">{line(x, y, x + 18, y, colour_of(colour), dashed)}</g>')
        parts.append(text(x + 22, y + 4, name))
        x += width
    return parts, y + 16


def lines(
    title: str,
    x_label: str,
    series: list[Series],
    y_format: Format = number,
    marks: Sequence[tuple[float, str]] = (),
    x_format: Format = number,
) -> str:
    """`marks` are labelled vertical rules."""
    left, right, top, bottom = 62, WIDTH - 14, 32, 270
    x = Axis((point[0] for one in series for point in one.points), left, right)
    y = Axis((point[1] for one in series for point in one.points), bottom, top)
    parts = [text((left + right) / 2, bottom + 30, x_label, "middle")]
    for tick in x.ticks():
        parts.append(line(x(tick), top, x(tick), bottom, "#e8e8e8"))
        parts.append(text(x(tick), bottom + 14, x_format(tick), "middle"))
    for tick in y.ticks():
        parts.append(line(left, y(tick), right, y(tick), "#e8e8e8"))
        parts.append(text(left - 6, y(tick) + 4, y_format(tick), "end"))
    for index, (at, label) in enumerate(marks):
        parts.append(line(x(at), top, x(at), bottom, "#555", dashed=True))
        parts.append(text(x(at) + 4, top + 11 + 13 * (index % 4), label))
    for one in series:
        colour, points = colour_of(one.colour), sorted(one.points)
        path = " ".join(f"{x(u):g},{y(v):g}" for u, v in points)
        style = f'fill="none" stroke-width="1.6" {stroke(colour, one.dashed)}'
        if one.joined:
            parts.append(f'<polyline points="{path}" {style}/>')
        parts += [
            dot(x(u), y(v), 2.4, colour, f"{one.name} at {x_format(u)}: {y_format(v)}")
            for u, v in points
        ]
    key, height = legend(((one.name, one.colour, one.dashed) for one in series), bottom + 48)
    return document(title, height, parts + key)


def dots(
    title: str,
    rows: dict[str, list[tuple[str, float, int]]],
    x_format: Format,
    key: Sequence[str] = (),
    rule: float | None = None,
) -> str:
    """Each row has a label, and dots (tip, value, colour). `key` names the colours."""
    left, top, pitch = 16 + CHARACTER_WIDTH * max(map(len, rows)), 32, 18
    bottom = top + pitch * len(rows)
    values = [value for row in rows.values() for _, value, _ in row]
    x = Axis(values if rule is None else [*values, rule], left, WIDTH - 20)
    parts = []
    for tick in x.ticks():
        parts.append(line(x(tick), top, x(tick), bottom, "#e8e8e8"))
        parts.append(text(x(tick), bottom + 14, x_format(tick), "middle"))
    if rule is not None:
        parts.append(line(x(rule), top, x(rule), bottom, "#222"))
    for index, (label, row) in enumerate(rows.items()):
        y = top + pitch * (index + 0.5)
        parts += [text(left - 8, y + 4, label, "end"), line(left, y, WIDTH - 20, y, "#f0f0f0")]
        parts += [
            dot(x(value), y, 3.5, colour_of(colour), f"{tip}: {x_format(float(f'{value:.3g}'))}")
            for tip, value, colour in row
        ]
    names, height = legend(((name, index, False) for index, name in enumerate(key)), bottom + 32)
    return document(title, height, parts + names)
