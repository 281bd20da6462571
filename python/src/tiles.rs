//! Tiles, melds and hands. Wherever one is expected, its text will do.

use haipai::{report::tiles_html, tiles};
use numpy::PyArray1;
use pyo3::{
    exceptions::PyValueError,
    prelude::*,
    types::{PyIterator, PyList, PyString, PyType},
};

use crate::{
    arrays::counts_array,
    errors::{OrRaise, wrong_type},
};

pub fn tile(given: &Bound<PyAny>) -> PyResult<tiles::Tile> {
    if let Ok(tile) = given.cast::<Tile>() {
        return Ok(tile.get().0);
    }
    if let Ok(text) = given.cast::<PyString>() {
        return text.to_str()?.parse().or_raise();
    }
    let index: i64 = given.extract().map_err(|_| wrong_type(given, "a tile, such as '5m'"))?;
    let kind = usize::try_from(index).ok().and_then(tiles::Kind::new);
    kind.map(Into::into)
        .ok_or_else(|| PyValueError::new_err(format!("there is no kind {index}: they are 0 to 33")))
}

/// The tiles of a text, a hand or any iterable, in the order given.
pub fn tile_list(given: &Bound<PyAny>) -> PyResult<Vec<tiles::Tile>> {
    if let Ok(text) = given.cast::<PyString>() {
        return tiles::parse_tiles(text.to_str()?).or_raise();
    }
    if let Ok(tile) = given.cast::<Tile>() {
        return Ok(vec![tile.get().0]);
    }
    let wanted = "tiles, such as '123m406p11z'";
    // A list of numbers could be kinds or counts, so it is refused.
    let named = |item: Bound<PyAny>| {
        let is_named = item.is_instance_of::<Tile>() || item.is_instance_of::<PyString>();
        if is_named { tile(&item) } else { Err(wrong_type(&item, wanted)) }
    };
    given.try_iter().map_err(|_| wrong_type(given, wanted))?.map(|item| named(item?)).collect()
}

/// A hand knows no rules, so any of its fives may be red.
fn with(hand: tiles::Hand, more: &Bound<PyAny>) -> PyResult<tiles::Hand> {
    hand.with_from(tiles::RedFives::new([4; 3]).unwrap_or_default(), tile_list(more)?).or_raise()
}

pub fn hand(given: &Bound<PyAny>) -> PyResult<tiles::Hand> {
    match given.cast::<Hand>() {
        Ok(hand) => Ok(hand.get().0),
        Err(_) => with(tiles::Hand::default(), given),
    }
}

pub fn meld(given: &Bound<PyAny>) -> PyResult<tiles::Meld> {
    if let Ok(meld) = given.cast::<Meld>() {
        return Ok(meld.get().0);
    }
    let text = given.cast::<PyString>().map_err(|_| wrong_type(given, "a meld, such as 'chi:123p'"))?;
    text.to_str()?.parse().or_raise()
}

pub fn meld_list(given: &Bound<PyAny>) -> PyResult<Vec<tiles::Meld>> {
    if given.is_instance_of::<PyString>() {
        return Ok(vec![meld(given)?]);
    }
    given.try_iter()?.map(|item| meld(&item?)).collect()
}

pub fn wrap(tiles: impl IntoIterator<Item = impl Into<tiles::Tile>>) -> Vec<Tile> {
    tiles.into_iter().map(|tile| Tile(tile.into())).collect()
}

pub fn picture(groups: Vec<Vec<tiles::Tile>>) -> String {
    tiles_html(&[(String::new(), groups)])
}

