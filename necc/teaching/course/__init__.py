"""The talks that come with necc: six chapters, the lesson made from them, and an introduction.

`tests/teaching/test_course.py` checks every number in them against the definitions.
"""
