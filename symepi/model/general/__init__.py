"""Models of any size, with unspecified functions or symbolic powers; changes of variables."""
