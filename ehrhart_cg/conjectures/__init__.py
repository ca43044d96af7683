"""Checks of the stretching conjecture and of the unimodularity conjecture."""
