# An alias that names no file is refused by name, also under a root that is a jar.
$ nativeimport build --path @JAR@ --set aliases=Fast=/ Fast
exits 1
stderr has 'the alias Fast names ' '/, which does not exist'
