//! The support paper's measures: what a target waits on, and how high the others rank that wait.

use super::totals::Sheet;
use crate::{
    Result,
    experiment::listed::Listed,
    game::{Event, Table},
    players::{
        Roster,
        support::{RiskModel, risks},
    },
    stats::{Column, Estimate, Named, Row, Stat, Tally, WAIT_CLASSES},
    tiles::{Kind, KindSet},
};

/// Where the paper's figure ends.
const LAST_TURN: usize = 20;
/// The turns from which the paper finds cooperation ahead.
const LATE: std::ops::RangeFrom<usize> = 17..;

const BY_TURN: [Stat; 2] = [Stat::WaitRank, Stat::DrawnWaitRank];
const COMPARED: [Stat; 4] = [Stat::FinalRank, Stat::LateRank, Stat::DrawnFinalRank, Stat::DrawnLateRank];

/// The sum of the ranks at each turn, and how many each is the sum of.
#[derive(Default)]
struct Ranks {
    sums: [i64; LAST_TURN + 1],
    readings: i64,
}

/// How the player of this description weighs risks; one that is no supporter never learns from a passed tile.
fn risk_model(description: &str) -> RiskModel {
    let options =
        Roster::standard().options_of(description).ok().filter(|_| description.starts_with("support"));
    options.and_then(|options| RiskModel::new(&options).ok()).unwrap_or(RiskModel::IDLE)
}

/// Follows the target through a set of games.
#[derive(Default)]
pub(super) struct WaitWatch {
    target: usize,
    /// Each other player's position in the list, and how it reads the target.
    readers: Vec<(usize, RiskModel)>,
    /// The running hand: each reader's risks after each of the target's turns.
    history: Vec<Vec<[f64; Kind::COUNT]>>,
    waits: KindSet,
    gone_before_tenpai: KindSet,
    hands: i64,
    is_drawn: bool,
    ranks: Ranks,
    /// Over the hands that end without a win.
    drawn_ranks: Ranks,
    /// The hands that waited on one kind, and on two.
    by_width: [i64; 2],
    by_class: [[i64; 2]; 5],
    gone_early: i64,
}

impl WaitWatch {
    pub(super) fn new(players: [&Listed; 4], target: usize) -> Self {
        let readers = (0..4)
            .filter(|&listed| listed != target)
            .map(|listed| (listed, risk_model(&players[listed].description)));
        Self { target, readers: readers.collect(), ..Self::default() }
    }

    pub(super) fn see(&mut self, table: &Table, event: &Event, seats: [usize; 4]) {
        let target = seats[self.target];
        match *event {
            Event::StartHand { .. } => {
                (self.waits, self.gone_before_tenpai, self.is_drawn) = Default::default();
                self.history.clear();
            }
            Event::Discard { seat, .. } if seat == target && !table.view(seat).waits().is_empty() => {
                self.waits = table.view(seat).waits();
            }
            Event::Discard { tile, .. } if self.waits.is_empty() => self.gone_before_tenpai |= tile.kind(),
            Event::Drawn { .. } => return self.is_drawn = true,
            Event::EndHand => return self.finish_hand(),
            Event::Discard { .. } => {}
            _ => return,
        }
        // A turn is read as its reader meets it: with the target's discard, before the next one.
        if self.history.len() <= table.view(target).river(target).len() {
            let read =
                |&(listed, reading): &(usize, RiskModel)| risks(&table.view(seats[listed]), target, reading);
            self.history.push(self.readers.iter().map(read).collect());
        }
    }

