"""The LaTeX of a phrase's fixed mathematics, as plain text."""

import re

FONTS = {"mathrm", "mathit", "mathbf", "mathsf", "mathcal", "mathbb", "mathfrak", "boldsymbol"}
WORDS = {"text", "textit", "textrm", "operatorname"}
RELATIONS = {"le": "<=", "leq": "<=", "ge": ">=", "geq": ">=", "ne": "!=", "neq": "!="}
RELATIONS |= {"to": "->", "approx": "~", "in": "in", "Rightarrow": "=>", "iff": "<=>"}
RELATIONS |= {"equiv": "=", "subset": "in", "mapsto": "->", "implies": "=>", "notin": "not in"}
OPERATORS = {"times": "x", "cdot": "*", "pm": "+/-", "setminus": "\\", "cup": "U"}
SILENT = {"left", "right", "bigl", "bigr", "Bigl", "Bigr", "big", "!", "displaystyle"}
_SPOKEN = {"infty": "infinity", "ldots": "...", "dots": "...", "cdots": "...", "ast": "*"}
_SPOKEN |= {"partial": "d", "top": "T", "lVert": "||", "rVert": "||", "lvert": "|", "rvert": "|"}
_SPOKEN |= dict.fromkeys([",", ";", " ", "quad", "qquad"], " ") | dict.fromkeys(SILENT, "")


def spoken(tex: str) -> str:
    r"""Fixed mathematics as plain text.

    >>> spoken(r"\mathcal{R}_0 = \rho(FV^{-1}) \le \frac{a+b}{c}")
    'R0 = rho(FV^-1) <= (a+b)/c'
    """

    def bracketed(text: str) -> str:
        return text if re.fullmatch(r"-?[\w*\0]+", text) else f"({text})"

    def command(match: re.Match[str]) -> str:
        name = match[1]
        if name in RELATIONS or name in OPERATORS:
            return f" {(RELATIONS | OPERATORS)[name]} "
        if name in FONTS | WORDS:
            return ""
        if name in _SPOKEN or not name.isalpha():
            return {"{": "\1", "}": "\2"}.get(name, _SPOKEN.get(name, name))
        after_letter = match.start() > 0 and match.string[match.start() - 1].isalnum()
        return " " * after_letter + name

    text = re.sub(r"\\mathcal\s*\{?R\}?_(0|\{0\})", "R0", tex)
    text = re.sub(r"\^(\*|\{\*\}|\\ast\b)", "*", text)
    text = re.sub(r"\\dot\s*(?:\{(\w)\}|(\w))", lambda m: f"{m[1] or m[2]}'", text)
    text = re.sub(r"\\[dt]?frac", "\3", text)
    text = re.sub(r"\\([A-Za-z]+|.)", command, text)
    rules = [
        (r"([_^])\{([^{}]*)\}", lambda m: m[1] + bracketed(m[2])),
        (r"\x03\{([^{}]*)\}\{([^{}]*)\}", lambda m: f"{bracketed(m[1])}/{bracketed(m[2])}"),
        (r"(sqrt|bar|hat|tilde)\{([^{}]*)\}", r"\1(\2)"),
        (r"(?<![_^\x03}])\{([^{}]*)\}", r"\1"),
    ]
    before = None
    while before != text:
        before = text
        for pattern, replacement in rules:
            text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    text = text.translate({1: "{", 2: "}", 3: "", ord("{"): "", ord("}"): ""})
    return re.sub(" +", " ", text).strip()
