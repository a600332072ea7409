"""The other readings of a model, sought only when they are asked for, and as JSON."""

import warnings
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from symepi import worker
from symepi.analysis import readings as search
from symepi.analysis.readings import Ambiguity, Reading
from symepi.errors import TimeLimitError, TooLargeError, own_fault
from symepi.model.language.printing import TermOrder, to_text
from symepi.model.system import Claim, System
from symepi.report.wording import plain_text

# The search stops by itself. This limit is for a step that cannot, and for a worker's start.
_SECONDS = 3 * search.SECONDS


@lru_cache(maxsize=16)
def readings_of(system: System) -> tuple[Ambiguity, ...]:
    if len(system.states) > search.MAX_STATES:
        return ()
    try:
        return worker.run(search.readings, system, seconds=_SECONDS)
    except (TimeLimitError, TooLargeError):
        return ()
    except Exception as error:
        warnings.warn(f"the search for other readings failed ({own_fault(error)})", stacklevel=2)
        return ()


def readings_behind(system: System, claim: Claim) -> tuple[Ambiguity, ...]:
    """Those on which the meaning of a claim rests."""
    return tuple(a for a in readings_of(system) if search.rests_on(system, claim, a))


def readings_json(system: System, found: Iterable[Ambiguity]) -> list[dict[str, Any]]:
    order = TermOrder(system)

    def data(reading: Reading) -> dict[str, Any]:
        return {
            "line": reading.line,
            "formula": None if reading.formula is None else to_text(reading.formula, order),
            "value": reading.value,
            "conditions": [to_text(c, order) for c in reading.conditions],
        }

    return [
        {
            "part": ambiguity.part,
            "doubt": plain_text(ambiguity.doubt, system),
            "used": ambiguity.used and data(ambiguity.used),
            "other": data(ambiguity.other),
            "same_threshold": ambiguity.same_threshold,
        }
        for ambiguity in found
    ]
