// nativeimport: isolate = true
int away(void) { return 6; }
