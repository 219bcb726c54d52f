"""The route of a solve."""
