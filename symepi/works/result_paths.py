"""Paths into a result, such as `cuts.I[0].at(200)[1]`. They reach public data, and run no code
but the numerical methods of symepi's own objects."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from symepi.errors import ModelError, own_fault

_STEP = re.compile(r"\.(?P<name>[^\W_]\w*)(?:\((?P<arguments>[^()]*)\))?|\[(?P<key>[^\[\]]+)\]")
_SUMMARIES: dict[str, Any] = {"max": np.nanmax, "min": np.nanmin, "median": np.nanmedian}
_COMPUTED = (property, cached_property)
_EXAMPLE = "Write it like values.I.at(200) or points[0].parameter."


def follow(result: Any, path: str) -> Any:
    """
    >>> follow({"I": {0.5: [3, 9, 4]}}, "I[0.5].max")
    9.0
    """
    rest, found = f".{path.strip()}", result
    while rest:
        if not (step := _STEP.match(rest)):
            raise ModelError(f"cannot read the path {path}", _EXAMPLE)
        try:
            found = _step(found, step, getattr(result, "t", None))
        except (LookupError, AttributeError, TypeError, ValueError) as error:
            if isinstance(getattr(type(found), step["name"] or "", None), _COMPUTED):
                own_fault(error)  # The name is right, so the path may not be at fault.
            known = found if isinstance(found, Mapping) else getattr(found, "__dict__", ())
            names = [str(name) for name in known if not str(name).startswith("_")]
            remedy = f"There it has: {', '.join(names)}." if names else _EXAMPLE
            cause = f"the result has no {step[0].lstrip('.')} in {path}"
            raise ModelError(cause, remedy) from None
        rest = rest[step.end() :]
    return found


def _step(item: Any, step: re.Match[str], times: np.ndarray | None) -> Any:
    key = step["name"] or step["key"].strip().strip("'\"")
    if isinstance(item, Mapping):
        return {f"{k:g}" if isinstance(k, float) else str(k): v for k, v in item.items()}[key]
    if step["key"]:
        if isinstance(item, np.ndarray) and "," in key:
            return item[tuple(slice(None) if k.strip() == ":" else int(k) for k in key.split(","))]
        return item[int(key)]
    arguments = [float(x) for x in (step["arguments"] or "").split(",") if x.strip()]
    if isinstance(item, np.ndarray | list):
        return _of_series(np.asarray(item, dtype=float), key, arguments, times)
    if not type(item).__module__.startswith("symepi.") and key not in ("real", "imag"):
        raise AttributeError(key)
    found = getattr(item, key)
    return found if step["arguments"] is None else found(*arguments)


def _of_series(series: np.ndarray, name: str, arguments: list[float], times: Any) -> Any:
    if name == "at":
        (time,) = arguments
        (place,) = np.flatnonzero(np.isclose(times, time, rtol=1e-12, atol=0))
        return series[place]
    if name == "argmax":
        return times[np.nanargmax(series.reshape(len(times), -1).max(axis=1))]
    if name == "abs":
        return np.abs(series)
    return float(_SUMMARIES[name](series))
