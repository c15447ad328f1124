"""TikZ figures, read as text. TeX is never run."""
