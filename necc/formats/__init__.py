"""Reading and writing files and links."""
