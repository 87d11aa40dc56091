"""Text and LaTeX from a result. Nothing is computed here."""
