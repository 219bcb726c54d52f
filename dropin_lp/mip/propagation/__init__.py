"""Bounds that follow from others: the domain and its propagators."""
