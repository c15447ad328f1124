"""The Spaces page."""
