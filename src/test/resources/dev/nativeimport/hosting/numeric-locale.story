# C code has the C numeric locale, whatever the JVM took from the environment.
case ISOLATE=false
case ISOLATE=true
needs linux localedef /usr/share/i18n/locales/de_DE
write locales/empty ''
$ localedef -i de_DE -f ISO-8859-1 locales/de_DE
env LOCPATH @ROOT@/locales
env LC_ALL de_DE
$ nativeimport run --set isolate=@ISOLATE@ Main.java
> 3.14 2.50 0,5
-- Fast.c --
#include <stdio.h>
#include <stdlib.h>
double parse(const char *text) { return strtod(text, 0); }
const char *show(double x) { static char text[32]; snprintf(text, sizeof text, "%.2f", x); return text; }
-- Main.java --
void main() { IO.println(Fast.parse("3.14") + " " + Fast.show(2.5) + " " + "%.1f".formatted(0.5)); }
