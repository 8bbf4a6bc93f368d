//! The table of statements by checkers.

use crate::answers::Checked;
use crate::export::Subject;

pub fn table(Checked { statements, columns }: &Checked) -> String {
    let width =
        statements.iter().map(|statement| statement.name.chars().count()).fold("statement".len(), usize::max);
    let line = |first: &str, cells: Vec<&str>| {
        let line = cells.iter().fold(format!("{first:<width$}"), |line, cell| format!("{line}  {cell:<9}"));
        format!("{}\n", line.trim_end())
    };
    let row = |(index, statement): (usize, &Subject)| {
        line(&statement.name, columns.iter().map(|column| column.cells[index].word(statement)).collect())
    };
    let head: String = line("statement", columns.iter().map(|column| column.checker).collect());
    std::iter::once(head).chain(statements.iter().enumerate().map(row)).collect()
}
