import os
from pathlib import Path

# No test may download the runtime: what `make runtime` has not cached is simply missing.
os.environ["NECC_RUNTIME_URL"] = Path(__file__).with_name("no-runtime").as_uri()
