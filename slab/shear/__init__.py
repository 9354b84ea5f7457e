"""One-way shear: the sections on which it is checked, and the forces through them."""
