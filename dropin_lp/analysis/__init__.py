"""Checks of an answer against the original data."""
