"""The search for arguments and instances at every size, function and power."""
