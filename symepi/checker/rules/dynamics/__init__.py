"""Rules about the flow as a whole: invariance, boundedness, attraction and cycles."""
