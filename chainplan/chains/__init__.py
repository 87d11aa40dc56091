"""The state graph, the equations that follow from it, and sizing."""
