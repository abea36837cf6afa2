# An error that arises while javac reads a module arrives as itself.
java> Class.forName("User") ==> throws ConfigException: ...two sources...
-- User.java --
class User { void use() { Fast.f(); } }
-- Fast.c --
-- Fast.cpp --
