"""Tuning an algorithm's parameters. It knows no service: an `Arena` computes the runs."""
