"""The explorer with no server: Python runs in the visitor's browser, in a worker."""
