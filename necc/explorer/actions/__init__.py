"""The actions that work on every page, in groups."""
