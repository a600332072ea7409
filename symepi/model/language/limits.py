"""The largest input that the readers accept. Each limit is far above real use."""

from symepi.errors import ModelError

MAX_FILE_BYTES = 20_000_000
MAX_CHARACTERS = 1_000_000
MAX_NAME_LENGTH = 250
MAX_NESTING = 50
MAX_STATES = 2000
MAX_MEMBERS = 20_000
MAX_DIGITS = 1000
MAX_EXPONENT = 1000
MAX_ARGUMENTS = 200
# Numbers, names and operations: once families are written out, then definitions and functions too.
MAX_SIZE = 500_000
MAX_EXPANDED_SIZE = 5_000_000
# What the macros of a LaTeX document, or the functions of an SBML model, expand to.
MAX_INLINED = 200_000


def too_deep() -> ModelError:
    return ModelError(
        f"the formula is nested more than {MAX_NESTING} levels deep", "Write it more flatly."
    )


def too_large(limit: int) -> ModelError:
    return ModelError(
        f"written out, the model has more than {limit:,} names, numbers and operations",
        "Use smaller ranges, or fewer definitions that repeat one another.",
    )


def check_length(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise ModelError(
            f"the model is longer than {MAX_CHARACTERS:,} characters",
            "Check that this is the right file; indexed families shorten a large model.",
        )
