# A prebuilt library is not stopped by a variable, a property, a settings file or a cache that it can do without.
$ nativeimport package src/Main.java -o app.jar
2> ...wrote app.jar
env NATIVEIMPORT_VERSION 0.1.0
env NATIVEIMPORT_HOME /opt/nativeimport
$ nativeimport explain src/Fast.c
stdout has Fast
env NATIVEIMPORT_OPTIMISE debug
env NATIVEIMPORT_PROFILE production
env NATIVEIMPORT_VERBOSE 2
$ java -Xcheck:jni --enable-native-access=ALL-UNNAMED -Dnativeimport.log.level=fine -Dnativeimport.path=own -cp broken@SEP@app.jar Main
> 1

# A command or a build from source does not pass over them, and nothing passes over a wrong way to run.
$ nativeimport build --path src
exits 2
stderr has 'NATIVEIMPORT_OPTIMISE: unknown setting "optimise". The nearest valid one is optimize'
$ java -Dnativeimport.mode=source -jar app.jar
exits 1
stderr has 'NATIVEIMPORT_OPTIMISE: unknown setting'
$ java -Dnativeimport.isolate=maybe -jar app.jar
exits 1
stderr has '-Dnativeimport.isolate: isolate must be true or false'

# What may have been meant for it gets a warning.
$ java -Dnativeimport.isolat=true -Dnativeimport.cache_dir=app.jar/cache -Djava.io.tmpdir=@TEMP@ -jar app.jar
> 1
2> nativeimport: warning: -Dnativeimport.isolat: unknown setting "isolat". The nearest valid one is isolate.
2> nativeimport: warning: loading Fast from @TEMP@/nativeimport-...: cannot use the cache in @ROOT@/app.jar/cache...
env NATIVEIMPORT_CACHE_DIR ''
env XDG_CACHE_HOME @ROOT@/app.jar/cache
env LOCALAPPDATA @ROOT@/app.jar/cache
$ java -Djava.io.tmpdir=@TEMP@ -jar app.jar
> 1
-- src/Main.java --
void main() { IO.println(Fast.f()); }
-- src/Fast.c --
int f(void) { return 1; }
-- broken/nativeimport.toml --
exclude = [Fast]
aliases = { Other = 'other.c' }
-- own/nativeimport.toml --
cache_dir = nowhere
