"""The Learn page: the chapters of the course, and a search through them."""
