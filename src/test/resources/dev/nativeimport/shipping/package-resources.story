# A package holds the resources that its program names, and nothing from outside its roots and its class path.
needs unix ln
$ ln -s ../../outside/private.txt src/demo/linked.txt
$ ln -s ../outside src/folder
$ ln -s data.txt src/demo/same..txt
$ ln -s ../outside/private.txt ../outside more
$ ln -s real more/alias
$ ln -s . more/loop
$ ln -s more class-folder
$ nativeimport package -cp class-folder src/demo/Main.java -o app.jar
stderr once 'demo/linked.txt: a link leads it out of the project, to @ROOT@/outside/private.txt'
  'src/folder/private.txt: a link' 'leaves out ../outside/private.txt: no name in a jar'
  'class-folder/private.txt: a link' 'class-folder/outside: a link' 'wrote app.jar'
$ java -jar app.jar
> some data
> alias/kept.txt demo/data.txt demo/same..txt real/kept.txt

# It cannot replace a jar that it is made from.
$ nativeimport package -cp app.jar src/demo/Main.java -o app.jar
exits 2
stderr has 'would replace'
-- src/demo/Main.java --
package demo;
class Main {
  String[] names = {"same..txt", "linked.txt", "/folder/private.txt", "../outside/private.txt", "@ROOT@/outside/private.txt"};
  void main() throws Exception {
    IO.print(new String(Main.class.getResourceAsStream("data.txt").readAllBytes()));
    try (var jar = new java.util.zip.ZipFile("app.jar")) {
      IO.println(String.join(" ", jar.stream().map(entry -> entry.getName())
          .filter(name -> name.endsWith(".txt") && !name.startsWith("META-INF")).toList()));
    }
  }
}
-- src/demo/data.txt --
some data
-- outside/private.txt --
-- more/real/kept.txt --
