"""The kernel that checks signs: semi-algebraic cells, and the steps that show one empty."""
