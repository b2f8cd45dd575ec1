"""The local search for berth plans: ruin and recreate, relocation, exchange and tail swaps."""
