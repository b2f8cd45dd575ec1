"""The capacitated vehicle routing problem, with a free fleet."""
