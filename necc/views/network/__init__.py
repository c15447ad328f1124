"""The Network page, and the preview of a file that is being opened."""
