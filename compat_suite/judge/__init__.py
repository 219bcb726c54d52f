"""What makes an answer right: evidence checked in NumPy, and the other solvers as referees."""
