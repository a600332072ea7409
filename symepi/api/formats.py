"""Reading and writing other formats."""

from symepi.api.base import ModelBase


class FormatMethods(ModelBase):
    """Reading and writing other formats."""
