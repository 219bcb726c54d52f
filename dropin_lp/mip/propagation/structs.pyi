"""The structs of structs.pxd, as mypy should see them. Nothing here exists at run time."""

from typing import Self, TypeAlias

from dropin_lp.linalg.native import Pointer

class Change:
    """An entry of the trail: the lower bound of a slot has been raised."""

    old: float
    raised: float
    slot: int
    previous: int  # the entry of the same slot before it, or -1
    reason: int
    cause: int
    level: int  # the number of decisions up to it
    n_repeats: int  # earlier entries of its slot on its level

class Inequality:
    """``sum weight * slot <= rhs + margin``, with the terms from ``first`` to before ``end``."""

    slack: float  # with each term at its least, but without the unbounded ones
    reach: float  # no term can vary by more, so a larger slack implies nothing
    rhs: float
    margin: float  # for a violation that is tolerated, and for rounding
    first: int
    end: int
    n_unbounded: int
    is_woken: int
    is_boxed: int  # all terms are small, so the updated slack can be trusted
    is_sharp: int  # its terms are integers, whose sums are free of rounding
    is_learnt: int  # it is dropped when it is idle
    has_cutoff: int  # its right-hand side falls with the cutoff
    is_used: int  # since the last tidying

class InequalityAt(Inequality):
    def __add__(self, offset: int) -> Self: ...
    def __getitem__(self, index: int) -> Inequality: ...
    def __setitem__(self, index: int, value: Inequality) -> None: ...

class Use:
    weight: float
    number: int  # of the inequality

Changes: TypeAlias = Pointer[Change]
Uses: TypeAlias = Pointer[Use]
