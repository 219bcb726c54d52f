"""Results by row or column: as text, as HTML for a notebook, and as a pandas frame."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.wording import counted, printable

MAX_LINES = 20  # of a table, unless more are asked for
_LONGEST_NAME = 48
_LISTED = 6  # values in a repr
_RIGHT = "text-align: right"
_LEFT = "text-align: left; white-space: pre"


class Table(NamedTuple):
    """Cells of text. The fields numbered in ``left`` are words, and the others numbers."""

    header: Sequence[str]
    lines: Sequence[Sequence[str]]
    left: Sequence[int] = (0,)
    footnote: str = ""

    def text(self) -> str:
        lines = aligned(self.header, self.lines, self.left) if self.lines else []
        return "\n".join([*lines, self.footnote] if self.footnote else lines)

    def html(self) -> str:
        head, body = self._html_line("th", self.header), ""
        for line in self.lines:
            body += self._html_line("td", line)
        table = f"<table><thead>{head}</thead><tbody>{body}</tbody></table>" if body else ""
        return table + (f"<p><i>{_escaped(self.footnote)}</i></p>" if self.footnote else "")

    def _html_line(self, tag: str, line: Sequence[str]) -> str:
        cells = (
            f'<{tag} style="{_LEFT if k in self.left else _RIGHT}">{_escaped(cell)}</{tag}>'
            for k, cell in enumerate(line)
        )
        return f"<tr>{''.join(cells)}</tr>"


class Page(NamedTuple):
    """A title, some lines of facts, and tables."""

    title: str
    facts: Sequence[str] = ()
    tables: Sequence[Table] = ()

    def text(self) -> str:
        parts = "\n".join([self.title, *self.facts]), *(table.text() for table in self.tables)
        return "\n\n".join(part for part in parts if part)

    def html(self) -> str:
        heading = "<br>".join([f"<b>{_escaped(self.title)}</b>", *map(_escaped, self.facts)])
        tables = "".join(table.html() for table in self.tables)
        # The classes keep a notebook from typesetting what stands between two dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore"><p>{heading}</p>{tables}</div>'


class Listing(NamedTuple):
    """Arrays with a value for each row, or each column, of a model."""

    kind: str  # "row" or "column"
    names: Sequence[str] | None
    fields: dict[str, NDArray[Any]]

    def table(self, max_lines: int | None, first: tuple[str, NDArray[Any]] | None = None) -> Table:
        """Of too many lines, show only those in which the quantity ``first`` is not zero."""
        size = len(next(iter(self.fields.values())))
        chosen, n_zero = np.arange(size), 0
        if first and max_lines is not None and size > max_lines and first[1].any():
            chosen = np.flatnonzero(first[1])
            n_zero = size - chosen.size
        shown, left_out = chosen[:max_lines], []
        if n_more := chosen.size - shown.size:
            left_out.append(counted(n_more, f"more {self.kind}" if shown.size else self.kind))
        if first and n_zero:
            left_out.append(f"{counted(n_zero, self.kind)} with {first[0]} 0")
        lines = [
            [self._label(k, max_lines), *(cell(values[k]) for values in self.fields.values())]
            for k in shown.tolist()
        ]
        header = [self.kind, *(field.replace("_", " ") for field in self.fields)]
        return Table(header, lines, footnote=not_shown(left_out))

    def frame(self) -> Any:
        pandas = optional("pandas", "to_pandas()")
        frame = pandas.DataFrame(self.fields, index=self.names and list(self.names), copy=True)
        return frame.rename_axis(self.kind)

    def _label(self, number: int, max_lines: int | None) -> str:
        if self.names is None:
            return str(number)
        return shown_name(self.names[number], in_full=max_lines is None)


def aligned(
    header: Sequence[str], lines: Iterable[Sequence[str]], left: Sequence[int]
) -> list[str]:
    """Return aligned lines: the fields numbered in ``left`` to the left, the rest to the right."""
    cells = [header, *lines]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    layout = "  ".join(f"{{:{'<' if k in left else '>'}{w}}}" for k, w in enumerate(widths))
    return [layout.format(*line).rstrip() for line in cells]


def cell(value: Any) -> str:
    """NaN stands for no value."""
    if isinstance(value, str):
        return value
    return "-" if value != value else f"{value + 0.0:.9g}"


def shown_name(name: str, in_full: bool = False) -> str:
    """Generated names often differ only at their end, so a long one loses its middle."""
    name, half = printable(name), _LONGEST_NAME // 2
    return name if in_full or len(name) <= _LONGEST_NAME else f"{name[: half - 3]}...{name[-half:]}"


def short_list(values: Sequence[Any] | NDArray[Any], digits: int = 9) -> str:
    listed = [f"{value + 0.0:.{digits}g}" for value in values[:_LISTED]]
    rest = [f"... {len(values) - _LISTED} more"] if len(values) > _LISTED else []
    return f"[{', '.join(listed + rest)}]"


def not_shown(parts: Sequence[str]) -> str:
    return f"Not shown: {', and '.join(parts)}. See to_text() or to_pandas()." if parts else ""


def checked_max_lines(max_lines: Any) -> int | None:
    if max_lines is None:
        return None
    if isinstance(max_lines, bool) or not isinstance(max_lines, Integral):
        raise TypeError(f"max_lines must be an integer or None, not {max_lines!r}")
    if int(max_lines) < 0:
        raise ValueError(f"max_lines must be at least 0, not {max_lines}")
    return int(max_lines)


def wants_rows(kind: Any) -> bool:
    if not isinstance(kind, str) or kind not in ("columns", "rows"):
        raise ValueError(f"kind must be 'columns' or 'rows', not {kind!r}")
    return kind == "rows"


def optional(module: str, purpose: str) -> Any:
    """Import a module of a package that we do not require."""
    package = module.partition(".")[0]
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs {package}, which could not be imported ({error}); "
            f"install it with: pip install {package}",
            name=package,
        ) from error


def _escaped(text: str) -> str:
    from html import escape  # on first use: it loads a large table

    return escape(text)
