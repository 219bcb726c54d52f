"""Harder models, as PuLP's users write them: no symmetry is broken, and each big M is plain."""
