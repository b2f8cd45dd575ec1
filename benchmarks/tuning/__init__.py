"""`lekbench tune` against other tuners, and its use of slots."""
