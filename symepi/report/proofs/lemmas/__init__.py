"""The words for the facts that several rules share, under the names of their modules."""
