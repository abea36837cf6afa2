int count_ones(int word) { return __builtin_popcount(word); }
