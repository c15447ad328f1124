"""Exercises, homework, talks and the course, as values and rules. Nothing here draws."""
