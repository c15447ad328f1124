"""How each kind of exercise is posed and judged."""
