"""Results from anywhere, read from a table in wide or long form."""
