"""Each kind of exercise as it is shown: its task, its controls, verdicts and its solution."""
