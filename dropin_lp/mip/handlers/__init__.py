"""Constraints that are no rows: semi-continuous domains and special ordered sets."""
