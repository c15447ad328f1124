"""The Cuts and paths page: minimum cuts, the rank of a pattern, and Lemma 4's paths."""
