"""The problems: one folder each, which gives one `descriptor.Problem`."""
