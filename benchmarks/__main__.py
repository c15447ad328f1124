"""`make bench`, or `make bench ROWS="jobs clicks"` for some of it. Prints a Markdown table."""

import os
import platform
import sys

from benchmarks import classroom, interaction, jobs, large, published, smallest

GROUPS = {
    "jobs": jobs.rows,
    "large": large.rows,
    "smallest": smallest.rows,
    "clicks": interaction.click_rows,
    "launch": interaction.launch_rows,
    "class": classroom.rows,
    "published": published.rows,
}

if unknown := set(sys.argv[1:]) - set(GROUPS):
    sys.exit(f"No such rows: {', '.join(unknown)}. There are: {', '.join(GROUPS)}.")
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
print("| what | measured | against | ratio | target | met |\n|---|---|---|---|---|---|")
for group in sys.argv[1:] or GROUPS:
    for row in GROUPS[group]():
        print(row, flush=True)
