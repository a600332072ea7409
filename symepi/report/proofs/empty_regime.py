"""An empty regime has no words of its own: `regimes` and `reduction` say what it means."""

from symepi.report.narration import told

tell = told
