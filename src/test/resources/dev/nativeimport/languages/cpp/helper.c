int from_c(int x) { int class = x; return class + 1; }
