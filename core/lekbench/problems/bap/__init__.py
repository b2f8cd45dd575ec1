"""Discrete, dynamic berth allocation."""
