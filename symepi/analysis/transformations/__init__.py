"""Changes of variables: deriving the new system, checking a written one, and scaling."""
