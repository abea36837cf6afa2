// nativeimport: optimize = "debug"
#![allow(dead_code)]
use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Has a name and a count.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tally { pub name: String, count: i32 }
impl Tally {
    pub const LIMIT: u8 = 200;
    pub fn new(name: &str) -> Result<Self, String> {
        if name.is_empty() { Err("no name".into()) } else { Ok(Tally { name: name.into(), count: 0 }) }
    }
    pub fn bump(&mut self, by: i32) -> &mut Self { assert!(by > 0, "backwards"); self.count += by; self }
    pub fn count(&self) -> i32 { self.count }
    pub fn label(&self) -> &str { &self.name }
    pub fn absorb(&mut self, other: Tally) { self.count += other.count }
    pub fn finish(self: Box<Self>) -> i32 { self.count }
    pub fn close(&self) -> bool { true }
    pub fn during(&mut self, mut work: impl FnMut()) { work() }
    pub fn longer<'a>(&'a self, other: &'a Tally) -> &'a Tally { other }
    pub fn keep(&self, _: &'static Tally) {}
    pub fn each<T>(&self, _: T) {}
    pub fn wide(&self) -> u128 { 0 }
    pub fn view(&self) -> &Self { self }
    pub fn change(&mut self, work: impl Fn() + Sync) { aside(work) }
    pub fn look(&self, work: &(dyn Fn() + Sync)) { aside(work) }
    pub fn later(&mut self, work: impl Fn() + Send + 'static) { std::thread::spawn(work); std::thread::sleep(std::time::Duration::from_millis(50)) }
}
impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { write!(f, "{}={}", self.name, self.count) }
}
impl std::ops::Neg for Tally { type Output = i32; fn neg(self) -> i32 { -self.count } }

pub trait Measured { fn size(&self) -> usize; fn is_empty(&self) -> bool { self.size() == 0 } }

#[derive(Default)]
pub struct Shelf { pub items: Vec<Tally>, hook: Option<Box<dyn Fn(&Tally) -> bool + Send + Sync>> }
impl Shelf {
    pub fn add(&mut self, item: Tally) -> bool {
        let wanted = self.hook.as_ref().map_or(true, |hook| hook(&item));
        if wanted { self.items.push(item) }
        wanted
    }
    pub fn filter(&mut self, hook: impl Fn(&Tally) -> bool + Send + Sync + 'static) { self.hook = Some(Box::new(hook)) }
    pub fn get(&self, at: usize) -> Option<&Tally> { self.items.get(at) }
    pub fn get_mut(&mut self, at: usize) -> &mut Tally { &mut self.items[at] }
    pub fn peek(&mut self) -> &Tally { &self.items[0] }
    pub fn all_mut(&mut self) -> &mut [Tally] { &mut self.items }
    pub fn visit<F>(&mut self, mut each: F) where F: FnMut(usize, &mut Tally) {
        self.items.iter_mut().enumerate().for_each(|(i, item)| each(i, item))
    }
    pub fn by_name(&self) -> BTreeMap<&str, &Tally> { self.items.iter().map(|item| (item.label(), item)).collect() }
    pub fn empty(self) -> Vec<Tally> { self.items }
}
impl Measured for Shelf { fn size(&self) -> usize { self.items.len() } }

pub struct Pair { pub left: Tally, pub right: Tally, pub mood: Option<Mood> }
#[derive(Clone, Copy, Debug, PartialEq)] pub struct Metres(pub f64);
pub fn twice(length: Metres) -> Metres { Metres(length.0 * 2.0) }
pub fn sum(lengths: &[Metres]) -> f64 { lengths.iter().map(|each| each.0).sum() }
pub fn sort(all: &mut [Tally]) { all.sort() }
pub fn total(all: &[Tally], more: Vec<&Tally>, last: Option<&Tally>) -> i32 { all.iter().chain(more).chain(last).map(Tally::count).sum() }
pub fn forever() -> &'static Tally { Box::leak(Box::new(Tally::new("static").unwrap())) }
pub fn cast(bytes: &[u8]) -> &Metres { unimplemented!("{:?}", bytes) }

pub struct Link { pub next: Option<Box<Link>> }
impl Link { pub fn new(more: u32) -> Link { (0..more).fold(Link { next: None }, |link, _| Link { next: Some(Box::new(link)) }) } }
impl Drop for Link { fn drop(&mut self) { while let Some(mut link) = self.next.take() { self.next = link.next.take() } } }

#[derive(Default)] pub struct Local(Rc<Cell<i32>>);
impl Local { pub fn tick(&self) -> i32 { self.0.replace(self.0.get() + 1) } }
thread_local! { static DROPS: Cell<usize> = Cell::new(0) }
impl Drop for Local { fn drop(&mut self) { DROPS.with(|drops| drops.set(drops.get() + 1)) } }
pub fn local_drops() -> usize { DROPS.with(Cell::get) }

#[derive(Default)] pub struct Lonely(Cell<i32>);
impl Lonely {
    pub fn tick(&self, pause: &dyn Fn()) -> i32 { let old = self.0.get(); pause(); self.0.set(old + 1); old }
    pub fn both(&self, other: &Lonely) -> i32 { self.0.get() + other.0.get() }
    pub fn leaked(&self) -> &Lonely { Box::leak(Box::default()) }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)] pub enum Mood { Low = -3, Fine, #[doc = "!"] High = 1 << 4 }
impl Mood { pub fn better(self) -> Mood { if self == Mood::Low { Mood::Fine } else { Mood::High } } }
pub enum Value { Number(i32), Nothing }
pub fn moods(all: &[Mood]) -> HashMap<Mood, u32> { let mut counts = HashMap::new(); all.iter().for_each(|m| *counts.entry(*m).or_default() += 1); counts }

#[repr(C)] #[derive(Clone, Copy)] pub struct Point { pub x: i32, pub y: f64 }
impl Point {
    pub fn new(x: i32) -> Point { Point { x, y: 0.5 } }
    pub fn sum(&self) -> f64 { self.x as f64 + self.y }
    pub fn shift(&mut self, by: i32) { self.x += by }
}
#[no_mangle] pub extern "C" fn origin() -> Point { Point::new(0) }
pub fn mirrored(points: &[Point]) -> Vec<Point> { points.iter().map(|p| Point { x: -p.x, y: p.y }).collect() }
#[repr(u8)] #[derive(Clone, Copy)] pub enum Side { Left, Right }
#[repr(C)] pub struct Step { pub side: Side, pub long: bool }
pub fn is_left(step: Step) -> bool { matches!(step.side, Side::Left) }
#[repr(C)] pub struct Sealed { length: usize }
impl Sealed { pub fn length(&self) -> usize { self.length } }

pub fn half(n: Option<u32>) -> Option<u32> { n.filter(|n| n % 2 == 0).map(|n| n / 2) }
pub fn parse(text: &str) -> Result<i64, Box<dyn std::error::Error>> { Ok(text.parse()?) }
pub fn check(mood: Mood) -> Result<(), Mood> { if mood == Mood::Low { Err(mood) } else { Ok(()) } }
pub fn refuse() -> Result<Vec<String>, Value> { Err(Value::Nothing) }
pub fn words<'a>(text: &'a str, stop: &[&str], or: Option<&'a str>) -> Vec<Cow<'a, str>> {
    text.split(' ').filter(|word| !stop.contains(word)).chain(or).map(Cow::from).collect()
}
pub fn sums(rows: HashMap<String, Vec<u16>>) -> BTreeMap<String, [u16; 1]> { rows.into_iter().map(|(k, v)| (k, [v.iter().sum()])).collect() }
pub fn dot(a: [f32; 2], b: &[f32; 2]) -> f32 { a[0] * b[0] + a[1] * b[1] }
pub fn apply(text: &str, f: impl Fn(&str, u8) -> String, then: Option<&mut dyn FnMut(bool)>) -> String { if let Some(then) = then { then(true) } f(text, 200) }
pub fn elsewhere(f: impl FnOnce() -> Tally + Send + 'static) -> i32 { std::thread::spawn(f).join().map_or(-1, |made| made.count) }
pub fn pipe(steps: Vec<Box<dyn Fn(i32) -> i32>>) -> i32 { steps.iter().fold(1, |n, step| step(n)) }
pub fn grow(_: &mut Vec<String>) {}

pub struct Stack<T>(Vec<T>);
impl<T> Stack<T> { pub fn new() -> Self { Stack(vec![]) } pub fn push(&mut self, item: T) { self.0.push(item) } }
impl<T> Iterator for Stack<T> { type Item = T; fn next(&mut self) -> Option<T> { self.0.pop() } }
impl Stack<i32> { pub fn sum(&self) -> i32 { self.0.iter().sum() } }
pub type Words = Stack<String>;
pub struct View<'a>(&'a str);
mod hidden { pub struct Unit; pub struct Lost; }
pub use hidden::Unit as Token;

pub struct Table([u8; 16_000_000]);
impl Table {
    pub fn new(cells: Box<[u8; 16_000_000]>) -> Box<Table> { unsafe { Box::from_raw(Box::into_raw(cells).cast()) } }
    pub fn same(&self, cells: &[u8; 16_000_000]) -> bool { self.0 == *cells }
    pub fn cells(self: Box<Self>) -> Box<[u8; 16_000_000]> { unsafe { Box::from_raw(Box::into_raw(self).cast()) } }
}
pub fn reboxed(token: Box<Token>, length: Box<Metres>, mut point: Box<Point>) -> Box<Point> { drop(token); point.y = length.0; point }
pub fn token() -> Box<Token> { Box::new(Token) }
pub fn both(_: Tally, _: Tally) {}
pub fn remember(_: &'static str) {}

pub fn aside(work: impl Fn() + Sync) { std::thread::scope(|scope| { scope.spawn(|| work()); }) }
pub fn resumed(work: impl Fn() + Send + 'static) { std::thread::spawn(work).join().unwrap_or_else(|e| std::panic::resume_unwind(e)) }
pub fn job(progress: impl Fn(i32)) {
    struct Done<F: Fn(i32)>(F);
    impl<F: Fn(i32)> Drop for Done<F> { fn drop(&mut self) { (self.0)(100) } }
    let _done = Done(&progress);
    progress(0)
}

mod early { pub enum Kind { X, Y } impl Kind { pub fn early(self) -> bool { true } } }
mod late { pub enum Kind { Y, X, Z } use super::Token as Renamed; impl Renamed { pub fn renamed(&self) -> i32 { 2 } } }
pub use {early::Kind as Early, late::Kind as Late};
mod aliases { pub(crate) type Alias = crate::Token; }
mod globs { use super::*; use aliases::*; impl Alias { pub fn aliased(&self) -> i32 { 1 } } }
pub trait Weighed { fn size(&self) -> usize { 70 } }
impl Weighed for Shelf {}
pub trait Twinned { fn twins(&self) -> i32 { 2 } }
impl<T: Copy> Twinned for T {}
mod inner { #[repr(C)] pub struct Spot { pub x: i32 } }
pub use inner::Spot;
