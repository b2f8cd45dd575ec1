"""OX in vector instructions. Its children are those of the portable OX."""
