int stray(int n) { return n + 6; }
