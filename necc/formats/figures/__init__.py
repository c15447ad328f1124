"""Networks read from drawings: TikZ, draw.io and Mermaid."""
