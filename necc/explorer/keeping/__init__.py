"""Keeping a user's work in their browser, and merging what several tabs do."""
