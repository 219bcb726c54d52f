"""Equivalent, easier problems. Each keeps the old columns, and may add its own."""
