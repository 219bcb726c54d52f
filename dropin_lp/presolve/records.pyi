"""The names of records.pxd, as mypy should see them. Nothing here exists at run time."""

DOWN: int
UP: int

FIXED_COLUMN: int
SINGLETON_ROW: int
FORCING_ROW: int
MADE_EQUATION: int
ABSORBING_COLUMN: int
ABSORBED_ROW: int
SLACK_COLUMN: int
MOVED_BOUNDS: int
SUBSTITUTION: int
PARALLEL_ROW: int
PARALLEL_COLUMN: int

class RecordFields: ...
class SumFields: ...

class Record:
    """What one reduction leaves for its undo. Each rule says which fields it fills."""

    kind: int
    row: int
    col: int
    other: int
    # The saved row is History's entries [row_start, col_start), the column [col_start, end).
    row_start: int
    col_start: int
    end: int
    direction: int
    # Which bounds the reduction tightened.
    new_lower: bool
    new_upper: bool
    pivot: float
    cost: float
    value: float
    lower: float
    upper: float
    other_lower: float
    other_upper: float
    def __add__(self, offset: int) -> Record: ...

class Sum:
    """``high + low`` plus ``n_infinite`` infinite terms; ``low`` holds the rounding errors."""

    high: float
    low: float
    n_infinite: int
    def __add__(self, offset: int) -> Sum: ...

def sign(value: float) -> int: ...
def pick(direction: int, lower: float, upper: float) -> float: ...
def status_at(direction: int) -> int:
    """AT_LOWER for DOWN, AT_UPPER for UP, BETWEEN for 0."""

def direction_of(status: int) -> int:
    """The inverse of ``status_at``; 0 for BASIC too."""

def status_by_dual(dual: float) -> int:
    """The status that suits ``dual`` when the two bounds are equal."""

def net_sum(first: float, second: float, noise: float) -> float:
    """The sum, or zero if cancellation leaves less than ``noise`` times ``first``."""

def slot_of(vector: int, direction: int) -> int:
    """The place of a bound in an array that holds a lower and an upper one per row or column."""
