//! Rust source as words and signs, without its comments and strings. `syn` would take longer to compile than any test.

/// Words, `::`, and single signs.
pub fn tokens(mut source: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = source.chars().next() {
        let ignored = comment(source).or_else(|| raw_string(source)).or_else(|| quoted(source));
        let length = ignored.unwrap_or_else(|| match source.find(|c| !is_in_word(c)) {
            Some(0) if source.starts_with("::") => "::".len(),
            Some(0) => first.len_utf8(),
            end => end.unwrap_or(source.len()),
        });
        if ignored.is_none() && !first.is_whitespace() {
            tokens.push(&source[..length]);
        }
        source = &source[length..];
    }
    tokens
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The length of the comment that `source` starts with.
fn comment(source: &str) -> Option<usize> {
    if source.starts_with("//") {
        return Some(source.find('\n').unwrap_or(source.len()));
    }
    let mut rest = source.strip_prefix("/*")?;
    while !rest.starts_with("*/") {
        rest = &rest[comment_within(rest)?..];
    }
    Some(source.len() - rest.len() + "*/".len())
}

/// The length of a nested comment, or else of one character.
fn comment_within(rest: &str) -> Option<usize> {
    if rest.starts_with("/*") { comment(rest) } else { rest.chars().next().map(char::len_utf8) }
}

/// The length of the raw string that `source` starts with.
fn raw_string(source: &str) -> Option<usize> {
    let fenced = source.strip_prefix(['b', 'c']).unwrap_or(source).strip_prefix('r')?;
    let (fence, rest) = fenced.split_at(fenced.find(|c| c != '#')?);
    let (_, after) = rest.strip_prefix('"')?.split_once(&format!("\"{fence}"))?;
    Some(source.len() - after.len())
}

/// The length of the string or character that `source` starts with. A lifetime is neither.
fn quoted(source: &str) -> Option<usize> {
    let mut chars = source.char_indices();
    let quote = chars.next().map(|(_, c)| c).filter(|c| ['"', '\''].contains(c))?;
    if quote == '\'' && !source.starts_with("'\\") && source.chars().nth(2) != Some('\'') {
        return None;
    }
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (at, c) if c == quote => return Some(at + 1),
            _ => {}
        }
    }
}
