"""The system as data, its language, its file formats and its structure."""
