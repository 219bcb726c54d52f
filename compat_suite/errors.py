"""How a command refuses to run."""


class UsageError(Exception):
    """A command cannot run as asked; the message says why."""
