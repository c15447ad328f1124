"""Exercises, judged by the mathematics."""

from necc.views.practice.page import PracticePage

from necc.explorer.stage import show

show(PracticePage)
