"""The live explorer as static files, which need no server: `necc publish`."""
