"""The rules of proof, by the names that certificates use."""

from symepi.checker.kernel import Rule
from symepi.checker.rules import comparisons, counting, stability

RULES: dict[str, Rule] = {
    "comparison": comparisons.comparison,
    "count": counting.count,
    "stable": stability.stable,
    "unstable": stability.unstable,
    "attracting": stability.attracting,
}

# These get the claim itself as their goal, and answer for all of it: that it applies, too.
WHOLE_CLAIM_RULES: dict[str, Rule] = {}
