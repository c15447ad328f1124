"""What a view shows, as plain data, and the renderers that draw it."""
