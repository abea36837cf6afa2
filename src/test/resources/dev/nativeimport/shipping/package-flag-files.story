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
link_args = ['-Wl,--version-script=only.map']
-- flagged/flags.txt --
-DN=2
-- flagged/only.map --
{ global: f; local: *; };
