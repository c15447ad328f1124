"""The Algorithm 1 page."""
