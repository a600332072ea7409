"""Results as JSON data."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from sympy import Basic, Expr

from symepi.derivation import Comparison, Note
from symepi.model.language.printing import TermOrder, to_text


def as_json(data: Any, order: TermOrder | None = None) -> Any:
    """Formulas in the model language, arrays as lists, and a complex number as its two parts.

    JSON has no NaN or infinity, so they become null.
    """
    if isinstance(data, Basic | Comparison):
        return to_text(data, order)
    if isinstance(data, Note):
        from symepi.report.wording import plain_text

        return plain_text(data)
    if is_dataclass(data):
        public = (part.name for part in fields(data) if not part.name.startswith("_"))
        data = {name: getattr(data, name) for name in public}
    elif hasattr(data, "tolist"):
        data = data.tolist()
    if isinstance(data, complex):
        data = {"real": data.real, "imag": data.imag}
    if isinstance(data, Mapping):
        keys = (f"{key:g}" if isinstance(key, float) else str(key) for key in data)
        return {key: as_json(value, order) for key, value in zip(keys, data.values(), strict=True)}
    if isinstance(data, list | tuple):
        return [as_json(item, order) for item in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data


def witness_json(witness: Mapping[Expr, Expr]) -> dict[str, str]:
    return {to_text(x): str(v) if v.is_Rational else to_text(v) for x, v in witness.items()}
