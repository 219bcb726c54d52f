"""Bounds that follow from others, conflict analysis, and the store of what has been learnt."""
