//! From text to numbered lines, with comments told apart and blank lines gone.

use super::fields;
use super::size::LONGEST_ROW;
use crate::Error;
use crate::grid::orbit::MOST_ORBITS;

/// A line with something on it. Comments are kept, because a header is often written as one.
pub struct Line<'a> {
    /// Counted from 1, as an editor does.
    pub number: usize,
    pub text: &'a str,
    pub is_comment: bool,
}

/// A refusal that names its line.
pub fn at_line(line: usize, cause: impl std::fmt::Display) -> Error {
    Error::refused(format!("line {line}: {cause}"))
}

/// Makes line ends, spaces and minus signs plain, and removes Mathematica's `(* comments *)`. Lines keep their numbers.
pub fn tidy(text: &str) -> Result<String, Error> {
    let plain = |c: char| match c {
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' => None,
        '\r' => Some('\n'),
        '\u{2212}' | '\u{2013}' => Some('-'),
        '\t' | '\n' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    let text: String = text.replace("\r\r\n", "\n").replace("\r\n", "\n").chars().filter_map(plain).collect();
    let mut tidied = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once("(* ") {
        tidied.push_str(before);
        let Some((comment, after)) = after.split_once("*)") else {
            return Err(at_line(tidied.matches('\n').count() + 1, "the comment that starts with (* has no end"));
        };
        tidied.extend(comment.matches('\n'));
        tidied.push(' ');
        rest = after;
    }
    Ok(tidied + rest)
}

/// The lines of a tidied text. Each item of a list such as `{{10, 0.1}, {12, 0.2}}` counts as a line.
pub fn split<'a>(text: &'a str) -> Result<Vec<Line<'a>>, Error> {
    let mut lines = Vec::new();
    let (mut rest, mut number) = (text, 1);
    while !rest.is_empty() {
        let (text, after) = rest.split_at(row_length(rest));
        let mut push = |text: &'a str, is_comment| {
            if text.len() > LONGEST_ROW {
                return Err(at_line(
                    number,
                    format!("a row has at most {} kB; give one orbit a line", LONGEST_ROW >> 10),
                ));
            } else if lines.len() > 2 * MOST_ORBITS {
                return Err(Error::refused(format!("more than {MOST_ORBITS} orbits")));
            } else if !is_blank(text) {
                lines.push(Line { number, text, is_comment });
            }
            Ok(())
        };
        let start = text.trim_start();
        if is_comment(start) {
            // So long a comment is no header, and can be dropped.
            let comment = start.trim_start_matches(['#', '%', '!', '/', '`', ' ']);
            push(if comment.len() > LONGEST_ROW { "" } else { comment }, true)?;
        } else if is_list(start) {
            list_items(without_comment(start)).try_for_each(|item| push(item, false))?;
        } else {
            push(without_comment(text), false)?;
        }
        (rest, number) = (after.get(1..).unwrap_or_default(), number + 1 + text.matches('\n').count());
    }
    Ok(lines)
}

/// Whether a line is part of a list of Mathematica, JSON or Python, and not a row of units such as `[M] [-]`.
fn is_list(text: &str) -> bool {
    let inner = text.trim_start_matches(['[', '(', ' ']);
    let is_units = inner.starts_with(char::is_alphabetic) && !text.contains(|c: char| c.is_ascii_digit() || c == ',');
    let is_power = text.split_once(')').is_some_and(|(base, rest)| !base.contains(',') && rest.starts_with('^'));
    text.starts_with(['{', '}', '[', ']', '(', ')']) && !is_units && !(text.starts_with('(') && is_power)
}

/// What stands within the innermost brackets. Those of a power, as in `10^(-39/8)`, belong to their number.
fn list_items(text: &str) -> impl Iterator<Item = &str> {
    let (mut previous, mut in_exponent) = (' ', false);
    let ends_item = move |c: char| {
        let ends = matches!(c, '}' | ']') || (c == ')' && !in_exponent);
        in_exponent = (in_exponent && c != ')') || (c == '(' && matches!(previous, '^' | '*'));
        previous = c;
        ends
    };
    text.split(ends_item).map(|item| item.trim_start_matches(['{', '[', '(', ',', ' ', '\t']))
}

/// The length of the first line, with the next few if a spreadsheet's quoted cell runs on through them.
fn row_length(text: &str) -> usize {
    const MOST_LINES: usize = 20;
    let mut ends = text.match_indices('\n').map(|(at, _)| at).chain([text.len()]).take(MOST_LINES);
    let first_end = ends.next().unwrap_or_default();
    let is_open = |end: usize| text[..end].matches('"').count() % 2 == 1;
    let quote_starts_cell = |end: usize| {
        text[..end].rsplit_once('"').is_some_and(|(row, _)| row.is_empty() || row.ends_with([',', ';', '\t', '\n']))
    };
    if !is_open(first_end) || !quote_starts_cell(first_end) || is_comment(text) {
        return first_end;
    }
    ends.find(|&end| !is_open(end)).filter(|&end| !quote_starts_cell(end)).unwrap_or(first_end)
}

/// A spreadsheet's `#N/A` or `#DIV/0!` is a failed value, and must not hide its row as a comment would.
fn is_comment(text: &str) -> bool {
    let word = text.split([',', ';', '\t', ' ']).next().unwrap_or_default();
    let is_shouted = word.get(1..).is_some_and(|rest| rest.len() > 2 && !rest.contains(char::is_lowercase));
    let is_failed_value = matches!(word, "#N/A" | "#NV") || (is_shouted && word.ends_with(['!', '?']));
    !is_failed_value && ["#", "%", "!", "//", "```"].iter().any(|mark| text.starts_with(mark))
}

/// Spreadsheets save an empty row as its separators.
fn is_blank(text: &str) -> bool {
    text.chars().all(|c| matches!(c, ' ' | '\t' | ',' | ';' | '"'))
}

/// A comment after the values starts a word. A `%` there may be a percent sign, so it needs words after it.
fn without_comment(text: &str) -> &str {
    let starts_comment = |&(at, c): &(usize, char)| {
        let (before, after) = text.split_at(at);
        match c {
            '#' => before.ends_with(|c: char| c.is_whitespace() || c.is_ascii_digit()),
            '!' => before.ends_with([' ', '\t']),
            '/' => after.starts_with("//") && before.ends_with([' ', '\t']),
            '%' => before.ends_with([' ', '\t']) && after[1..].trim_start_matches(' ').starts_with(char::is_alphabetic),
            _ => false,
        }
    };
    fields::outside_quotes(text).find(starts_comment).map_or(text, |(at, _)| &text[..at])
}
