"""Candidate routes for each surface, the choice among them, and the reason when there is none."""
