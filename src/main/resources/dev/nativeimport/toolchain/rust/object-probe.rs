
// The questions about types, fields and closures.

macro_rules! name {
    ($marker:ident, $question:ident, $first:ty $(, $other:ty)*) => {
        pub struct $marker;

        #[no_mangle]
        #[inline(never)]
        pub fn $question() -> &'static str {
            std::any::type_name::<($marker, $first, $(Next, $other,)* End)>()
        }
    };
}
use name;

/// Stands for a type that is yet to be inferred.
pub type Slot<T> = std::marker::PhantomData<fn(T) -> T>;

fn get<T>(_: Slot<T>) -> T {
    loop {}
}

fn put<T>(_: Slot<T>, _: T) {}

fn pointee<T>(_: Slot<T>, _: *const T) {}

/// rustc infers types in code that cannot be reached, and checks no lifetimes there.
macro_rules! infer {
    ($marker:ident, $question:ident, [$first:ident $(, $other:ident)*], $code:expr) => {
        pub struct $marker;

        #[no_mangle]
        #[inline(never)]
        pub fn $question() -> &'static str {
            fn names<$first, $($other),*>(_: Slot<$first>, $(_: Slot<$other>),*) -> &'static str {
                std::any::type_name::<($marker, $first, $(Next, $other,)* End)>()
            }
            let $first = std::marker::PhantomData;
            $(let $other = std::marker::PhantomData;)*
            return names($first, $($other),*);
            $code;
        }
    };
}
use infer;

pub struct Number<const VALUE: i128>;

/// `Is::<T>::SEND` is 1 if `T` has that trait: a constant of the type itself goes before that of a trait.
pub struct Is<T: ?Sized>(std::marker::PhantomData<T>);

macro_rules! traits {
    ($($name:ident: $bound:path),*) => {
        trait Otherwise { $(const $name: i128 = 0;)* }
        impl<T: ?Sized> Otherwise for Is<T> {}
        $(impl<T: ?Sized + $bound> Is<T> { const $name: i128 = 1; })*
    };
}
traits!(SEND: Send, SYNC: Sync, EQ: Eq, HASH: std::hash::Hash, ORD: Ord, DISPLAY: std::fmt::Display,
    DEBUG: std::fmt::Debug, CLONE: Clone, DEFAULT: Default, COPY: Copy);

impl<T: ?Sized> Is<T> {
    const DROP: i128 = std::mem::needs_drop::<T>() as i128;
}
