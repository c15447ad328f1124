"""Algorithm 1 made fast, on the primary patterns, and the record of a run for the explorer."""

from necc.construction.batched.algorithm import algorithm_steps, build

__all__ = ["algorithm_steps", "build"]
