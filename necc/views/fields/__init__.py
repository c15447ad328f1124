"""The Field size page."""
