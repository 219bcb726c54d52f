"""The check of an answer on the original data."""
