"""Files in, Project out."""
