"""What every compiled search rests on: compiling, random numbers, the budget and the clock."""
