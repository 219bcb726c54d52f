"""The denominator of a fraction that is known modulo a large number.

Euclid's algorithm on (modulus, residue) passes every pair (r, t) with r = t residue and |r t| below
half the modulus, and its next quotient is about modulus / |r t|. So a huge quotient marks the
fraction, whatever the ratio of its numerator to its denominator (Michael Monagan, "Maximal quotient
rational reconstruction"). It is a guess, which the caller must prove.
"""

from __future__ import annotations

from dropin_lp.core.monitor import Monitor
from dropin_lp.exact.limits import check_clock

_HUGE = 2**32  # a quotient that one step in three billion has by chance
_HEAD_BITS = 600  # of long remainders, from which the next quotients are found (Lehmer)


def denominator_of(residue: int, modulus: int, monitor: Monitor) -> int | None:
    """Return None if no fraction stands out."""
    large, small, before, factor = modulus, min(residue % modulus, -residue % modulus), 0, 1
    if small == 0:
        return 1
    while small:
        if small.bit_length() > 2 * _HEAD_BITS:
            check_clock(monitor)
            a, b, c, d = _leading_steps(large, small)
            large, small = a * large + b * small, c * large + d * small
            before, factor = a * before + b * factor, c * before + d * factor
        quotient, rest = divmod(large, small)
        if quotient > _HUGE:
            return abs(factor)
        large, small, before, factor = small, rest, factor, before - quotient * factor
    return None


def _leading_steps(large: int, small: int) -> tuple[int, int, int, int]:
    """Return the matrix of the steps that the leading bits decide, short of a huge quotient."""
    shift = large.bit_length() - _HEAD_BITS
    large, small = large >> shift, small >> shift
    a, b, c, d = 1, 0, 0, 1
    while small:
        quotient, rest = divmod(large, small)
        following = b - quotient * d
        # Jebelean's condition: the bits left out could not change this quotient.
        if quotient > _HUGE or rest <= abs(following) or small - rest < abs(following - d):
            break
        large, small, a, b, c, d = small, rest, c, d, a - quotient * c, following
    return a, b, c, d
