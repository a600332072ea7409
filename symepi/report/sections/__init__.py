"""The chapter that an analysis becomes, one module for each of its sections."""

from symepi.report.sections.assembly import SECTIONS, chapter, fragment, section
from symepi.report.sections.overview import summary

__all__ = ["SECTIONS", "chapter", "fragment", "section", "summary"]
