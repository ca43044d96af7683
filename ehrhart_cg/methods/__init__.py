"""The kinds of question, the planner, and one module for each method."""

# What a user may pass as ``method``. Each but the first stands for one or more methods.
OPTIONS = ("auto", "formula", "barvinok", "enumerate", "klimyk")
