# A package holds the resources that its program names. It cannot replace a jar that it is made from.
$ nativeimport package src/demo/Main.java -o app.jar
2> ...wrote app.jar
$ java -jar app.jar
> some data
$ nativeimport package -cp app.jar src/demo/Main.java -o app.jar
exits 2
stderr has 'would replace'
-- src/demo/Main.java --
package demo;
class Main {
  void main() throws Exception { IO.print(new String(Main.class.getResourceAsStream("data.txt").readAllBytes())); }
}
-- src/demo/data.txt --
some data
