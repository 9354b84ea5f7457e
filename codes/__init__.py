"""Design codes: from design forces and sections to checks. This package is not public."""
