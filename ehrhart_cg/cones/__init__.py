"""The hive, Berenstein–Zelevinsky and Kostant cones."""
