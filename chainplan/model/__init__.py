"""Frozen types for the part, the shop, a route and a result."""
