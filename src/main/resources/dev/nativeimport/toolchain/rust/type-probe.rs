// Written by nativeimport. Each line above leaves the names of one function's types in the object file.
extern crate nativeimport_module as module;

pub struct Next;
pub struct End;

macro_rules! ask {
    ($marker:ident, $question:ident, [$($safety:tt)?] $function:expr $(, $parameter:ident)*) => {
        pub struct $marker;

        #[no_mangle]
        #[inline(never)]
        pub fn $question() -> &'static str {
            fn names<R, $($parameter),*>(_: $($safety)? fn($($parameter),*) -> R) -> &'static str {
                std::any::type_name::<($marker, R, $(Next, $parameter,)* End)>()
            }
            names($function)
        }
    };
}
use ask;
