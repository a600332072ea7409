"""General models and changes of variables."""
