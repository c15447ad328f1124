"""Bounds on what necc accepts. docs/limits.md explains them."""

FILE_BYTES = 5 * 2**20
CHANNELS = 5_000
NODES = 5_000
NAME_LENGTH = 200
RATE = 64
FIELD_POWER = 2**16
FIELD_PRIME = 2**31
WORK_SECONDS = 90.0
