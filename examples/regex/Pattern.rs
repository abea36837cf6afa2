// nativeimport: crates = { regex = "1" }
pub struct Pattern(regex::Regex);

impl Pattern {
    pub fn new(text: &str) -> Result<Self, regex::Error> { regex::Regex::new(text).map(Self) }
    pub fn find<'t>(&self, text: &'t str) -> Option<&'t str> { self.0.find(text).map(|found| found.as_str()) }
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> { self.0.split(text).collect() }
    pub fn replace(&self, text: &str, with: impl Fn(&str) -> String) -> String {
        self.0.replace_all(text, |found: &regex::Captures| with(&found[0])).into_owned()
    }
}
