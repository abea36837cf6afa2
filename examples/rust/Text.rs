/// Returns the characters of a string from last to first.
pub fn reverse(text: &str) -> String {
    text.chars().rev().collect()
}
