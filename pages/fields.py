"""How large the field must be."""

from necc.explorer.stage import show
from necc.views.fields import FieldsPage

show(FieldsPage)
