"""Punching: the perimeters round supports and loads, and the forces through them."""
