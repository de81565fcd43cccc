"""What earlier results are worth. Credit is given before anything new is planned."""
