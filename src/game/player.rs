//! The trait that every method implements.

use super::{Action, Event, Legal, View};
use crate::tiles::{Kind, KindSet, Rng, Tile};

/// A method of play. The same player sits at the table and plays solitaire.
///
/// For a seed to fix the result, a player takes all its randomness from [`Decision::rng`], and lets no
/// earlier game change what it does.
pub trait Player: Send {
    /// Chooses one of `decision.legal`.
    fn act(&mut self, decision: &mut Decision) -> Action;

    /// Takes `seat` for a game of a match. `seats` gives the seat of each player in the order listed.
    fn sit(&mut self, seat: usize, seats: [usize; 4]) -> crate::Result<()> {
        let _ = (seat, seats);
        Ok(())
    }

    /// Whether [`observe`](Self::observe) should be called. Most players need only the view.
    fn observes(&self) -> bool {
        false
    }

    /// Sees an event of the four-player game, with what `seat` cannot see left out.
    fn observe(&mut self, seat: usize, event: &Event) {
        let _ = (seat, event);
    }

    /// What went wrong since the last call, for a player that can fail and play on.
    fn take_faults(&mut self) -> Vec<String> {
        Vec::new()
    }
}

/// What a discard leads to, for a player that can tell.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Outlook {
    /// The discard.
    pub tile: Tile,
    /// The chance of reaching tenpai.
    pub tenpai: f64,
    /// The chance of a win.
    pub win: f64,
    /// The expected points.
    pub points: f64,
    /// Whether these are exact, and not estimates.
    pub exact: bool,
    /// How far the 95% interval of `tenpai` reaches either way; 0 where it is exact or certain.
    pub tenpai_error: f64,
    /// The same for `win`.
    pub win_error: f64,
    /// The same for `points`.
    pub points_error: f64,
}

/// A player's choice, with the values behind it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Advice {
    /// What it would do.
    pub action: Action,
    /// Each action that it weighed, highest value first. The scale is the player's own.
    pub values: Vec<(Action, f64)>,
    /// What each discard leads to, where the player works that out.
    pub outlooks: Vec<Outlook>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub(crate) playouts: u64,
    pub(crate) scoring_playouts: u64,
    pub(super) explaining: bool,
    pub(super) wants_outlooks: bool,
    pub(super) values: Vec<(Action, f64)>,
    pub(super) outlooks: Vec<Outlook>,
}

/// All that a player is given to choose with.
#[non_exhaustive]
pub struct Decision<'a> {
    /// What its seat can see.
    pub view: View<'a>,
    /// What it may do.
    pub legal: &'a Legal,
    /// Its own random stream.
    pub rng: &'a mut Rng,
    pub(super) notes: &'a mut Notes,
}

impl Decision<'_> {
    /// Whether somebody will read the values, as `analyze` and `review` do.
    #[inline(always)]
    pub fn is_explaining(&self) -> bool {
        self.notes.explaining
    }

    /// Records an action's value, for `analyze`, `review` and `agree`. In a game it does nothing.
    #[inline(always)]
    pub fn note(&mut self, action: Action, value: f64) {
        if self.is_explaining() {
            self.notes.values.retain(|&(noted, _)| noted != action);
            self.notes.values.push((action, value));
        }
    }

    /// Whether somebody will read the outlooks too, which cost more searches than the values do.
    pub(crate) fn wants_outlooks(&self) -> bool {
        self.notes.wants_outlooks
    }

    pub(crate) fn note_outlook(&mut self, outlook: Outlook) {
        if self.wants_outlooks() {
            self.notes.outlooks.push(outlook);
        }
    }

    /// Adds to the playouts reported for this player, and to those of them that ended in a win.
    pub fn count_playouts(&mut self, playouts: u64, scoring: u64) {
        self.notes.playouts += playouts;
        self.notes.scoring_playouts += scoring;
    }

    /// The action of a player that takes every win and never calls, unless it has discards to choose from.
    #[inline(always)]
    pub fn obvious(&self) -> Option<Action> {
        match (self.legal.win(), self.legal.discards()) {
            (Some(win), _) => Some(win),
            (_, discards) if discards.is_empty() => Some(Action::Pass),
            (_, mut discards) if discards.len() == 1 => discards.next().map(Action::Discard),
            _ => None,
        }
    }

    /// The move that risks no rule: the drawn tile, any legal discard after a call, or a pass.
    pub fn default_action(&self) -> Action {
        self.view.drawn().or(self.legal.discards().next()).map_or(Action::Pass, Action::Discard)
    }

    /// The legal discard of highest value, noting each. It keeps a red five while a plain one can go,
    /// and of equal values takes the first kind.
    #[inline(always)]
    pub fn best_discard(&mut self, value: impl FnMut(Tile) -> f64) -> Tile {
        self.best_discard_among(KindSet::ALL, value)
    }

    /// As [`best_discard`](Self::best_discard), among these kinds if any of them is legal.
    #[inline(always)]
    pub fn best_discard_among(&mut self, kinds: KindSet, mut value: impl FnMut(Tile) -> f64) -> Tile {
        let legal = self.legal.discards();
        let kinds = if legal.kinds().meets(kinds) { legal.kinds() & kinds } else { legal.kinds() };
        let mut best: Option<(Tile, f64)> = None;
        for tile in kinds.filter_map(|kind: Kind| legal.plainest(kind)) {
            let worth = value(tile);
            self.note(Action::Discard(tile), worth);
            if best.is_none_or(|(_, highest)| worth > highest) {
                best = Some((tile, worth));
            }
        }
        best.map(|(tile, _)| tile).unwrap_or_default()
    }

    /// Discards the tile, with riichi if that is legal.
    #[inline(always)]
    pub fn riichi_or_discard(&self, tile: Tile) -> Action {
        if self.legal.riichi().contains(tile) { Action::Riichi(tile) } else { Action::Discard(tile) }
    }
}
