"""A search by propagation and clause learning, which needs an LP only at its leaves."""
