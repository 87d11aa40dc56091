"""The web page, and the calls that serve it alone. They may change with it in any release."""
