"""The plan of a slab: its faces and edges, what holds them, and where it is singular."""
