"""The geometry of the drawings of families. templates/review/family.html turns it into SVG."""
