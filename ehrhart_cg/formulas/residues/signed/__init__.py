"""The sums of Steinberg and Kostant in types B, C and D, by residues over signed subsets."""
