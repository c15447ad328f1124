"""Modules that a published explorer installs in the place of libraries that no browser can run."""
