"""The geometry of the body, and its least and greatest mass."""
