"""From bytes to text, tables, numbers, JSON, YAML and the sections of TSPLIB."""
