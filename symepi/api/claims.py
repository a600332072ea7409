"""Claims and certificates."""

from symepi.api.base import ModelBase


class ClaimMethods(ModelBase):
    """Claims and certificates."""
