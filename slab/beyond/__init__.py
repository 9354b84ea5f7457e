"""Beyond the elastic: bounds on the collapse load, and the long-term deflection of the cracked slab."""
