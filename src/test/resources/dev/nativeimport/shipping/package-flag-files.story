# The sources in a package have the files that their flags name.
$ nativeimport package flagged/Main.java -o app.jar
2> ...wrote app.jar
remove flagged
$ java -Dnativeimport.mode=source -jar app.jar
> N is 2
-- flagged/Main.java --
void main() { IO.print("N is " + Flagged.f()); }
-- flagged/Flagged.c --
int f(void) { return N; }
-- flagged/Flagged.build.toml --
compile_args = ['@flags.txt']
[[rule]]
when = { os = ['linux', 'windows'] }
link_args = ['-Wl,--version-script=only.map']
[[rule]]
when = { os = 'macos' }
link_args = ['-Wl,-exported_symbols_list,only.txt']
-- flagged/only.txt --
_f
-- flagged/flags.txt --
-DN=2
-- flagged/only.map --
{ global: f; local: *; };
