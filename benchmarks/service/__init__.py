"""Benchmarks of the service, each on servers of its own on this machine."""
