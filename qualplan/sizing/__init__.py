"""From a mission, through acceleration and damage, to a length and a sample; ratings and remedies."""
