"""Linear network error-correction codes: building, judging and using them."""
