"""Pictures of a result: pyvista draws the fields, and matplotlib frames them and draws the diagrams."""
