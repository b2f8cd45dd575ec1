"""Iterated greedy and beam search on the order of jobs."""
