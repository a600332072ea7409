"""Results for general models, and changes of variables, as blocks of a report."""

from symepi.report.general.results import blocks, summary

__all__ = ["blocks", "summary"]
