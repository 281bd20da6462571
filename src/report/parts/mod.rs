//! What each kind of result shows.

mod plots;
mod tables;

use crate::{
    Result,
    base::names::file_name,
    exhibit::{Exhibit, Table},
    experiment::{PartResult, Results},
};

impl Results {
    /// The tables that its report shows.
    pub fn tables(&self) -> Vec<Table> {
        self.papers_exhibits()
            .iter()
            .cloned()
            .filter_map(Exhibit::into_table)
            .map(|table| self.owning(table))
            .chain(self.usual_tables())
            .collect()
    }

    pub(crate) fn owning(&self, table: Table) -> Table {
        Table { experiment: self.name.clone(), ..table }
    }

    pub(crate) fn papers_exhibits(&self) -> &[Exhibit] {
        self.findings.as_ref().map_or(&[], |findings| &findings.exhibits)
    }

    /// The tables that every experiment gets.
    pub(crate) fn usual_tables(&self) -> Vec<Table> {
        let of_part = |part| self.named_for(part, tables::of_part(part).into_iter().map(Exhibit::Table));
        self.usual_parts()
            .flat_map(of_part)
            .filter_map(Exhibit::into_table)
            .map(|table| self.owning(table))
            .collect()
    }

    /// Those tables, and the plots too unless a paper has its own.
    pub(crate) fn usual_exhibits(&self) -> Result<Vec<Exhibit>> {
        let has_plots = self.papers_exhibits().iter().any(|own| matches!(own, Exhibit::Plot(_)));
        let mut all = Vec::new();
        for part in self.usual_parts() {
            let plots = if has_plots { Vec::new() } else { plots::of_part(part)? };
            let tables = tables::of_part(part).into_iter().map(Exhibit::Table);
            all.extend(self.named_for(part, tables.chain(plots.into_iter().map(Exhibit::Plot))));
        }
        Ok(all)
    }

    /// A part that is played again under another reading shows in the table of readings, the JSON and the CSV.
    fn usual_parts(&self) -> impl Iterator<Item = &PartResult> {
        self.parts.iter().filter(|part| part.reading.is_none())
    }

    /// In a study, each file's name and title say which part it is of.
    fn named_for(&self, part: &PartResult, exhibits: impl Iterator<Item = Exhibit>) -> Vec<Exhibit> {
        let mut exhibits: Vec<_> = exhibits.collect();
        for (id, title) in exhibits.iter_mut().filter(|_| self.is_study()).map(Exhibit::names) {
            (*id, *title) = (
                format!("{}-{id}", file_name(&part.name)),
                format!("{}: {}", part.title, lower_first(title)),
            );
        }
        exhibits
    }
}

fn lower_first(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}