/// The methods of a value that its text stands for: it equals that text, hashes as it does and pickles as it.
macro_rules! text_like {
    ($class:ident, $($methods:tt)*) => {
        #[pymethods]
        impl $class {
            $($methods)*

            fn __str__(&self) -> String {
                self.0.to_string()
            }

            fn __repr__(&self) -> String {
                format!("{}('{}')", stringify!($class), self.0)
            }

            fn __eq__(&self, other: &Bound<PyAny>) -> bool {
                match other.cast::<Self>() {
                    Ok(other) => self.0 == other.get().0,
                    Err(_) => other.extract::<String>().is_ok_and(|text| text == self.0.to_string()),
                }
            }

            fn __hash__(&self, py: Python) -> PyResult<isize> {
                PyString::new(py, &self.0.to_string()).hash()
            }

            fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
                (py.get_type::<Self>(), (self.0.to_string(),))
            }
        }
    };
}
pub(crate) use text_like;

/// A tile, such as `Tile("5m")`. `0m`, `0p` and `0s` are the red fives.
#[pyclass(frozen, module = "haipai")]
pub struct Tile(pub tiles::Tile);

text_like! { Tile,
    #[new]
    fn new(#[pyo3(from_py_with = tile)] tile: tiles::Tile) -> Self {
        Self(tile)
    }

    fn kind(&self) -> usize {
        self.0.kind().index()
    }

    fn suit(&self) -> usize {
        self.0.kind().suit()
    }

    fn number(&self) -> usize {
        self.0.kind().number()
    }

    fn is_honour(&self) -> bool {
        self.0.kind().is_honour()
    }

    fn is_red(&self) -> bool {
        self.0.is_red()
    }

    fn __lt__(&self, other: &Self) -> bool {
        self.0 < other.0
    }

    fn __le__(&self, other: &Self) -> bool {
        self.0 <= other.0
    }

    fn _repr_html_(&self) -> String {
        picture(vec![vec![self.0]])
    }
}

/// Three or four tiles laid on the table, such as `Meld("chi:123p")`.
#[pyclass(frozen, module = "haipai")]
pub struct Meld(pub tiles::Meld);

text_like! { Meld,
    #[new]
    fn new(#[pyo3(from_py_with = meld)] meld: tiles::Meld) -> Self {
        Self(meld)
    }

    fn kind(&self) -> String {
        self.0.to_string().split(':').take(1).collect()
    }

    fn tiles(&self) -> Vec<Tile> {
        wrap(self.0.tiles())
    }

    fn is_kan(&self) -> bool {
        self.0.is_kan()
    }

    fn is_open(&self) -> bool {
        self.0.is_open()
    }

    fn _repr_html_(&self) -> String {
        picture(vec![self.0.tiles().collect()])
    }
}

/// Concealed tiles, such as `Hand("123m406p789s1122z")`.
#[pyclass(frozen, module = "haipai")]
pub struct Hand(pub tiles::Hand);

text_like! { Hand,
    #[new]
    fn new(#[pyo3(from_py_with = hand)] tiles: tiles::Hand) -> Self {
        Self(tiles)
    }

    fn counts<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<u8>> {
        counts_array(py, self.0.counts())
    }

    fn tiles(&self) -> Vec<Tile> {
        wrap(self.0.tiles())
    }

    fn copies(&self, #[pyo3(from_py_with = tile)] tile: tiles::Tile) -> u8 {
        self.0.copies(tile)
    }

    fn __add__(&self, tiles: &Bound<PyAny>) -> PyResult<Self> {
        with(self.0, tiles).map(Self)
    }

    fn __sub__(&self, tiles: &Bound<PyAny>) -> PyResult<Self> {
        self.0.without(tile_list(tiles)?).map(Self).or_raise()
    }

    fn __radd__(&self, tiles: &Bound<PyAny>) -> PyResult<Self> {
        self.__add__(tiles)
    }

    fn __rsub__(&self, tiles: &Bound<PyAny>) -> PyResult<Self> {
        with(Default::default(), tiles)?.without(self.0.tiles()).map(Self).or_raise()
    }

    fn __contains__(&self, given: &Bound<PyAny>) -> PyResult<bool> {
        Ok(self.0.copies(tile(given)?) > 0)
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.tiles())?.try_iter()
    }

    fn _repr_html_(&self) -> String {
        picture(vec![self.0.tiles().collect()])
    }
}
