#[derive(Default)]
pub struct Tally(i32);

impl Tally {
    pub fn add(&mut self, by: i32) -> i32 {
        self.0 = self.0.wrapping_add(by);
        self.0
    }
}
