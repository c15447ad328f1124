"""Each kind of exercise as mathematics: how one is posed, and what is wrong with an answer."""
