# A class that was generated with less alignment still binds.
java> NativeModule module = NativeImport.module(Fast.class);
edit Fast.c 'Small;' 'Small __attribute__((aligned(16)));'
java> module.reload() ==> true
java> Fast.get(new Fast.Small(7)) ==> 7
-- Fast.c --
typedef struct { int x; } Small;
int get(Small s) { return s.x; }
