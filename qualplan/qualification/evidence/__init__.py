"""What finished tests show. Doubt voids a pass, and never a failure."""
