"""The Bird Mating Optimizer, its variants, and what they share."""
