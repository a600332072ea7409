"""The search for global arguments: bounds, Lyapunov functions, Dulac multipliers, witnesses."""
