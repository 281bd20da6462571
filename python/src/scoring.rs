//! The worth of one win, or of an array of them.

use haipai::{
    game::Rules,
    score::{self as scorer, Dora, Situation, Yaku, YakuSet},
    tiles::{Hand, Meld, Tile},
};
use numpy::{PyUntypedArray, PyUntypedArrayMethods};
use pyo3::{
    IntoPyObjectExt,
    exceptions::PyValueError,
    prelude::*,
    types::{PyDict, PyString},
};

use crate::{
    arguments,
    arrays::{MOST_TILES, column, count_rows},
    errors::OrRaise,
    tiles::{hand as read_hand, meld_list, tile, tile_list},
};

/// Five dora indicators and their ura.
const MOST_INDICATORS: usize = 10;

/// What a win is worth, before honba and riichi sticks.
#[pyclass(frozen, eq, module = "haipai")]
#[derive(PartialEq)]
pub struct Score(pub scorer::Score);

#[pymethods]
impl Score {
    #[getter]
    fn han(&self) -> u32 {
        self.0.han()
    }

    #[getter]
    fn fu(&self) -> Option<u32> {
        self.0.fu()
    }

    #[getter]
    fn points(&self) -> u32 {
        self.0.points()
    }

    #[getter]
    fn yaku<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        pyo3::types::IntoPyDict::into_py_dict(self.0.yaku().map(|(yaku, han)| (yaku.name(), han)), py)
    }

    fn __repr__(&self) -> String {
        let yaku: Vec<_> = self.0.yaku().map(|(yaku, han)| format!("{yaku} {han}")).collect();
        format!(
            "<Score {}; {}>",
            self.total(),
            if yaku.is_empty() { "no yaku".into() } else { yaku.join(", ") }
        )
    }

    fn _repr_html_(&self) -> String {
        let rows: String =
            self.0.yaku().map(|(yaku, han)| format!("<tr><td>{yaku}</td><td>{han}</td></tr>")).collect();
        format!("<table><caption>{}</caption><tr><th>yaku</th><th>han</th></tr>{rows}</table>", self.total())
    }
}

impl Score {
    fn total(&self) -> String {
        let fu = self.0.fu().map_or(String::new(), |fu| format!(" {fu} fu"));
        format!("{} han{fu}: {} points", self.0.han(), self.0.points())
    }
}

/// The worth of many wins, as arrays.
#[pyclass(frozen, get_all, module = "haipai")]
pub struct Scores {
    han: Py<PyAny>,
    fu: Py<PyAny>,
    points: Py<PyAny>,
}

/// All of a win but its concealed tiles.
struct Circumstances {
    rules: Rules,
    melds: Vec<Meld>,
    indicators: Vec<Tile>,
    situation: Situation,
}

impl Circumstances {
    fn score(&self, mut hand: Hand, win: Tile) -> haipai::Result<scorer::Score> {
        if hand.len() + 3 * self.melds.len() == MOST_TILES - 1 {
            hand = hand.with_from(self.rules.reds(), [win])?;
        }
        let others = self.melds.iter().flat_map(|meld| meld.tiles()).chain(self.indicators.iter().copied());
        Hand::default().with_from(self.rules.reds(), hand.tiles().chain(others))?;
        scorer::score(&hand, &self.melds, win, &self.situation)
    }

    fn score_all(&self, counts: &Bound<PyUntypedArray>, wins: &Bound<PyAny>) -> PyResult<Scores> {
        let (py, hands) = (counts.py(), count_rows(counts)?);
        let wins = match wins.try_iter() {
            Ok(each) if !wins.is_instance_of::<PyString>() => {
                each.map(|win| tile(&win?)).collect::<PyResult<_>>()?
            }
            _ => vec![tile(wins)?; hands.len()],
        };
        if wins.len() != hands.len() {
            return Err(PyValueError::new_err(format!(
                "{} winning tiles for {} hands",
                wins.len(),
                hands.len()
            )));
        }
        let one = |row: usize| {
            self.score(hands[row].into(), wins[row]).map_err(|e| e.at(format_args!("row {row}")))
        };
        let scores = (0..hands.len()).map(one).collect::<haipai::Result<Vec<_>>>().or_raise()?;
        Ok(Scores {
            han: column(py, &scores, |won| won.han() as i32).unbind(),
            fu: column(py, &scores, |won| won.fu().unwrap_or(0) as i32).unbind(),
            points: column(py, &scores, |won| won.points() as i32).unbind(),
        })
    }
}

/// Scores a win as `haipai score` does. An array of counts gives arrays.
#[pyfunction]
#[pyo3(signature = (
    hand, win, *, tsumo = false, melds = Vec::new(), seat = "S", round = "E", dora_indicators = Vec::new(),
    flags = Vec::new(), rules = Rules::TENHOU
))]
#[allow(clippy::too_many_arguments)]
pub fn score<'py>(
    hand: &Bound<'py, PyAny>,
    win: &Bound<'py, PyAny>,
    tsumo: bool,
    #[pyo3(from_py_with = meld_list)] melds: Vec<Meld>,
    seat: &str,
    round: &str,
    #[pyo3(from_py_with = tile_list)] dora_indicators: Vec<Tile>,
    flags: Vec<String>,
    #[pyo3(from_py_with = arguments::rules)] rules: Rules,
) -> PyResult<Bound<'py, PyAny>> {
    if dora_indicators.len() > MOST_INDICATORS {
        return Err(PyValueError::new_err("dora_indicators: a hand has at most ten, ura among them"));
    }
    let flags = flags.iter().map(|flag| flag.parse()).collect::<haipai::Result<Vec<Yaku>>>().or_raise()?;
    let mut situation = Situation::default();
    (situation.seat, situation.round) = (seat.parse().or_raise()?, round.parse().or_raise()?);
    (situation.tsumo, situation.flags, situation.scoring) = (tsumo, YakuSet::of(&flags), rules.scoring());
    situation.dora = Dora::indicated_by(dora_indicators.iter().map(|tile| tile.kind()));
    let circumstances = Circumstances { rules, melds, indicators: dora_indicators, situation };
    let concealed = match hand.cast::<PyUntypedArray>() {
        Ok(counts) if counts.ndim() == 1 => count_rows(counts)?[0].into(),
        Ok(counts) => return circumstances.score_all(counts, win)?.into_bound_py_any(hand.py()),
        Err(_) => read_hand(hand)?,
    };
    Score(circumstances.score(concealed, tile(win)?).or_raise()?).into_bound_py_any(hand.py())
}
