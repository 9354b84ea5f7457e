"""What people read in place of keys, ids and English messages."""
