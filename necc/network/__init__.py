"""Networks, receivers, cuts, paths and error patterns. Nothing here knows a field."""
