"""The folder that ``dropin-lp run`` puts on ``PYTHONPATH``, so that every worker inherits it."""
