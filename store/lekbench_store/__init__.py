"""Tables, state transitions and aggregate queries."""
