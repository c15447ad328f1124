"""The field that --field and --polynomial describe, and how results name it."""

from argparse import Namespace

from necc.algebra.fields import Field, finite_field
from necc.errors import InputError


def chosen_field(options: Namespace) -> Field | None:
    """The field that --field and --polynomial give. None if --field is absent or "smallest"."""
    field = finite_field(options.field) if isinstance(options.field, int) else None
    if options.polynomial is None:
        return field
    if field is None or field.degree == 1:
        raise InputError("--polynomial needs the order of an extension field, such as --field 2^8.")
    return finite_field(field.order, options.polynomial)


def field_data(field: Field) -> dict[str, object]:
    """A field as --json gives it."""
    return {"field": field.order, "polynomial": field.polynomial}
