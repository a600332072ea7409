"""The search for global arguments: bounds, Lyapunov functions and Dulac multipliers."""
