//! Cutting a line into fields.
//!
//! The csv crate does not fit. It splits `10, "0,1"` within the quotes because a space comes first, and has no separator
//! for a run of blanks. Each line is also tried with several separators, and a new reader takes 28 µs to this 0.1 µs.

/// What may part the fields, most telling first. A space stands for any run of spaces and tabs.
pub const SEPARATORS: [char; 5] = [';', '\t', '|', ',', ' '];

/// The characters of a line that are not within double quotes, with their offsets.
pub fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut quoted = false;
    text.char_indices().filter(move |&(_, c)| {
        quoted ^= c == '"';
        !quoted
    })
}

/// The fields of a line without their quotes and padding, and without the empty ones at its end.
pub fn split(text: &str, separator: char) -> Vec<&str> {
    let parts = |c: char| c == separator || (separator == ' ' && c == '\t');
    let ends = outside_quotes(text).filter(|&(_, c)| parts(c)).map(|(at, _)| at).chain([text.len()]);
    let mut fields = Vec::new();
    let mut start = 0;
    for end in ends {
        if separator != ' ' || end > start {
            fields.push(text[start..end].trim_matches([' ', '\t', '"', '\'']));
        }
        start = end + 1;
    }
    while fields.last().is_some_and(|field| field.is_empty()) {
        fields.pop();
    }
    fields
}
