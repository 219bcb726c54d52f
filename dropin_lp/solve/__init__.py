"""The route of a solve: the choice of method, warm starts and the verdict."""
