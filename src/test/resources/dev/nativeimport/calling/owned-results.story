# An owned string is released by the function that the settings name, unless it is NULL.
shares callbacks
java> Fast.copy("text") ==> "text"
java> Fast.copy((String) null) ==> null
java> Fast.plain() ==> "p"
java> Fast.released() ==> 1
