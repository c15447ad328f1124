"""Exercises, judged by the mathematics."""

from necc.explorer.stage import show
from necc.views.practice.page import PracticePage

show(PracticePage)
