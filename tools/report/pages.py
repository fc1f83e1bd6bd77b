"""The parts of a report, and how they are written as Markdown and as one HTML page."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from html import escape

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 1130px;
       margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em; border-bottom: 1px solid #ddd }
table { border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums }
th, td { padding: 2px 12px; text-align: left; border-bottom: 1px solid #eee }
svg { max-width: 100%; height: auto; vertical-align: top }
summary { cursor: pointer; color: #0072b2 }
"""


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[list[str]]
    folded_as: str = ""  # If not empty, HTML folds the table under this, and Markdown omits it.


@dataclass(frozen=True)
class Plot:
    name: str  # Of its file.
    svg: str


Block = str | Table | Plot


@dataclass(frozen=True)
class Section:
    title: str
    blocks: list[Block] = field(default_factory=list)


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= 0.9995 * size:
            return f"{float(f'{seconds / size:.3g}'):g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def times(ratio: float) -> str:
    return f"{ratio:.2f}×"


def markdown(sections: list[Section]) -> str:
    """The summary: no plots, and no folded tables."""
    parts = []
    for index, section in enumerate(sections):
        parts.append(f"{'##' if index else '#'} {section.title}")
        for block in section.blocks:
            if isinstance(block, str):
                parts.append(block)
            elif isinstance(block, Table) and not block.folded_as:
                parts.append(markdown_table(block))
    return "\n\n".join(parts) + "\n"


def markdown_table(table: Table) -> str:
    """Padded, so that it also reads well in a terminal."""
    rows = [[cell.replace("|", r"\|") for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)


def html(sections: list[Section]) -> str:
    """A page that needs no other file and no script."""
    parts = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(sections[0].title)}</title><style>{STYLE}</style>",
    ]
    for index, section in enumerate(sections):
        tag = "h2" if index else "h1"
        parts.append(f"<{tag}>{escape(section.title)}</{tag}>")
        parts += map(html_block, section.blocks)
    return "\n".join(parts) + "\n</html>\n"


def html_block(block: Block) -> str:
    if isinstance(block, str):
        return f"<p>{escape(block)}</p>"
    if isinstance(block, Plot):
        return block.svg

    def row(tag: str, cells: list[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    table = f"<table>{row('th', block.header)}{''.join(row('td', r) for r in block.rows)}</table>"
    if block.folded_as:
        return f"<details><summary>{escape(block.folded_as)}</summary>{table}</details>"
    return table


def plots(sections: list[Section]) -> Iterator[tuple[str, str]]:
    for section in sections:
        for block in section.blocks:
            if isinstance(block, Plot):
                yield block.name, block.svg
