// nativeimport: isolate = true
int peek(long address) { return address ? *(volatile int *)address : 5; }
