"""The rules of proof. Each states its theorem, and checks every hypothesis of it."""
