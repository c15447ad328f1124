"""`python -m necc` is the `necc` command."""

import sys

from necc.cli import main

if __name__ == "__main__":
    sys.exit(main())
