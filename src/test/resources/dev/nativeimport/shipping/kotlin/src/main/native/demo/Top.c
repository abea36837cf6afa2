int top(int n) { return n + 3; }
