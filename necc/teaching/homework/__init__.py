"""Issuing each student their own questions, and marking what they hand in."""
