"""The LP of a node: its rows, and the bases that open nodes keep."""
