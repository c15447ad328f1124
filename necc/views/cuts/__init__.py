"""The Cuts and paths page: minimum cuts, the Singleton bound, ranks and Lemma 4's paths."""
