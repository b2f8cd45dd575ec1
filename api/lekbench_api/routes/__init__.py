"""The HTTP routes. Each parses, calls a plain function and shapes the answer."""
