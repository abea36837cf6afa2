int made(int n) { return n + 4; }
