"""The public `Model` and its results: a thin façade that joins analysis and report."""
