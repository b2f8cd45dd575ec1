"""The study of Arram et al. 2020, set beside what the paper prints."""
