//! Puts the files in `page/` together with the review's table and tiles.

use crate::report::review::page::{STYLE, TILES, script};

/// Each comes after those that it imports from.
const MODULES: [&str; 5] = [
    include_str!("page/server.js"),
    include_str!("page/settings.js"),
    include_str!("page/controls.js"),
    include_str!("page/keys.js"),
    include_str!("page/main.js"),
];

pub(super) fn page() -> String {
    let style = [STYLE, include_str!("page/style.css")].concat();
    format!(include_str!("page/page.html"), style = style, tiles = TILES, script = script(&MODULES))
}
