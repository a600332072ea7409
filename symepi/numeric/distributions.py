"""The families that may follow `~`: probability distributions, and fuzzy numbers."""

import difflib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from symepi.errors import ModelError
from symepi.model.studies import Distribution

FUZZY = "fuzzy"


def _stats() -> Any:
    from scipy import stats  # slow to import

    return stats


@dataclass(frozen=True)
class _Family:
    """`quantile(u, *arguments)` inverts the distribution function wherever `valid` holds."""

    forms: tuple[str, ...]
    requirement: str
    valid: Callable[..., Any]
    quantile: Callable[..., Any]


def _triangular(u: Any, low: Any, mode: Any, high: Any) -> Any:
    rising = low + np.sqrt(u * (high - low) * (mode - low))
    falling = high - np.sqrt((1 - u) * (high - low) * (high - mode))
    return np.where(u * (high - low) < mode - low, rising, falling)


def _normal(u: Any, mean: Any, sd: Any, low: Any = -np.inf, high: Any = np.inf) -> Any:
    return _stats().truncnorm.ppf(u, (low - mean) / sd, (high - mean) / sd, mean, sd)


def _beta(u: Any, a: Any, b: Any, low: Any = 0, high: Any = 1) -> Any:
    return _stats().beta.ppf(u, a, b, low, high - low)


def _pert(u: Any, low: Any, mode: Any, high: Any) -> Any:
    share = (mode - low) / (high - low)
    return _beta(u, 1 + 4 * share, 5 - 4 * share, low, high)


def _peaked(low: Any, mode: Any, high: Any) -> Any:
    return (low <= mode) & (mode <= high) & (low < high)


_FAMILIES = {
    "uniform": _Family(
        ("low, high",), "low < high", lambda a, b: a < b, lambda u, a, b: a + u * (b - a)
    ),
    "loguniform": _Family(
        ("low, high",),
        "0 < low < high",
        lambda a, b: (a > 0) & (a < b),
        lambda u, a, b: a * (b / a) ** u,
    ),
    "triangular": _Family(
        ("low, mode, high",), "low <= mode <= high and low < high", _peaked, _triangular
    ),
    "pert": _Family(("low, mode, high",), "low <= mode <= high and low < high", _peaked, _pert),
    "normal": _Family(
        ("mean, sd", "mean, sd, low, high"),
        "sd > 0, and low < high",
        lambda _, sd, low=0, high=1: (sd > 0) & (low < high),
        _normal,
    ),
    "lognormal": _Family(
        ("meanlog, sdlog",),
        "sdlog > 0",
        lambda _, sd: sd > 0,
        lambda u, mean, sd: np.exp(_stats().norm.ppf(u, mean, sd)),
    ),
    "exponential": _Family(
        ("mean",), "mean > 0", lambda mean: mean > 0, lambda u, mean: -mean * np.log1p(-u)
    ),
    "gamma": _Family(
        ("shape, scale",),
        "shape > 0 and scale > 0",
        lambda shape, scale: (shape > 0) & (scale > 0),
        lambda u, shape, scale: _stats().gamma.ppf(u, shape, scale=scale),
    ),
    "weibull": _Family(
        ("shape, scale",),
        "shape > 0 and scale > 0",
        lambda shape, scale: (shape > 0) & (scale > 0),
        lambda u, shape, scale: scale * (-np.log1p(-u)) ** (1 / shape),
    ),
    "beta": _Family(
        ("a, b", "a, b, low, high"),
        "a > 0, b > 0, and low < high",
        lambda a, b, low=0, high=1: (a > 0) & (b > 0) & (low < high),
        _beta,
    ),
    # A fuzzy number has no quantiles; the middle of its core stands for it.
    FUZZY: _Family(
        ("low, peak, high", "low, left, right, high"),
        "its numbers in increasing order",
        lambda *corners: np.all(np.diff(corners) >= 0),
        lambda _, *corners: (corners[1] + corners[-2]) / 2,
    ),
}


def check_form(distribution: Distribution) -> None:
    """Refuse an unknown family, or a wrong number of arguments."""
    name, count = distribution.family, len(distribution.arguments)
    if name not in _FAMILIES:
        close = difflib.get_close_matches(name, _FAMILIES, 1)
        remedy = f"Did you mean {close[0]}?" if close else f"Use one of: {', '.join(_FAMILIES)}."
        raise ModelError(f"there is no distribution called {name}", remedy, line=distribution.line)
    forms = _FAMILIES[name].forms
    if all(form.count(",") + 1 != count for form in forms):
        raise ModelError(
            f"the {name} distribution of {distribution.name} has {count} argument(s)",
            f"Write {' or '.join(f'{name}({form})' for form in forms)}.",
            line=distribution.line,
        )


def check_arguments(distribution: Distribution, arguments: Sequence[Any]) -> None:
    """Refuse arguments, numbers or arrays of draws, that describe no distribution."""
    check_form(distribution)
    name, family = distribution.family, _FAMILIES[distribution.family]
    columns = np.broadcast_arrays(*map(np.atleast_1d, arguments))
    valid = family.valid(*arguments) & np.isfinite(columns).all(axis=0)
    if not valid.all():
        shown = ", ".join(f"{column[valid.argmin()]:g}" for column in columns)
        form = next(form for form in family.forms if form.count(",") + 1 == len(arguments))
        raise ModelError(
            f"{distribution.name} ~ {name}({shown}) is impossible",
            f"{name}({form}) needs {family.requirement}.",
            line=distribution.line,
        )


def quantile(distribution: Distribution, arguments: Sequence[Any], share: Any) -> Any:
    """The value below which `share` of the distribution lies."""
    check_arguments(distribution, arguments)
    return _FAMILIES[distribution.family].quantile(share, *arguments)
