"""The interior-point method and its crossover. Imported late, as it loads the BLAS."""
