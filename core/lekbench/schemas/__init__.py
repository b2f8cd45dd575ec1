"""What a user asks for and what a run gives: budget, spec, result and provenance."""
