"""An equilibrium that is not locally stable: `other_stability` says it all."""

from symepi.report.narration import told

tell = told
