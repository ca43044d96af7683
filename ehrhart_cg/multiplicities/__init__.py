"""The public functions. Each reads its arguments, and asks a question."""
