"""Comparisons with everything else that a Sage user could type. Run ``python -m benchmarks --help``."""

import os

# One thread for every contender; this must be set before BLAS loads.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
