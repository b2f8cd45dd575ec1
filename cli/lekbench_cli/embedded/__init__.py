"""The embedded stack: real PostgreSQL and Valkey from wheels, and the launcher around them."""
