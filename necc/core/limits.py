"""Bounds on what necc accepts. docs/reference/limits.md explains them."""

FILE_BYTES = 5 * 2**20  # a file or pasted text
UNPACKED_BYTES = 10 * 2**20  # a link, a workbook, a draw.io page or TikZ's loops, unpacked
NESTING = 100  # levels of brackets, elements or subgraphs in a file
TABLE_CELLS = 3_000_000  # in a table, a matrix or a workbook, empty ones included
FILE_PARTS = 500_000  # words in a typed list, entries in GML, elements in GraphML
DOT_SECONDS = 10  # to read a DOT file or TikZ code
DOT_MEMORY_BYTES = 256 * 2**20  # for Graphviz, where the system can enforce it (Linux)
LINK_LENGTH = 8_000  # characters in the whole URL
SELECTION_LENGTH = 100_000  # characters of a link's page, selection and step, once unpacked

CHANNELS = 5_000  # after capacities are expanded
NODES = 5_000
ORIENTING_SIZE = 50_000  # sinks × links, when a graph is oriented towards sinks
NAME_LENGTH = 200  # characters in the name of a node or a channel
TITLE_LENGTH = 1_000  # characters in a project's title; the rest is cut off
POSITION = 10**9  # canvas units from the origin
WALKTHROUGH_CHANNELS = 400  # it has a step, with a picture, for each
BEAMER_CHANNELS = 200

IMAGE_PIXELS = 25_000_000  # of an uploaded picture, before it is shrunk for sending
TALK_SLIDES = 500
CLASS_SIZE = 2_000  # names on a class list
HOMEWORK_EXERCISES = 24  # on one sheet
HOMEWORK_BYTES = 100 * 2**20  # an issued set, or a ZIP of hand-ins once unpacked
HAND_IN_BYTES = 256 * 2**10

RATE = 256  # ω
FIELD_POWER = 2**16  # the largest order of an extension field
FIELD_PRIME = 2**31  # prime orders lie below this
CLAUSES = 2_000_000  # in one question to the SAT solver, which keeps its memory under 1 GB
WORK_SECONDS = 90.0  # for each exponential search; `work_limit` and --work-limit change it
