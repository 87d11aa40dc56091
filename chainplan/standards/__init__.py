"""Sizes and their notation, ISO 286, roughness and materials."""
