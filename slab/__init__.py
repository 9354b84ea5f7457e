"""Slabs and other flat panels: from a description to fields, design forces and checks. Not public."""
