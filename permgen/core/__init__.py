"""What permutations and rectangulations share. Private: import from `permgen` instead."""
