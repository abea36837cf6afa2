int shared(int n) { return n + 2; }
