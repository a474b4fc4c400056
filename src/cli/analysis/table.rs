//! Tables for people.

/// Left-aligned columns, two spaces apart. In a column that holds a negative number, the others get a space for the sign.
pub fn table(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut rows: Vec<Vec<String>> = rows.into_iter().collect();
    for column in 0..rows.iter().map(Vec::len).max().unwrap_or(0) {
        let mut cells: Vec<&mut String> = rows.iter_mut().filter_map(|row| row.get_mut(column)).collect();
        if cells.iter().any(|cell| cell.starts_with('-')) {
            cells.iter_mut().filter(|cell| !cell.starts_with('-')).for_each(|cell| cell.insert(0, ' '));
        }
        let width = cells.iter().map(|cell| cell.len()).max().unwrap_or(0);
        cells.iter_mut().for_each(|cell| cell.push_str(&" ".repeat(width - cell.len())));
    }
    rows.iter().map(|row| row.join("  ").trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}

/// A row from anything that prints.
macro_rules! row {
    ($($cell:expr),*) => { vec![$($cell.to_string()),*] };
}
pub(super) use row;
