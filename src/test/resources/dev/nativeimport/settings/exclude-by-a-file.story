# A rule about a file is judged afresh at each search, within one run.
java> Class.forName("Fast") ==> throws ClassNotFoundException
remove hidden
java> methods(getClass().getClassLoader().loadClass("Fast")) ==> ["f"]
-- nativeimport.toml --
[[rule]]
when = { exists = "hidden" }
exclude = ["Fast.c"]
-- hidden --
-- Fast.c --
int f(void) { return 1; }
