"""The tests behind a comparison."""
