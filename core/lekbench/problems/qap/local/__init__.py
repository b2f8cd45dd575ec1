"""The local search of the quadratic assignment problem."""
