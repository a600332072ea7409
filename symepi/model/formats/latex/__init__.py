"""Systems of equations as papers typeset them."""
