"""Tell a comment such as ``$tonnes`` from a name that starts with a dollar sign.

Such a field is a name where its line needs one, or refers to a row or column that is declared.
Anywhere else it opens a comment. In doubt it is a name, so that a mistake ends in an error.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.formats.mps.records import MpsRecords
    from dropin_lp.formats.mps.scanner import MpsScanner


def comment_field(line: MpsScanner, records: MpsRecords, section: str) -> int:
    """Return the field that opens a comment, or the number of fields if none does."""
    for k in range(line.n_fields):
        if line.starts_with_dollar(k) and not _is_name(line, records, section, k):
            return k
    return line.n_fields


def _is_name(line: MpsScanner, records: MpsRecords, section: str, k: int) -> bool:
    if k == 0:
        return _starts_data(line, records)
    if section == "ROWS":
        return k == 1 and line.length[0] == 1
    if section == "COLUMNS":
        return (k in (1, 3) or (k == 2 and line.lacks_name())) and _is_row(line, records, k)
    if section in ("RHS", "RANGES"):
        return k <= 3 and _is_row(line, records, k)
    if section == "BOUNDS":
        return line.length[0] == 2 and _is_in_bound(records, k)
    if section in ("QUADOBJ", "QMATRIX", "QSECTION"):
        return k in (1, 3) and records.names_col(k)
    if section == "INDICATORS":
        return k <= 2
    if section == "SOS":
        return k == 1 and _is_set_member(line)
    return k == 1 and line.keyword(0) in ("NAME", "OBJNAME")


def _starts_data(line: MpsScanner, records: MpsRecords) -> bool:
    """A whole line is a comment if it starts with a lone $, or from the third field on."""
    if records.names_row(0) or records.names_row(1):
        return True
    if _is_lone(line, 0):
        return records.names_col(0)
    return not line.lacks_name() or line.is_number(1) or line.is_number(2)


def _is_row(line: MpsScanner, records: MpsRecords, k: int) -> bool:
    """Where rows start with $, an unknown one before a value is a mistake, and not a comment."""
    if records.names_row(k):
        return True
    return records.has_dollar_rows and line.is_number(k + 1) and not _is_lone(line, k)


def _is_in_bound(records: MpsRecords, k: int) -> bool:
    """After the type come a set's name, which may be missing, and a column."""
    return k == 1 or (k == 2 and (records.names_col(2) or not records.names_col(1)))


def _is_set_member(line: MpsScanner) -> bool:
    """Whether the second field is a column after its set's name."""
    if _is_lone(line, 1) or ":" in line.field(0):
        return False
    return line.is_number(2) or ":" in line.field(1)


def _is_lone(line: MpsScanner, k: int) -> bool:
    return line.length[k] == 1 or line.text[line.start[k] + 1] == ord(" ")
