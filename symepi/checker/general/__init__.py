"""The reduction of families, unspecified functions and powers to finitely many symbols."""
