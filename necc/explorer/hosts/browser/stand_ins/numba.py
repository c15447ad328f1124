"""As much of numba as galois needs, with nothing compiled. necc runs galois uncompiled anyway."""

from collections.abc import Callable
from typing import Any

import numpy as np

Decorator = Callable[[Callable[..., Any]], Any]


class _AnyType:
    """Whatever galois builds its signatures from."""

    def __getattr__(self, name: str) -> "_AnyType":
        return self

    def __getitem__(self, index: object) -> "_AnyType":
        return self

    def __call__(self, *arguments: object, **options: object) -> "_AnyType":
        return self


types = int64 = bool_ = _AnyType()
prange = range


def jit(*signature: object, **options: object) -> Decorator:
    """A decorator that leaves its function uncompiled."""

    def uncompiled(function: Any) -> Any:
        function.py_func = function  # where numba keeps what it compiled from
        return function

    return uncompiled


def vectorize(*signatures: object, **options: object) -> Decorator:
    return lambda function: np.frompyfunc(function, function.__code__.co_argcount, 1)
