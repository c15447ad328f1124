"""One user's session, its actions and frames, and the hosts that run it."""
