"""Reading and writing part and shop files."""
