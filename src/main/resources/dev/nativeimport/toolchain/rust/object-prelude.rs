
// What shims need for objects, enums, records and packed values.

use std::alloc::Layout;
use std::cell::RefCell;
use std::fmt::{Debug, Display};
use std::mem::MaybeUninit;

/// A struct that Java holds by its address. It borrows nothing, since nothing tells how long Java will.
trait Class: Sized + 'static {}

/// No two objects have one address, even if they have no size.
fn layout<T>() -> Layout {
    Layout::from_size_align(mem::size_of::<T>().max(1), mem::align_of::<T>()).unwrap()
}

unsafe fn allocate<T>() -> *mut T {
    let at = std::alloc::alloc(layout::<T>());
    if at.is_null() {
        std::alloc::handle_alloc_error(layout::<T>());
    }
    at.cast()
}

unsafe fn own<T: Class>(value: T) -> usize {
    let at = allocate::<T>();
    at.write(value);
    at as usize
}

/// What is in a box may be too large for the stack, so no function here that has a box holds a `T`.
unsafe fn own_box<T: Class>(value: Box<T>) -> usize {
    let at = Box::into_raw(value);
    (if mem::size_of::<T>() == 0 { allocate() } else { at }) as usize
}

/// Takes over what `allocate` gave.
unsafe fn into_box<T>(at: *mut T) -> Box<T> {
    if mem::size_of::<T>() > 0 {
        return Box::from_raw(at);
    }
    std::alloc::dealloc(at.cast(), layout::<T>());
    Box::from_raw(std::ptr::NonNull::dangling().as_ptr())
}

unsafe fn boxed_bytes<T>(from: *const u8) -> Box<T> {
    let at = allocate::<T>();
    std::ptr::copy_nonoverlapping(from, at.cast(), mem::size_of::<T>());
    into_box(at)
}

unsafe fn consume_box<T: Class>(address: usize) -> Box<T> {
    into_box(address as *mut T)
}

unsafe fn copied_box<T: Class + Copy>(address: usize) -> Box<T> {
    boxed_bytes(address as *const u8)
}

unsafe fn consume<T: Class>(address: usize) -> T {
    let value = (address as *const T).read();
    std::alloc::dealloc(address as *mut u8, layout::<T>());
    value
}

unsafe fn copied<T: Class + Copy>(address: usize) -> T {
    *(address as *const T)
}

fn address<T: Class>(object: &T) -> usize {
    object as *const T as usize
}

fn address_mut<T: Class>(object: &mut T) -> usize {
    object as *mut T as usize
}

fn hash<T: std::hash::Hash>(object: &T) -> i64 {
    let mut hasher = std::collections::hash_map::DefaultHasher::new();
    object.hash(&mut hasher);
    std::hash::Hasher::finish(&hasher) as i64
}

fn compare<T: Ord>(object: &T, other: &T) -> i32 {
    Ord::cmp(object, other) as i32
}

fn debug<T: Debug>(object: &T) -> String {
    format!("{:?}", object)
}

/// An enum without fields.
trait Constant: Sized {
    fn of(number: i64) -> Self;
    fn number(&self) -> i64;
}

fn no_constant<T>() -> ! {
    panic!("a number is no variant of {}", std::any::type_name::<T>().splitn(2, "::").last().unwrap())
}

/// What a record can hold. Java may have put any bytes there, so `check` panics unless they are a value.
trait Valid {
    unsafe fn check(_at: *const Self) {}
}

macro_rules! always_valid {
    ($($number:ty)*) => { $(impl Valid for $number {})* };
}
always_valid!(i8 u8 i16 u16 i32 u32 i64 u64 isize usize f32 f64);

impl<T> Valid for *const T {}

impl<T> Valid for *mut T {}

impl Valid for bool {
    unsafe fn check(at: *const Self) {
        assert!(*at.cast::<u8>() < 2, "a bool is neither 0 nor 1");
    }
}

impl<T: Valid, const N: usize> Valid for [T; N] {
    unsafe fn check(at: *const Self) {
        (0..N).for_each(|i| T::check(at.cast::<T>().add(i)));
    }
}

unsafe fn check_constant<T: Constant>(at: *const T, numbers: &[i64]) {
    let bytes = |at: *const T| std::slice::from_raw_parts(at.cast::<u8>(), mem::size_of::<T>());
    if !numbers.iter().any(|&number| bytes(&T::of(number)) == bytes(at)) {
        no_constant::<T>();
    }
}

