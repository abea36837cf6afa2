// Written by nativeimport. Each line above is a shim. How one and Java talk is in docs/stored.md.
extern crate nativeimport_module as module;

use std::cell::Cell;
use std::mem;
use std::panic;

extern "C" {
    fn malloc(size: usize) -> *mut u8;
}

#[repr(C)]
pub struct Reply {
    target: usize,
    data: *mut u8,
    length: usize,
    failed: i64,
}

#[repr(C)]
pub struct Slice {
    data: *mut u8,
    length: usize,
}

impl Slice {
    unsafe fn items<T>(&self) -> &[T] {
        std::slice::from_raw_parts(self.data.cast(), self.length)
    }

    unsafe fn writable<T>(&self) -> &mut [T] {
        std::slice::from_raw_parts_mut(self.data.cast(), self.length)
    }

    unsafe fn text(&self) -> std::borrow::Cow<str> {
        String::from_utf8_lossy(self.items())
    }
}

impl Reply {
    unsafe fn give<T>(&mut self, items: &[T]) {
        let size = mem::size_of_val(items);
        let copy = malloc(size + 1);
        assert!(!copy.is_null(), "there is no memory for the result");
        std::ptr::copy_nonoverlapping(items.as_ptr().cast(), copy, size);
        self.data = copy;
        self.length = items.len();
    }

    /// `T` is a number, an address or nothing.
    unsafe fn fail<T>(&mut self, message: &str) -> T {
        self.give(message.as_bytes());
        self.failed = 1;
        mem::zeroed()
    }

    /// Moves a struct into the room that Java made for it.
    unsafe fn put<T>(&mut self, value: T, size: usize) {
        assert!(mem::size_of::<T>() == size);
        self.data.cast::<T>().write_unaligned(value);
    }
}

const CALL: i64 = 0;
const RETAIN: i64 = 1;
const RELEASE: i64 = 2;

/// One hold on a lambda or an exception.
struct JavaObject {
    errand: unsafe extern "C" fn(i64, i64, usize),
    number: i64,
}

impl Drop for JavaObject {
    fn drop(&mut self) {
        unsafe { (self.errand)(self.number, RELEASE, 0) }
    }
}

/// Moves a struct out of Java's copy. rustc infers its type from the call, so it need have no name here.
unsafe fn take<T>(address: *mut u8, size: usize) -> T {
    assert!(mem::size_of::<T>() == size);
    address.cast::<T>().read_unaligned()
}

/// Converts between a number or an address and the enum, reference or function pointer with its bits.
unsafe fn cast<From, To>(value: From) -> To {
    assert!(mem::size_of::<From>() == mem::size_of::<To>());
    mem::transmute_copy(&mem::ManuallyDrop::new(value))
}

fn require_distinct(slices: &[(&Slice, bool)]) {
    for (i, (a, a_writable)) in slices.iter().enumerate() {
        for (b, b_writable) in &slices[..i] {
            assert!(a.data != b.data || !(*a_writable || *b_writable), "one array was given twice, and once as &mut");
        }
    }
}

thread_local! {
    static IN_SHIM: Cell<bool> = Cell::new(false);
    static PLACE: Cell<[u8; 256]> = Cell::new([0; 256]);
}

/// A panic that becomes an exception is not printed too. The place is kept in a value with no destructor, which
/// would hold the library in memory until its thread ends.
fn install_hook() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| match info.location() {
        Some(place) if cfg!(panic = "unwind") && IN_SHIM.with(Cell::get) => {
            let mut text = [0; 256];
            // A place in this file would tell the user nothing.
            if place.file() != file!() {
                let _ = std::io::Write::write_fmt(&mut &mut text[..], format_args!(" (panic at {}:{})", place.file(), place.line()));
            }
            PLACE.with(|cell| cell.set(text));
        }
        _ => usual(info),
    }));
}

/// Returns whether the thread was in a shim already. All that can be is outside `guarded`, which is compiled for each shim.
fn enter() -> bool {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(install_hook);
    IN_SHIM.with(|cell| cell.replace(true))
}

fn leave(outer: bool) {
    IN_SHIM.with(|cell| cell.set(outer));
}

#[cold]
#[inline(never)]
unsafe fn caught(reply: &mut Reply, payload: Box<dyn std::any::Any + Send>) {
    let message = payload.downcast_ref::<&str>().copied().or(payload.downcast_ref::<String>().map(String::as_str));
    let place = PLACE.with(|cell| cell.replace([0; 256]));
    reply.fail::<()>(&format!("{}{}", message.unwrap_or("a panic"), String::from_utf8_lossy(&place).trim_end_matches('\0')));
    if let Ok(thrown) = payload.downcast::<JavaObject>() {
        reply.failed = mem::ManuallyDrop::new(*thrown).number;
    }
}

/// `T` is a number, an address or nothing.
unsafe fn guarded<T>(reply: &mut Reply, call: impl FnOnce(&mut Reply) -> T) -> T {
    let outer = enter();
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| call(reply)));
    leave(outer);
    match outcome {
        Ok(result) => result,
        Err(payload) => {
            caught(reply, payload);
            mem::zeroed()
        }
    }
}

/// For a function whose panic ends the process, and so must be printed.
unsafe fn unguarded<T>(reply: &mut Reply, call: impl FnOnce(&mut Reply) -> T) -> T {
    call(reply)
}
