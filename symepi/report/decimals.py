"""Numbers as they are printed."""

import math
from typing import Any

import mpmath
import sympy

DIGITS = 4


def decimal_text(value: Any, spec: str = "") -> str:
    """A real number with four digits, or in a Python format. Large ones keep their units.

    >>> [decimal_text(x) for x in (37500.0, 1.23456, 5.5e-05, 123456789.0)]
    ['37500', '1.235', '5.5e-05', '1.235e+08']
    """
    number = float(value)
    if value != 0 and number in (0, math.inf, -math.inf) and isinstance(value, sympy.Expr):
        return mpmath.nstr(mpmath.mpf(sympy.N(value)), DIGITS)
    if not spec and 10**DIGITS - 0.5 <= abs(number) < 1e7:
        return f"{number:.0f}"
    return format(number + 0.0, spec or f".{DIGITS}g")


def exact_decimal(value: sympy.Rational) -> str | None:
    """The decimal that a fraction was typed as, where that is the more natural form.

    >>> [exact_decimal(sympy.Rational(x)) for x in ("0.00018", "0.15", "1/2", "1/70")]
    ['0.00018', '0.15', None, None]
    """
    if value.q <= 4 or max(abs(value.p), value.q) > 10**40:
        return None
    text = f"{float(value):.12g}"
    digits = len(text.partition("e")[0].strip("-0.").replace(".", ""))
    natural = digits <= len(str(abs(value.p))) + 1 or (value.q % 10 == 0 and digits <= 3)
    return text if natural and sympy.Rational(text) == value else None


def number_tex(text: str, lang: str) -> str:
    r"""
    >>> print(number_tex("5.5e-05", "pt"))
    5{,}5 \times 10^{-5}
    """
    if not any(c.isdigit() for c in text):
        return text.replace("inf", r"\infty").replace("nan", r"\mathrm{NaN}")
    mantissa, _, exponent = text.lower().partition("e")
    mantissa = localised(mantissa, lang).replace(",", "{,}").replace("%", r"\%")
    if not exponent:
        return mantissa
    power = f"10^{{{int(exponent)}}}"
    return mantissa[:-1] + power if mantissa in ("1", "-1") else rf"{mantissa} \times {power}"


def localised(text: str, lang: str) -> str:
    return text.translate(str.maketrans(".,", ",.")) if lang == "pt" else text
