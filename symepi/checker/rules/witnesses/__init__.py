"""The rules that hold a witness against a conclusion."""
