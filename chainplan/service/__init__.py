"""The HTTP API and the web page: a thin door to the library."""
