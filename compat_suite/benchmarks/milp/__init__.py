"""The parts of the contest on integer problems."""
