"""From plane shapes to a graded triangle mesh. Not public."""
