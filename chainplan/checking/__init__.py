"""The one judge: a sized route in, violations and margins out."""
