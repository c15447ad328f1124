"""How large the field must be."""

from necc.views.fields import FieldsPage

from necc.explorer.stage import show

show(FieldsPage)
