# A program is a module that opens nothing, and exports only an interface. It runs from its sources, with the agent, and from its bundles.
copies modular
$ nativeimport generate --path src -d generated
2> nativeimport: wrote ...Away.java
2> nativeimport: wrote ...Fast.java
$ javac -Xlint:all -p @JAR@ -d app src/module-info.java generated/demo/Fast.java generated/demo/Away.java src/demo/Main.java src/demo/Bits.java src/demo/api/Sums.java
$ java --enable-native-access=dev.nativeimport -javaagent:@JAR@ -Dnativeimport.path=src -p @JAR@@SEP@app -m app/demo.Main
> 3 Point[x=2, y=1] 14 9 1065353216 6 5 7
> source: bits 3, away 4
$ javac -p @JAR@ -d open open/module-info.java open/start/Start.java src/demo/Bits.java open/demo/Count.java
$ java --enable-native-access=dev.nativeimport -XX:StartFlightRecording:filename=events.jfr -Xlog:jfr+startup=off -Dnativeimport.path=src -p @JAR@@SEP@open -m opened/start.Start
> 3 2
$ nativeimport bundle --path src -d app
stderr has 'bundled demo.Bits'
$ java --enable-native-access=dev.nativeimport -p @JAR@@SEP@app -m app/demo.Main
> 3 Point[x=2, y=1] 14 9 1065353216 6 5 7
> prebuilt: bits 3, away 4
$ java -p @JAR@ -m dev.nativeimport --version
> nativeimport ...
$ javac -p @JAR@ -d nosy nosy/module-info.java nosy/nosy/Nosy.java
exits 1
stderr has 'package dev.nativeimport.loader is not visible' 'package dev.nativeimport.abi.model is not visible'
-- open/module-info.java --
module opened { requires dev.nativeimport; opens demo to dev.nativeimport; }
-- open/start/Start.java --
package start;
class Start { public static void main(String[] args) { dev.nativeimport.NativeImport.install(); demo.Count.run(); } }
-- open/demo/Count.java --
package demo;
public class Count {
  interface Hidden { int countOnes(int word); }
  public static void run() { IO.println(Bits.countOnes(7) + " " + dev.nativeimport.NativeImport.module(Bits.class).as(Hidden.class).countOnes(3)); }
}
-- nosy/module-info.java --
module nosy { requires dev.nativeimport; }
-- nosy/nosy/Nosy.java --
package nosy;
class Nosy { dev.nativeimport.loader.Installation installation; dev.nativeimport.abi.model.Api api; }
