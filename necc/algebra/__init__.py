"""Finite fields, matrices and subspaces. Nothing here knows a graph."""