/// Checks a copy, since another thread may be writing to Java's.
unsafe fn record<T: Valid>(at: *const u8) -> T {
    let copy = at.cast::<MaybeUninit<T>>().read_unaligned();
    T::check(copy.as_ptr());
    copy.assume_init()
}

unsafe fn record_box<T: Valid>(at: *const u8) -> Box<T> {
    let copy = boxed_bytes::<MaybeUninit<T>>(at);
    T::check(copy.as_ptr());
    Box::from_raw(Box::into_raw(copy).cast())
}

fn wrong_length(given: usize, needed: usize) -> ! {
    panic!("an array has the length {}, and must have the length {}", given, needed)
}

fn exactly<T, const N: usize>(items: Vec<T>) -> [T; N] {
    items.try_into().unwrap_or_else(|items: Vec<T>| wrong_length(items.len(), N))
}

fn exactly_box<T, const N: usize>(items: Vec<T>) -> Box<[T; N]> {
    items.into_boxed_slice().try_into().unwrap_or_else(|items: Box<[T]>| wrong_length(items.len(), N))
}

/// What the references among a call's arguments are borrowed from.
#[derive(Default)]
struct Scope {
    kept: RefCell<Vec<Kept>>,
}

struct Kept(*mut u8, unsafe fn(*mut u8));

impl Drop for Kept {
    fn drop(&mut self) {
        unsafe { (self.1)(self.0) }
    }
}

/// Values that have been moved side by side, and go back to their places after the call or its panic.
struct Gathered<T> {
    values: Vec<T>,
    places: Vec<usize>,
}

impl<T> Drop for Gathered<T> {
    fn drop(&mut self) {
        for (value, &place) in self.values.drain(..).zip(&self.places) {
            unsafe { (place as *mut T).write_unaligned(value) }
        }
    }
}

impl Scope {
    fn tie<'a>(&'a self, slice: &'a Slice) -> &'a Slice {
        slice
    }

    /// The values go in any order, since none has a destructor that reads another.
    unsafe fn keep<T>(&self, value: T) -> &mut T {
        unsafe fn end<T>(at: *mut u8) {
            drop(Box::from_raw(at.cast::<T>()));
        }
        let at = Box::into_raw(Box::new(value));
        self.kept.borrow_mut().push(Kept(at.cast(), end::<T>));
        &mut *at
    }

    unsafe fn text<'a>(&'a self, bytes: &'a [u8]) -> &'a str {
        std::str::from_utf8(bytes).unwrap_or_else(|_| self.keep(String::from_utf8_lossy(bytes).into_owned()))
    }

    unsafe fn lend<T: Class>(&self, address: usize) -> &T {
        &*(address as *const T)
    }

    unsafe fn lend_mut<T: Class>(&self, address: usize) -> &mut T {
        &mut *(address as *mut T)
    }

    unsafe fn gather<T: Class>(&self, input: &mut Input) -> &mut Vec<T> {
        let places = input.list(|input| input.value::<usize>());
        let values = places.iter().map(|&place| (place as *const T).read()).collect();
        &mut self.keep(Gathered { values, places }).values
    }

    unsafe fn in_place<T: Valid>(&self, at: *mut u8) -> &mut T {
        &mut self.keep(Gathered { values: vec![record(at)], places: vec![at as usize] }).values[0]
    }

    fn input(&self, at: *const u8) -> Input<'_> {
        Input { at, scope: std::marker::PhantomData }
    }
}

const WORD: usize = 8;

fn padded(size: usize) -> usize {
    (size + WORD - 1) / WORD * WORD
}

/// Packed values from Java.
struct Input<'a> {
    at: *const u8,
    scope: std::marker::PhantomData<&'a Scope>,
}

impl<'a> Input<'a> {
    unsafe fn pass(&mut self, size: usize) -> *const u8 {
        let next = self.at.add(padded(size));
        mem::replace(&mut self.at, next)
    }

    unsafe fn value<T>(&mut self) -> T {
        self.pass(mem::size_of::<T>()).cast::<T>().read()
    }

    unsafe fn record<T: Valid>(&mut self) -> T {
        record(self.pass(mem::size_of::<T>()))
    }

    unsafe fn record_box<T: Valid>(&mut self) -> Box<T> {
        record_box(self.pass(mem::size_of::<T>()))
    }

