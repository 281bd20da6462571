//! What one seat can see.

use std::sync::Arc;

use haipai::{
    game::{self, Spot},
    report::tiles_html,
};
use numpy::PyArray1;
use pyo3::prelude::*;

use crate::{
    arguments::{plain, seat},
    arrays::counts_array,
    scoring::Score,
    tiles::{Hand, Meld, Tile, wrap},
};

/// Where a game stands.
#[pyclass(frozen, eq, module = "haipai")]
#[derive(PartialEq)]
pub struct Position(pub game::Position);

#[pymethods]
impl Position {
    #[getter]
    fn deal(&self) -> u8 {
        self.0.deal
    }

    #[getter]
    fn honba(&self) -> u16 {
        self.0.honba
    }

    #[getter]
    fn sticks(&self) -> u16 {
        self.0.sticks
    }

    #[getter]
    fn scores(&self) -> [i32; 4] {
        self.0.scores
    }

    fn dealer(&self) -> usize {
        self.0.dealer()
    }

    fn round(&self) -> Tile {
        Tile(self.0.round().kind().into())
    }

    fn wind_of(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Tile {
        Tile(self.0.wind_of(seat).kind().into())
    }

    fn places(&self) -> [usize; 4] {
        self.0.places()
    }

    fn __repr__(&self) -> String {
        format!("<Position {}: {:?}>", self.0, self.0.scores)
    }
}

/// A tile in a river.
#[pyclass(frozen, get_all, module = "haipai")]
pub struct Discarded {
    tile: Py<Tile>,
    order: u8,
    tsumogiri: bool,
    riichi: bool,
    called: bool,
}

#[pymethods]
impl Discarded {
    fn __repr__(&self) -> String {
        let marks = [(self.tsumogiri, " tsumogiri"), (self.riichi, " riichi"), (self.called, " called")];
        let marks: String = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
        format!("<Discarded {}{marks}>", self.tile.get().0)
    }
}

/// What one seat can see. It has no way to the wall or to another hand.
#[pyclass(frozen, module = "haipai")]
pub struct View(pub Arc<Spot>);

/// The table as tiles: the indicators, then each seat's river and melds, with the hands of these views.
pub fn table_html(views: &[game::View]) -> String {
    let (view, position) = (views[0], views[0].position());
    let heading = if view.is_solitaire() { "Solitaire".into() } else { position.to_string() };
    let mut rows = vec![(format!("{heading}; {} draws left", view.wall()), vec![view.indicators().to_vec()])];
    for seat in 0..if view.is_solitaire() { 1 } else { 4 } {
        let mut groups = Vec::new();
        if let Some(own) = views.iter().find(|own| own.seat() == seat) {
            let held = own.hand().without(own.drawn()).unwrap_or(*own.hand());
            groups = vec![held.tiles().collect(), own.drawn().into_iter().collect()];
        }
        groups.extend(view.melds(seat).iter().map(|meld| meld.tiles().collect()));
        let riichi = if view.in_riichi(seat) { ", riichi" } else { "" };
        rows.push((
            format!("seat {seat}, {:?}, {}{riichi}", position.wind_of(seat), position.scores[seat]),
            groups,
        ));
        let river = view.river(seat).chunks(6).map(|six| six.iter().map(|gone| gone.tile).collect());
        rows.extend((!view.river(seat).is_empty()).then(|| ("its river".into(), river.collect())));
    }
    tiles_html(&rows)
}

#[pymethods]
impl View {
    fn seat(&self) -> usize {
        self.0.view().seat()
    }

    fn opponents(&self) -> Vec<usize> {
        self.0.view().opponents().collect()
    }

    fn is_solitaire(&self) -> bool {
        self.0.view().is_solitaire()
    }

    fn rules<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        plain(py, self.0.view().rules())
    }

    fn position(&self) -> Position {
        Position(*self.0.view().position())
    }

    fn is_dealer(&self) -> bool {
        self.0.view().is_dealer()
    }

    fn hand(&self) -> Hand {
        Hand(*self.0.view().hand())
    }

    fn drawn(&self) -> Option<Tile> {
        self.0.view().drawn().map(Tile)
    }

    fn offered(&self) -> Option<(usize, Tile)> {
        self.0.view().offered().map(|(from, tile)| (from, Tile(tile)))
    }

    fn after_call(&self, meld: &Bound<PyAny>) -> PyResult<Option<(Hand, Vec<Tile>)>> {
        Ok(self.0.view().after_call(crate::tiles::meld(meld)?).map(|(hand, kinds)| (Hand(hand), wrap(kinds))))
    }

    fn waits(&self) -> Vec<Tile> {
        wrap(self.0.view().waits())
    }

    fn is_furiten(&self) -> bool {
        self.0.view().is_furiten()
    }

    fn win_now(&self) -> Option<Score> {
        let view = self.0.view();
        // The library takes the tile on offer to be another seat's, and one that the hand has room for.
        let is_another = |(from, _)| from != view.seat() && view.hand().len() % 3 == 1;
        view.offered().is_none_or(is_another).then(|| view.win_now()).flatten().map(Score)
    }

    fn melds(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Vec<Meld> {
        self.0.view().melds(seat).iter().copied().map(Meld).collect()
    }

    fn is_open(&self, #[pyo3(from_py_with = seat)] seat: usize) -> bool {
        self.0.view().is_open(seat)
    }

    fn river(&self, py: Python, #[pyo3(from_py_with = seat)] seat: usize) -> PyResult<Vec<Discarded>> {
        let convert = |&game::Discarded { tile, order, tsumogiri, riichi, called, .. }| {
            Ok(Discarded { tile: Py::new(py, Tile(tile))?, order, tsumogiri, riichi, called })
        };
        self.0.view().river(seat).iter().map(convert).collect()
    }

    fn discarded(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Vec<Tile> {
        wrap(self.0.view().discarded(seat))
    }

    fn safe_against(&self, #[pyo3(from_py_with = seat)] seat: usize) -> Vec<Tile> {
        wrap(self.0.view().safe_against(seat))
    }

    fn in_riichi(&self, #[pyo3(from_py_with = seat)] seat: usize) -> bool {
        self.0.view().in_riichi(seat)
    }

    fn indicators(&self) -> Vec<Tile> {
        wrap(self.0.view().indicators().iter().copied())
    }

    fn dora(&self) -> Vec<Tile> {
        let dora = self.0.view().dora();
        wrap(dora.kinds().flat_map(|kind| std::iter::repeat_n(kind, dora.times(kind).into())))
    }

    fn visible<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<u8>> {
        counts_array(py, self.0.view().visible())
    }

    fn unseen<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<u8>> {
        counts_array(py, self.0.view().unseen())
    }

    fn wall(&self) -> usize {
        self.0.view().wall()
    }

    fn draws_left(&self) -> usize {
        self.0.view().draws_left()
    }

    pub fn __repr__(&self) -> String {
        let view = self.0.view();
        format!("<View of seat {} in {}: {}>", view.seat(), view.position(), view.hand())
    }

    fn _repr_html_(&self) -> String {
        table_html(&[self.0.view()])
    }
}
