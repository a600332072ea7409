"""Results for general models, and changes of variables, as blocks of a report."""
