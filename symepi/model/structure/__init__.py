"""The parts of an epidemic model as data, and what follows from them by calculation alone."""
