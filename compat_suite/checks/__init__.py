"""The commands that pass or fail the product."""
