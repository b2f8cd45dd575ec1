"""The checks of `lekbench doctor`."""
