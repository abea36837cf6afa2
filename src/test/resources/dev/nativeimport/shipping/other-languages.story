# A class that Kotlin, Scala or Groovy declares gets no generated twin. One that such a file only mentions is generated.
$ nativeimport generate --path native --path other -d generated
stderr has wrote
ls generated
> demo/Inner.java
> demo/Mentioned.java
> demo/Other.java
-- other/deep-down/Anything.kt --
@file:JvmName("Top")
package demo
/* object Mentioned */
// class Mentioned
/* a /* nested */ class Mentioned */
val brace = '{'
val templates = "${if (true) "{" else ""}" + "${listOf("image/*")}" + """a\""" + """"{""""
val text = "class Mentioned {" + """ object Mentioned { """ + Top::class
external fun top(): Int
internal object Fast { class Inner; @JvmStatic external fun f(): Int }
-- other/Elsewhere.kt --
package elsewhere
object Other
-- other/old/Other.kt --
package demo
object Other
-- nativeimport.toml --
exclude = ["other/old/**"]
-- other/Scale.scala --
package demo
class Scale { @native def f(): Int }
-- other/demo/Groove.groovy --
package demo
def globs = ['**/*.c', "it's", 'class Mentioned {']
class Groove { static native int f() }
-- native/demo/Top.c --
-- native/demo/Fast.c --
-- native/demo/Inner.c --
-- native/demo/Mentioned.c --
-- native/demo/Other.c --
-- native/demo/Scale.c --
-- native/demo/Groove.c --
