//! Small formats of other programs that look like tables or lists, and are not. Most are rewritten
//! as a table with tabs, line for line.

pub mod dimacs;
mod networkx;
mod solomon;
mod wkt;

pub use self::solomon::fleet as solomon_fleet;
use crate::Document;
use crate::choice::Choice;
use crate::error::Fault;
use crate::table::{self, Table};
use crate::tabs::push_row;

/// The table that some text stands for.
#[derive(Default)]
pub struct Rewritten {
    text: String,
    /// 0 if that is a header which the file does not have.
    first_line: usize,
    /// What else the file has that states a rule.
    rule_keys: Vec<String>,
}

pub fn as_table(text: &str) -> Option<Rewritten> {
    [networkx::as_table, wkt::as_table, solomon::as_table].iter().find_map(|rewrite| rewrite(text))
}

impl Rewritten {
    fn below_header(headers: &[&str], rows: &str) -> Self {
        let mut text = String::new();
        push_row(&mut text, headers);
        Self { text: text + rows, ..Self::default() }
    }

    pub fn table(&self) -> Table<'_> {
        Table::with_tabs(&self.text, self.first_line)
    }

    pub fn read(self, choice: &Choice) -> Result<Document, Fault> {
        let mut document = table::read(self.table(), choice)?;
        document.account.rewritable_as = None;
        document.account.left_out.extend(self.rule_keys.iter().map(|key| format!("`{key}`")));
        document.account.rule_keys = self.rule_keys;
        Ok(document)
    }
}
