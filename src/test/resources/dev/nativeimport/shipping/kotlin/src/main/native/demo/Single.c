int single(int n) { return n + 1; }
