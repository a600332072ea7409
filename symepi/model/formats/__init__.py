"""Other formats, translated to and from the model language."""