    unsafe fn flag(&mut self) -> bool {
        self.value::<usize>() != 0
    }

    unsafe fn items<T>(&mut self) -> &'a [T] {
        let count = self.value::<usize>();
        std::slice::from_raw_parts(self.pass(count * mem::size_of::<T>() + 1).cast(), count)
    }

    unsafe fn list<T>(&mut self, mut each: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.value::<usize>()).map(|_| each(self)).collect()
    }

    unsafe fn lambda(&mut self, scoped: bool) -> Lambda {
        let object = JavaObject { errand: self.value(), number: self.value() };
        (object.errand)(object.number, RETAIN, 0);
        Lambda(object, if scoped { SCOPED } else { 0 })
    }
}

/// Packed values for Java. The padding in a record has no value.
#[derive(Default)]
struct Output(Vec<MaybeUninit<u64>>);

impl Output {
    unsafe fn bytes(&mut self, from: *const u8, size: usize, room: usize) {
        let start = self.0.len();
        self.0.resize(start + padded(room) / WORD, MaybeUninit::new(0));
        std::ptr::copy_nonoverlapping(from, self.0.as_mut_ptr().add(start).cast(), size);
    }

    fn word(&mut self, word: usize) {
        self.0.push(MaybeUninit::new(word as u64));
    }

    unsafe fn copy<T>(&mut self, value: &T) {
        self.bytes((value as *const T).cast(), mem::size_of::<T>(), mem::size_of::<T>());
    }

    unsafe fn items<T>(&mut self, items: &[T]) {
        self.word(items.len());
        self.bytes(items.as_ptr().cast(), mem::size_of_val(items), mem::size_of_val(items) + 1);
    }

    unsafe fn answer(&self, reply: &mut Reply) {
        reply.give(&self.0);
        reply.length *= WORD;
    }
}

impl Reply {
    unsafe fn copy<T>(&mut self, record: &T) {
        std::ptr::copy_nonoverlapping((record as *const T).cast(), self.data, mem::size_of::<T>());
    }
}

/// Gives the text of an `Err`. The fewer `&` a trait needs here, the later rustc comes to it.
struct Error<E>(E);

trait ByDisplay {
    fn text(&self) -> String;
}

impl<E: Display> ByDisplay for &&Error<E> {
    fn text(&self) -> String {
        self.0.to_string()
    }
}

trait ByDebug {
    fn text(&self) -> String;
}

impl<E: Debug> ByDebug for &Error<E> {
    fn text(&self) -> String {
        debug(&self.0)
    }
}

trait ByName {
    fn text(&self) -> String;
}

impl<E> ByName for Error<E> {
    fn text(&self) -> String {
        format!("an error of the type {}", std::any::type_name::<E>().replace("nativeimport_module::", ""))
    }
}

/// Any thread may call it, for as long as it is kept. The number is among the terms of each visit.
struct Lambda(JavaObject, i64);

const UNWINDS: i64 = 1;
const UNWINDING: i64 = 2;
const SCOPED: i64 = 4;

#[repr(C)]
struct Visit<'a> {
    arguments: Slice,
    take: unsafe extern "C" fn(&mut Visit, *const u8),
    thrown: i64,
    read: &'a mut dyn FnMut(*const u8),
}

impl Lambda {
    /// What the lambda throws goes on as a panic, and is thrown again in Java if it comes to a shim.
    unsafe fn call<R>(&self, arguments: &mut Output, mut read: impl FnMut(&mut Input) -> R) -> R {
        unsafe extern "C" fn take(visit: &mut Visit, packed: *const u8) {
            (visit.read)(packed)
        }
        let mut result = None;
        let terms = -(self.1 | if std::thread::panicking() { UNWINDING } else { UNWINDS });
        let mut visit = Visit {
            arguments: Slice { data: arguments.0.as_mut_ptr().cast(), length: arguments.0.len() * WORD },
            take,
            thrown: terms,
            read: &mut |packed| {
                result = Some(panic::catch_unwind(panic::AssertUnwindSafe(|| read(&mut Scope::default().input(packed)))))
            },
        };
        (self.0.errand)(self.0.number, CALL, &mut visit as *mut Visit as usize);
        if visit.thrown > 0 {
            panic::resume_unwind(Box::new(JavaObject { errand: self.0.errand, number: visit.thrown }));
        }
        result.expect("a Java lambda gave no result").unwrap_or_else(|payload| panic::resume_unwind(payload))
    }
}
