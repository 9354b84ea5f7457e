"""Calculations on members other than the slab and its joints."""
