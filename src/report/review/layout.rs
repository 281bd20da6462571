//! How tiles lie on the table. A piece is a tile and the words for how it lies, such as `5m sideways`.

use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::{
    game::{Action, Discarded, View},
    tiles::{Kind, Meld, MeldKind, Tile},
};

/// A tile that the log does not give, which the page draws face down.
const UNKNOWN: &str = "?";

pub(super) fn call_name(meld: Meld) -> &'static str {
    match meld.kind() {
        MeldKind::Chi => "chi",
        MeldKind::Pon => "pon",
        _ => "kan",
    }
}

/// An action as the page names it.
#[derive(Clone, Serialize)]
pub(crate) struct Move {
    pub(crate) verb: &'static str,
    pub(crate) tiles: Vec<Tile>,
}

impl From<Action> for Move {
    fn from(action: Action) -> Self {
        let (verb, tiles) = match action {
            Action::Discard(tile) => ("discard", vec![tile]),
            Action::Riichi(tile) => ("riichi", vec![tile]),
            Action::Call(meld) => (call_name(meld), meld.tiles().collect()),
            Action::Tsumo => ("tsumo", Vec::new()),
            Action::Ron => ("ron", Vec::new()),
            Action::NineTerminals => ("abort", Vec::new()),
            Action::Pass => ("pass", Vec::new()),
        };
        Self { verb, tiles }
    }
}

fn piece(tile: Tile, marks: &[(bool, &str)]) -> String {
    marks.iter().filter(|(holds, _)| *holds).fold(tile.to_string(), |piece, (_, mark)| piece + " " + mark)
}

/// A seat's melds in the order laid.
#[derive(Default)]
pub(super) struct Melds(Vec<(Option<Kind>, Vec<String>)>);

impl Melds {
    /// The called tile lies sideways, on the side of the seat `steps` places on that it came from.
    pub(super) fn lay(&mut self, meld: Meld, called: Tile, steps: usize) {
        let mut pieces: Vec<_> = meld.tiles_besides(called).map(|tile| tile.to_string()).collect();
        match meld.kind() {
            MeldKind::AddedKan => {
                let pons = self.0.iter_mut().filter(|(pon_of, _)| *pon_of == Some(meld.lowest()));
                return pons.for_each(|(_, pon)| pon.push(format!("{called} added")));
            }
            MeldKind::ClosedKan => {
                let mut tiles: Vec<_> = meld.tiles().collect();
                // A red five comes first, and has to lie face up.
                tiles.swap(0, 1);
                let turned = |(at, tile)| piece(tile, &[(at == 0 || at == 3, "down")]);
                pieces = tiles.into_iter().enumerate().map(turned).collect();
            }
            _ => pieces.insert([pieces.len(), 1, 0][steps - 1], format!("{called} sideways")),
        }
        self.0.push(((meld.kind() == MeldKind::Pon).then(|| meld.lowest()), pieces));
    }

    pub(super) fn pieces(&self) -> Vec<Vec<String>> {
        self.0.iter().map(|(_, pieces)| pieces.clone()).collect()
    }
}

/// Everything that lies before one seat. Unless the view is its own, its concealed tiles are unknown.
pub(super) fn side(view: &View, seat: usize, melds: &Melds, is_to_discard: bool) -> Map<String, Value> {
    let (held, drawn) = if seat == view.seat() {
        let held = view.hand().without(view.drawn()).unwrap_or(*view.hand());
        (json!(held.tiles().collect::<Vec<_>>()), json!(view.drawn()))
    } else {
        (json!(vec![UNKNOWN; 13 - 3 * view.melds(seat).len()]), json!(is_to_discard.then_some(UNKNOWN)))
    };
    let in_river = |own: &Discarded| {
        piece(own.tile, &[(own.riichi, "sideways"), (own.tsumogiri, "tsumogiri"), (own.called, "called")])
    };
    fields([
        ("hand", held),
        ("drawn", drawn),
        ("river", view.river(seat).iter().map(in_river).collect()),
        ("melds", json!(melds.pieces())),
        ("riichi", json!(view.in_riichi(seat))),
        ("score", json!(view.position().scores[seat])),
    ])
}

/// What belongs to no seat. `newest` is the seat whose last discard is the latest move.
pub(super) fn centre(view: &View, newest: Option<usize>) -> Map<String, Value> {
    fields([
        ("wall", json!(view.wall())),
        ("sticks", json!(view.position().sticks)),
        ("indicators", json!(view.indicators())),
        ("dora", json!(view.dora().kinds().map(Tile::from).collect::<Vec<_>>())),
        ("newest", json!(newest)),
    ])
}

fn fields<const N: usize>(pairs: [(&str, Value); N]) -> Map<String, Value> {
    pairs.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
