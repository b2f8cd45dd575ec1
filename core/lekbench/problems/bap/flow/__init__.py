"""The time-indexed flow model of berth allocation, and what bounds and solves it."""
