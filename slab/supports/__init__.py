"""The supports as they are built: close lines as one wall, walls that shorten, and lines that lift off."""
