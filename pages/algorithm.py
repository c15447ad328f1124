"""Algorithm 1, step by step."""

from necc.explorer.stage import show
from necc.views.algorithm.page import AlgorithmPage

show(AlgorithmPage)
