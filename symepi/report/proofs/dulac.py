"""TODO"""

from symepi.report.narration import told

tell = told
