# A program works from the module path.
copies app
$ nativeimport generate --path src -d generated
2> nativeimport: wrote ...Fast.java
$ javac -p @JAR@ -d app generated/module-info.java generated/demo/Fast.java src/demo/Main.java
$ java --enable-native-access=dev.nativeimport -Dnativeimport.path=src -p @JAR@@SEP@app -m app/demo.Main
> N is 1, errno is 5, from source...
stdout lacks '\n'
-- generated/module-info.java --
module app { requires dev.nativeimport; }
