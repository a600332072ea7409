"""General models and changes of variables."""

from symepi.api.base import ModelBase


class GeneralMethods(ModelBase):
    """General models and changes of variables."""
