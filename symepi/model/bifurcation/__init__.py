"""The coefficients of local bifurcations, as the model defines them."""
