"""DXF plans, in and out."""
