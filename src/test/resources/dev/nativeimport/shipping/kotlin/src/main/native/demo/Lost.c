int lost(int n) { return n + 5; }
