# After a reload the same class, and an interface bound earlier, run the new code with fresh globals.
java> interface F { int f(); }
java> NativeModule module = NativeImport.module(Fast.class); F bound = module.as(F.class);
java> List<String> events = new ArrayList<>();
java> module.onReload(() -> events.add("reloaded")); module.onFailure(_ -> events.add("failed"));

# These calls are enough for the JIT to compile their caller.
java> for (int i = 0; i < 100_000; i++) if (Fast.f() != 1 || bound.f() != 1 || Fast.N() != 1) fail();
java> MemorySegment oldCalls = Fast.cell();
java> module.reload() ==> false

move Fast.c first.txt
move second.txt Fast.c
java> module.reload() ==> true
java> List.of(Fast.f(), bound.f(), Fast.N()) ==> [2, 2, 2]
java> Fast.calls() ==> 0

# The old library's global has counted both calls of f in each round of the loop.
java> oldCalls.get(JAVA_INT, 0) ==> 200000

java> module.call("added") ==> 9
java> Fast.name() ==> throws BindingException

# A build that fails leaves the last good one running.
write Fast.c broken
java> module.reload() ==> throws BuildException
java> Fast.f() ==> 2

# Going back does not bring the old globals back.
move first.txt Fast.c
java> module.reload() ==> true
java> Fast.name() ==> "one"
java> Fast.calls() ==> 0
java> events ==> ["reloaded", "failed", "reloaded"]
-- Fast.c --
#define N 1
int calls;
int f(void) { calls++; return N; }
const char *name(void) { return "one"; }
int *cell(void) { return &calls; }
-- second.txt --
#define N 2
int calls;
int f(void) { return N; }
double name(void) { return 0; }
int added(void) { return 9; }
