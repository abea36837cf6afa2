/* It has the name that a module of the private library once had. */
int which(void) { return 9; }
