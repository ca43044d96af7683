"""Root systems, weights, Weyl orbits and characters."""
