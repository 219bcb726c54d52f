"""The dual simplex method and its first phases."""
