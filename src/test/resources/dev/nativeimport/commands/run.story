# run passes on arguments, input and status. Output from Java and C keeps its order, in any locale.
env LC_ALL C
& nativeimport run demo/Main.java --help '@a b'
type hello
wait
> arguments: [--help, @a b]
> input: hello
> from C
> unharmed: true
exits 7
-- demo/Main.java --
/* a; licence */ package demo;
public class Main {
  public static void main(String[] args) throws Exception {
    System.out.println("arguments: " + java.util.List.of(args) + "\ninput: " + IO.readln());
    System.out.println("unharmed: " + Fast.echo(util.Text.BEE).equals(util.Text.BEE));
    System.exit(7);
  }
}
-- demo/Fast.c --
#include <stdio.h>
const char *echo(const char *s) { printf("from C\n"); return s; }
-- util/Text.java --
package util;
public class Text { public static final String BEE = "a🐝b"; }
