int which(void) { return 8; }
