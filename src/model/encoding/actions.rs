//! One fixed index for every action.

use super::layout::{TILES, tile_at, tile_index};
use crate::{
    game::{Action, Legal, View},
    tiles::{Kind, KindSet, Meld, MeldKind, Rng, TileSet},
};

const RIICHI: usize = TILES;
/// The called tile is the lowest, middle or highest of the run; then the same with a red five from the hand.
const CHI: usize = RIICHI + TILES;
/// With no, one or two red fives from the hand.
const PON: usize = CHI + 6;
/// By kind. A seat never has the choice between two sorts of kan of one kind.
const KAN: usize = PON + 3;
const TSUMO: usize = KAN + Kind::COUNT;
const RON: usize = TSUMO + 1;
const NINE_TERMINALS: usize = RON + 1;
const PASS: usize = NINE_TERMINALS + 1;

/// How many indices there are.
///
/// | index | action |
/// |---|---|
/// | 0–36 | discard: the 34 kinds, then the red 5m, 5p and 5s |
/// | 37–73 | riichi with that discard |
/// | 74–79 | chi with the called tile lowest, in the middle or highest; then each with a red five from the hand |
/// | 80–82 | pon with no, one or two red fives from the hand |
/// | 83–116 | kan of each kind: open, added or closed |
/// | 117–120 | tsumo, ron, nine terminals, pass |
pub const ACTIONS: usize = PASS + 1;

// `ActionMask::write` takes the indices eight at a time, and then the last one.
const _: () = assert!(PASS.is_multiple_of(8));

/// The index of an action that is legal in this view.
#[inline(always)]
pub fn action_index(view: &View, action: Action) -> usize {
    match action {
        Action::Discard(tile) => tile_index(tile),
        Action::Riichi(tile) => RIICHI + tile_index(tile),
        Action::Call(meld) => call_index(view, meld),
        Action::Tsumo => TSUMO,
        Action::Ron => RON,
        Action::NineTerminals => NINE_TERMINALS,
        Action::Pass => PASS,
    }
}

#[inline(always)]
fn call_index(view: &View, meld: Meld) -> usize {
    if meld.is_kan() {
        return KAN + meld.lowest().index();
    }
    let called = view.offered().map_or(meld.lowest().into(), |(_, tile)| tile);
    let own_reds = meld.red_count().saturating_sub(called.is_red().into()) as usize;
    match meld.kind() {
        MeldKind::Chi => {
            CHI + 3 * own_reds + called.kind().index().saturating_sub(meld.lowest().index()).min(2)
        }
        _ => PON + own_reds,
    }
}

/// The legal action that has this index, if there is one.
#[inline(always)]
pub fn action_at(view: &View, legal: &Legal, index: usize) -> Option<Action> {
    let action = match index {
        ..RIICHI => Action::Discard(tile_at(index)),
        RIICHI..CHI => Action::Riichi(tile_at(index - RIICHI)),
        CHI..TSUMO => Action::Call(legal.calls().find(|&meld| call_index(view, meld) == index)?),
        TSUMO => Action::Tsumo,
        RON => Action::Ron,
        NINE_TERMINALS => Action::NineTerminals,
        PASS => Action::Pass,
        _ => return None,
    };
    legal.contains(action).then_some(action)
}

/// What an index stands for, such as `riichi:5m` or `chi-middle-red`; `None` beyond the last.
pub fn action_name(index: usize) -> Option<String> {
    Some(match index {
        ..RIICHI => tile_at(index).to_string(),
        RIICHI..CHI => format!("riichi:{}", tile_at(index - RIICHI)),
        CHI..PON => {
            let at = index - CHI;
            format!("chi-{}{}", ["lowest", "middle", "highest"][at % 3], ["", "-red"][at / 3])
        }
        PON..KAN => ["pon", "pon-red", "pon-two-reds"][index - PON].into(),
        KAN..TSUMO => format!("kan:{}", tile_at(index - KAN)),
        TSUMO..ACTIONS => {
            [Action::Tsumo, Action::Ron, Action::NineTerminals, Action::Pass][index - TSUMO].to_string()
        }
        _ => return None,
    })
}

/// The indices of the legal actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct ActionMask(u128);

/// Each byte's bits, lowest first.
static FLAGS: [[bool; 8]; 256] = {
    let (mut table, mut at) = ([[false; 8]; 256], 0);
    while at < 256 * 8 {
        table[at / 8][at % 8] = (at / 8) >> (at % 8) & 1 == 1;
        at += 1;
    }
    table
};

#[inline(always)]
fn tile_bits(tiles: TileSet) -> u128 {
    let mut bits = (tiles.kinds() - KindSet::FIVES).bits();
    for suit in 0..3 {
        let red = tile_at(Kind::COUNT + suit);
        bits |= u64::from(tiles.contains(red)) << tile_index(red);
        bits |= u64::from(tiles.contains(red.kind().into())) << red.kind().index();
    }
    bits.into()
}

impl ActionMask {
    /// The mask of these actions.
    #[inline(always)]
    pub fn of(view: &View, legal: &Legal) -> Self {
        let mut bits = tile_bits(legal.discards()) | tile_bits(legal.riichi()) << RIICHI;
        for &action in legal.besides_discards() {
            bits |= 1 << action_index(view, action);
        }
        Self(bits)
    }

    /// Whether the index is legal.
    #[inline(always)]
    pub fn contains(self, index: usize) -> bool {
        index < ACTIONS && self.0 >> index & 1 == 1
    }

    /// The legal indices, lowest first.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..ACTIONS).filter(move |&index| self.contains(index))
    }

    /// A legal index, each as likely as any other. The mask must not be empty.
    #[inline(always)]
    pub(crate) fn sample(self, rng: &mut Rng) -> usize {
        let (mut skipped, mut index) = (rng.below(self.0.count_ones() as usize) as u32, 0);
        // A binary search by counting bits, which has no branch to mispredict.
        for halving in (0..u128::BITS.ilog2()).rev() {
            let width = 1 << halving;
            let below = ((self.0 >> index) as u64 & u64::MAX >> (u64::BITS - width)).count_ones();
            let beyond = u32::from(skipped >= below);
            (skipped, index) = (skipped - beyond * below, index + beyond * width);
        }
        index as usize
    }

    /// Writes one flag for each index.
    #[inline(always)]
    pub fn write(self, flags: &mut [bool; ACTIONS]) {
        for (at, eight) in flags.as_chunks_mut().0.iter_mut().enumerate() {
            *eight = FLAGS[usize::from(self.0.to_le_bytes()[at])];
        }
        flags[PASS] = self.contains(PASS);
    }
}
