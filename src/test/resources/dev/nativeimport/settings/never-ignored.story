# A setting that can have no effect is reported.
write Fast.c "#include <stdio.h>\n// nativeimport: libraries = ['z']\n"
call Fast.f() ==> throws ConfigException: ...Fast.c:2: a settings line counts only above the first code...
write Fast.c "// nativeimport: errno = ['ff']\nint f(void) { return 1; }"
call Fast.f() ==> 1
stderr has 'errno names ff'
