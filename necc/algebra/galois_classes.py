"""All that necc asks of galois, done so that the user's own galois classes stay as they were.

galois shares one class for each field across the whole process, and compiles its arithmetic on
first use, which takes seconds. necc needs only a few operations, so it runs them uncompiled and
then puts every class back.
"""

import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Final

GaloisClass = Any  # type[galois.FieldArray]; galois takes seconds to import

_LOCK = threading.RLock()  # galois builds its classes in shared, unguarded state
_UNCOMPILED: Final = "python-calculate"


@contextmanager
def uncompiled(*classes: GaloisClass) -> Iterator[None]:
    """Inside the block, these classes compute in plain Python.

    Afterwards each class has the mode that it had, and one that is new has galois's default.
    """
    import galois

    with _LOCK:
        modes = {cls: cls.ufunc_mode for cls in galois.FieldArray.__subclasses__()}
        try:
            for cls in classes:
                cls.compile(_UNCOMPILED)
            yield
        finally:
            for cls in galois.FieldArray.__subclasses__():
                if cls.order and cls.ufunc_mode:
                    cls.compile(modes.get(cls) or "auto")


def galois_class(prime: int, degree: int, modulus: int | None, primitive: int) -> GaloisClass:
    """galois's class for GF(prime^degree), made without compiling anything."""
    import galois

    with uncompiled():
        if degree > 1:
            galois.GF(prime, compile=_UNCOMPILED)
        return galois.GF(
            prime,
            degree,
            irreducible_poly=modulus,
            primitive_element=primitive,
            verify=False,
            compile=_UNCOMPILED,
        )


def conway_modulus(prime: int, degree: int) -> int:
    """Conway's polynomial, as its value at x = p."""
    import galois

    with uncompiled():
        galois.GF(prime, compile=_UNCOMPILED)
        return int(galois.conway_poly(prime, degree))


def least_primitive(prime: int, modulus: int) -> int | None:
    """The primitive element that galois takes modulo a polynomial. None if that is reducible."""
    import galois

    with uncompiled():
        polynomial = galois.Poly.Int(modulus, galois.GF(prime, compile=_UNCOMPILED))
        return int(galois.primitive_element(polynomial)) if polynomial.is_irreducible() else None


def is_galois_class(value: object) -> bool:
    """Whether it is a field that `galois.GF` made. Their base, `FieldArray`, is not one."""
    is_array_class = isinstance(value, type) and hasattr(type(value), "irreducible_poly")
    return is_array_class and getattr(value, "order", 0) > 1


def class_within(value: Any, depth: int = 3) -> GaloisClass:
    """The class of the first galois array in nested lists and dictionaries, or None."""
    if is_galois_class(type(value)):
        return type(value)
    parts: Iterable[Any] = value.values() if isinstance(value, Mapping) else ()
    if isinstance(value, list | tuple):
        parts = value
    found = (class_within(part, depth - 1) for part in parts if depth)
    return next((cls for cls in found if cls is not None), None)
