int count_ones(unsigned long word) { return __builtin_popcountl(word); }
