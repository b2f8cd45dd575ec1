"""One search under a budget: its driver, ledger, clock, trace and local search."""
