"""The ``qp`` command: instances, judge, peers, checks and benchmarks of quadratic objectives."""
