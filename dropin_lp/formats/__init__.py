"""Model files. docs/reference/files.md describes what is accepted and what is written."""

from dropin_lp.formats.errors import FormatError, FormatWarning
from dropin_lp.formats.reading import read, read_all
from dropin_lp.formats.results.solution_json import read_solutions

__all__ = ["FormatError", "FormatWarning", "read", "read_all", "read_solutions"]
