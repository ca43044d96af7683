"""The sums of Steinberg and Kostant, by iterated residues over subsets."""
