"""Polytopes, their reduction, their counters and their files. No Lie theory."""
