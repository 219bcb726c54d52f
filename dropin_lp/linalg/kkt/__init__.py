"""The linear systems of the interior-point method: one interface, and two ways to factorise."""
