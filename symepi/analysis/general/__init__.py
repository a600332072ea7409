"""Results for every size, function and power of a model, and changes of variables."""
