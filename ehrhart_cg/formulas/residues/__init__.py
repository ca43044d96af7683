"""The sums of Steinberg and Kostant in type A, by iterated residues over subsets."""
