"""The chapter that an analysis becomes: a module for each section, and its phrases beside it."""
