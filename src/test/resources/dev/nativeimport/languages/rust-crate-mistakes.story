# Each mistake with crates names its place and its remedy.
needs rustc cargo
call Spelled.f() ==> throws ConfigException: ...Spelled.rs:1: the crate "a" cannot have "feature"...features...
call Number.f() ==> throws ConfigException: ...needs a version in quotes...found 1.
call Missing.f() ==> throws BuildException: ...Missing.rs:1: cannot find the crates of Missing. Check their names...nowhere...
call Offline.f() ==> throws BuildException: ...cannot find the crates of Offline. Those that were never downloaded need the registry...
call NoCargo.f() ==> throws BuildException: ...cannot find no-such-cargo on the PATH. The setting crates needs Cargo...
call AsInCargo.f() ==> throws ConfigException: ...unknown setting "dependencies". The nearest valid one is crates.
call InC.f() ==> throws ConfigException: ...InC.c:1: only a Rust module can have crates...

# A project's crates are only for its Rust modules.
write nativeimport.toml 'crates = { a = "1" }'
call Plain.f() ==> 1
-- Spelled.rs --
// nativeimport: crates = { a = { version = "1", feature = ["x"] } }
-- Number.rs --
// nativeimport: crates = { a = 1 }
-- Missing.rs --
// nativeimport: crates = { a = { path = "nowhere" } }
-- Offline.rs --
// nativeimport: crates = { regex = "1" }
// nativeimport: env = { CARGO_NET_OFFLINE = "true", CARGO_HOME = "@TEMP@/empty" }
-- NoCargo.rs --
// nativeimport: crates = { a = "1" }
// nativeimport: env = { CARGO = "no-such-cargo" }
-- AsInCargo.rs --
-- AsInCargo.build.toml --
[dependencies]
a = "1"
-- InC.c --
// nativeimport: crates = { a = "1" }
-- Plain.c --
int f(void) { return 1; }
