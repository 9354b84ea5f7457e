"""Loads on a plate, its solution on one mesh, and the forces read from it."""
