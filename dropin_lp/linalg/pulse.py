"""The way in which a long factorisation asks whether to go on."""

from __future__ import annotations


class Pulse:
    """This one never stops anything. The clock of a solve overrides it."""

    def is_overdue(self) -> int:
        """Return 1 if the work must be given up. May raise, as on Ctrl-C."""
        return 0
