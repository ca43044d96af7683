"""The kinds of question, the planner, and one module for each method."""
