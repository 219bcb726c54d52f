"""The hosts' own installed tests, run against dropin_lp: ``pytest compat_suite/hosts``."""
