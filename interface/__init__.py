"""Joints: connectors, connector groups and friction faces, in N and mm. Not public."""
