"""How large the field must be."""

from necc.explorer.stage import show

show("fields")
