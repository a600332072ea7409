"""Bifurcations and phase portraits."""

from symepi.api.base import ModelBase


class BifurcationMethods(ModelBase):
    """Bifurcations and phase portraits."""
