"""The app: a local server, and in static/ the editor that it serves. It computes no engineering value."""
