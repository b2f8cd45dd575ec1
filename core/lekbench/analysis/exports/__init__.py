"""An experiment in formats that other tools read. Each export yields its bytes in pieces."""
