"""Outside programs as algorithms, each described by a manifest in YAML."""
