"""The commands, and the launcher of the embedded stack."""
