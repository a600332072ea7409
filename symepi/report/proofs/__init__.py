"""One file for each rule of the checker, under its name: its argument in words."""
