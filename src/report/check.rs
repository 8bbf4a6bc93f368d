//! The table of statements by checkers.

use crate::answers::Checked;
use crate::logic::Name;

pub fn table(Checked { statements, columns }: &Checked) -> String {
    let width: usize =
        statements.iter().map(|statement| statement.chars().count()).fold("statement".len(), usize::max);
    let line = |first: &str, cells: Vec<&str>| {
        let line: String =
            cells.iter().fold(format!("{first:<width$}"), |line, cell| format!("{line}  {cell:<9}"));
        format!("{}\n", line.trim_end())
    };
    let row = |(index, statement): (usize, &Name)| {
        line(statement, columns.iter().map(|column| column.cells[index].word()).collect())
    };
    let head: String = line("statement", columns.iter().map(|column| column.checker).collect());
    std::iter::once(head).chain(statements.iter().enumerate().map(row)).collect()
}