    fn finish_hand(&mut self) {
        self.hands += 1;
        if self.waits.is_empty() {
            return;
        }
        for turn in 0..=LAST_TURN {
            // A hand that has ended keeps its last reading, so every turn is a mean over the same hands.
            for risk in &self.history[turn.min(self.history.len() - 1)] {
                let highest = self.waits.map(|kind| risk[kind.index()]).fold(0.0, f64::max);
                let rank = 1 + risk.iter().filter(|&&other| other > highest).count() as i64;
                self.ranks.sums[turn] += rank;
                self.drawn_ranks.sums[turn] += rank * i64::from(self.is_drawn);
            }
        }
        self.ranks.readings += self.readers.len() as i64;
        self.drawn_ranks.readings += self.readers.len() as i64 * i64::from(self.is_drawn);
        self.gone_early += i64::from(self.waits.meets(self.gone_before_tenpai));
        if let Some(hands) = self.by_width.get_mut(self.waits.len() - 1) {
            *hands += 1;
            let two_sided =
                self.waits.into_iter().any(|kind| kind.step(3).is_some_and(|far| self.waits.contains(far)));
            for (counts, (kinds, _)) in self.by_class.iter_mut().zip(WAIT_CLASSES) {
                counts[usize::from(two_sided)] += (self.waits & kinds).len() as i64;
            }
        }
    }

    /// The last rank, and the mean rank over the late turns: in all hands, then in drawn ones.
    fn compared(&self) -> [[i64; 2]; 4] {
        let both = |Ranks { sums, readings }: &Ranks| {
            [[sums[LAST_TURN], *readings], [sums[LATE].iter().sum(), readings * sums[LATE].len() as i64]]
        };
        let ([last, late], [drawn_last, drawn_late]) = (both(&self.ranks), both(&self.drawn_ranks));
        [last, late, drawn_last, drawn_late]
    }

    pub(super) fn enter(&self, tally: &mut Tally, table: usize) {
        for (stat, ranks) in BY_TURN.into_iter().zip([&self.ranks, &self.drawn_ranks]) {
            for (turn, &sum) in ranks.sums.iter().enumerate() {
                tally.observe(Column::WaitsAtTurn { table, turn }, stat, [sum, ranks.readings]);
            }
        }
        let (column, [one_kind, two_kinds]) = (Column::Waits { table }, self.by_width);
        tally.observe(column, Stat::WaitOneKind, [one_kind, one_kind + two_kinds]);
        tally.observe(column, Stat::WaitGoneEarly, [self.gone_early, self.hands]);
        let tiles = one_kind + 2 * two_kinds;
        for (counts, (_, stats)) in self.by_class.iter().zip(WAIT_CLASSES) {
            counts.iter().zip(stats).for_each(|(&count, stat)| tally.observe(column, stat, [count, tiles]));
        }
        let [.., threes, middles] = self.by_class.map(|[other, two_sided]| other + two_sided);
        // For each number: a 3 or 7 is one of two, and a 4, 5 or 6 one of three.
        tally.observe(column, Stat::Wait37Less456, [3 * threes - 2 * middles, 6 * tiles]);
    }

    pub(super) fn enter_difference(&self, against: &Self, tally: &mut Tally, column: Column) {
        for ((stat, own), theirs) in COMPARED.into_iter().zip(self.compared()).zip(against.compared()) {
            tally.observe_pair(column, stat, own, theirs);
        }
    }
}

pub(super) fn differences(sheet: Sheet, column: Column) -> Result<Named<Estimate>> {
    sheet.estimates(column, COMPARED)
}

pub(super) fn shares(sheet: Sheet, table: usize) -> Result<Named<Estimate>> {
    let by_class = WAIT_CLASSES.into_iter().flat_map(|class| class.1);
    let stats =
        [Stat::WaitOneKind, Stat::WaitGoneEarly].into_iter().chain(by_class).chain([Stat::Wait37Less456]);
    sheet.estimates(Column::Waits { table }, stats)
}

pub(super) fn ranks(sheet: Sheet, table: usize) -> Result<Vec<Row>> {
    let row = |turn| {
        let estimates = sheet.estimates(Column::WaitsAtTurn { table, turn }, BY_TURN)?;
        Ok(Row { counts: [(Stat::Turn, turn as u64)].into_iter().collect(), estimates, ..Row::default() })
    };
    (0..=LAST_TURN).map(row).collect()
}
