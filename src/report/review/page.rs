//! Puts a review and the files in `page/` into one HTML file. The page to play on shares most of them.

use super::Review;
use crate::{Result, base::error::failed};

pub(crate) const STYLE: &str = include_str!("page/style.css");
pub(crate) const TILES: &str = include_str!("page/tiles.svg");

/// Each module comes after those that it imports from.
const SHARED_MODULES: [&str; 6] = [
    include_str!("page/game.js"),
    include_str!("page/elements.js"),
    include_str!("page/table.js"),
    include_str!("page/choice.js"),
    include_str!("page/ending.js"),
    include_str!("page/panel.js"),
];
const OWN_MODULES: [&str; 3] =
    [include_str!("page/data.js"), include_str!("page/summary.js"), include_str!("page/main.js")];

/// The shared modules and these as one. They then share a scope, so their imports, of one line each, can go.
pub(crate) fn script(modules: &[&str]) -> String {
    let lines = SHARED_MODULES.iter().chain(modules).flat_map(|module| module.lines());
    lines.filter(|line| !line.starts_with("import ")).collect::<Vec<_>>().join("\n")
}

impl Review {
    pub(crate) fn page(&self) -> Result<String> {
        let data = serde_json::to_string(self).map_err(|cause| failed!("cannot write JSON: {cause}"))?;
        Ok(format!(
            include_str!("page/page.html"),
            style = STYLE,
            tiles = TILES,
            // Names reach the page only here, where nothing but `<` could end the element.
            data = data.replace('<', "\\u003c"),
            script = script(&OWN_MODULES),
        ))
    }
}
