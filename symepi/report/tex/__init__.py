"""LaTeX: names, formulas, line breaks, tables, diagrams and whole documents."""
