"""Turns a model, in the users' units, into the descriptions that the calculations take, in N and mm."""
