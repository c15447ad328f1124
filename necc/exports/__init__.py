"""Figures, tables, scripts and walk-throughs as files."""
