//! Tiles and tables as pieces of HTML, for a notebook or a page.

use crate::{exhibit::Table, tiles::Tile};

const FACES: &str = include_str!("review/page/tiles.svg");
/// A tile's size in `FACES`.
const WIDTH: usize = 60;
const HEIGHT: usize = 80;
const GAP: usize = WIDTH / 3;
const COLOURS: &str = "--face:#fbf8ef;--rim:#8d8a7c;--rim-width:1.5";

/// HTML that shows each row as tiles beside its label, with a gap between its groups. It needs no other file.
pub fn tiles_html(rows: &[(String, Vec<Vec<Tile>>)]) -> String {
    let row = |(label, groups): &(String, Vec<Vec<Tile>>)| {
        let label = html(label);
        let label =
            if label.is_empty() { label } else { format!("<span style=\"min-width:12em\">{label}</span>") };
        format!(
            "<div style=\"display:flex;align-items:center;gap:1em;margin:2px 0\">{label}{}</div>",
            picture(groups)
        )
    };
    let rows: String = rows.iter().map(row).collect();
    format!("<div style=\"{COLOURS}\"><div style=\"height:0;overflow:hidden\">{FACES}</div>{rows}</div>")
}

fn picture(groups: &[Vec<Tile>]) -> String {
    let (mut faces, mut names, mut left) = (String::new(), Vec::new(), 0);
    for group in groups.iter().filter(|group| !group.is_empty()) {
        for tile in group {
            faces += &format!("<use x=\"{left}\" href=\"#blank\"/><use x=\"{left}\" href=\"#t{tile}\"/>");
            names.push(tile.to_string());
            left += WIDTH;
        }
        left += GAP;
    }
    let (names, width, height) = (names.join(" "), left / 2, HEIGHT / 2);
    format!(
        "<svg role=\"img\" aria-label=\"{names}\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {left} {HEIGHT}\">{faces}</svg>"
    )
}

fn html(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Table {
    /// The table in HTML, with its title and note.
    pub fn to_html(&self) -> String {
        let row = |tag: &str, cells: Vec<String>| {
            let cells: String = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", html(cell))).collect();
            format!("<tr>{cells}</tr>")
        };
        let body: String =
            self.rows.iter().map(|own| row("td", own.iter().map(ToString::to_string).collect())).collect();
        let (title, header, note) = (html(&self.title), row("th", self.header.clone()), html(&self.note));
        format!("<table><caption>{title}</caption>{header}{body}</table><p>{note}</p>")
    }
}
