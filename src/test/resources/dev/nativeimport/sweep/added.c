
#define SWEEP_ADDED 41
extern int sweep_added;
int sweep_added = SWEEP_ADDED + 1;
