"""From the forces of one solution to checks."""
