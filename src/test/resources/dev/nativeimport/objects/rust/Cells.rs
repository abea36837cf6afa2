use std::sync::atomic::{AtomicI32, Ordering::SeqCst};

static EDITION: u8 = 1;
const ALIVE: u64 = 0x600d_600d_600d_600d;

/// Panics if it is used after its end, or changed while another call is in it.
pub struct Part { value: i64, mark: u64, calls: AtomicI32 }

impl Part {
    fn of(value: i64) -> Box<Part> { Box::new(Part { value, mark: ALIVE, calls: AtomicI32::new(0) }) }

    fn stay(&self, alone: bool) {
        let weight = if alone { 1000 } else { 1 };
        let others = self.calls.fetch_add(weight, SeqCst);
        if self.value % 16 == 0 { std::thread::yield_now() }
        assert!(self.mark == ALIVE && others < if alone { 1 } else { 1000 });
        self.calls.fetch_sub(weight, SeqCst);
    }

    pub fn get(&self) -> i64 { self.stay(false); self.value }
    pub fn set(&mut self, value: i64) { self.stay(true); self.value = value }

    // These two are brief, and so take another way in.
    pub fn peek(&self) -> i64 { self.value }
    pub fn poke(&mut self, value: i64) { self.value = value }
}

impl Drop for Part { fn drop(&mut self) { self.stay(true); self.mark = 0 } }

pub struct Node { part: Box<Part>, ended: Box<dyn Fn() + Send + Sync> }

impl Node {
    pub fn new(ended: impl Fn() + Send + Sync + 'static) -> Node { Node { part: Part::of(0), ended: Box::new(ended) } }
    pub fn version(&self) -> usize { &EDITION as *const u8 as usize }
    pub fn get(&self) -> i64 { self.part.get() }
    pub fn renew(&mut self, value: i64) { self.part = Part::of(value) }
    pub fn part(&self) -> &Part { &self.part }
    pub fn part_mut(&mut self) -> &mut Part { &mut self.part }
    pub fn absorb(&mut self, other: Node) { self.renew(self.get() + other.get()) }
    pub fn spread(&self, others: Vec<&mut Node>) { others.into_iter().for_each(|other| other.renew(self.get())) }
}

/// Loses a count if two calls overlap.
#[derive(Default)]
pub struct Count(pub i64);

impl Count {
    pub fn quickly(&mut self) { self.0 = self.0.wrapping_add(1) }
    pub fn slowly(&mut self) { let before = self.0; std::thread::yield_now(); self.0 = before + 1 }
}

impl Drop for Node { fn drop(&mut self) { (self.ended)() } }
