"""One file for each rule of the checker, under its name: the search for its hints."""
