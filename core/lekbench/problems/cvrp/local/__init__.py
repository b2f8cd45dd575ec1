"""Ruin and recreate by string removals (Christiaens and Vanden Berghe 2020)."""
