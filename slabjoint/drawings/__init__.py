"""Plans from DXF and JWW files: what their layers hold, and the regions and walls that it means."""
