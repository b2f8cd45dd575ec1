"""The local search for tours: Lin-Kernighan chains of 3-opt moves, on neighbour lists."""
