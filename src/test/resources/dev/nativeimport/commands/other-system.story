# A system that is not supported is refused with a message.
$ java '-Dos.name=Windows 11' -jar @JAR@ build
exits 1
stderr has 'need Linux'
-- Fast.c --
