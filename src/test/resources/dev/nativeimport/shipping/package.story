# A package runs with no compiler and no home, and is reloaded when its jar is replaced.
copies app
needs unix env sha256sum
$ nativeimport package src/demo/Main.java -o app.jar --bundle-version 1.2
2> ...wrote app.jar
write include/n.h '#define N 2'
$ nativeimport package src/demo/Main.java -o next.jar
2> ...wrote next.jar
$ sha256sum src/demo/Fast.c
> 9dce718e9144a8e3294977c6eb099ed4a8aba42f989cad7ffb537369d3cc000e  src/demo/Fast.c
& env -i HOME=/nonexistent @JAVA@ -Djava.io.tmpdir=@TEMP@ -jar app.jar
await 'N is 1'
move next.jar app.jar
type ''
wait
> N is 1, errno is 5, from prebuilt, version 1.2, sha256 9dce718e9144a8e3294977c6eb099ed4a8aba42f989cad7ffb537369d3cc000e
> N is 2, errno is 5, from prebuilt...
