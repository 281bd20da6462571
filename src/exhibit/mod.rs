//! Tables and plots as data, before any choice of Markdown, LaTeX, SVG or HTML.

mod plot;
mod sweep;
mod table;

pub(crate) use plot::{Axis, Layout, Plot, Role, Series, lines};
pub(crate) use sweep::{against_option, capitalised};
pub(crate) use table::Cell;
pub use table::Table;

#[derive(Clone, Debug)]
pub(crate) enum Exhibit {
    Table(Table),
    Plot(Plot),
}

impl Exhibit {
    pub(crate) fn into_table(self) -> Option<Table> {
        if let Self::Table(table) = self { Some(table) } else { None }
    }

    /// Its file's name without the extension, and its title.
    pub(crate) fn names(&mut self) -> (&mut String, &mut String) {
        match self {
            Self::Table(Table { id, title, .. }) | Self::Plot(Plot { id, title, .. }) => (id, title),
        }
    }
}
