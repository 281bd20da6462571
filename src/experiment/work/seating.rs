//! Four players on one set of walls, once from each seat.

use std::array::from_fn;

use serde::Serialize;

use super::{
    record::{Count, Record},
    recorder::Recorder,
    rows::Rows,
    workload::{Stage, guarded, is_timed},
};
use crate::{
    Result,
    base::output::write_or_gzip,
    experiment::{listed::Listed, signature},
    game::{Dealing, Event, GameSeed, Player, Rules, Seated, Table, play_seated},
    logs::Transcript,
    model::luck::game_luck,
    stats::Stat,
};

/// Who sits how far to the right of the first listed player. Successive sets go through them all.
const ORDERS: [[usize; 4]; 6] =
    [[0, 1, 2, 3], [0, 3, 2, 1], [0, 2, 3, 1], [0, 2, 1, 3], [0, 3, 1, 2], [0, 1, 3, 2]];

/// How a table's games are played.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Format {
    pub(crate) rules: Rules,
    #[serde(skip_serializing_if = "is_sequential")]
    pub(crate) dealing: Dealing,
    /// Luck is worked out for the units that hold the first so many games. Later ones enter the adjusted means as they are.
    #[serde(skip)]
    pub(crate) adjusted_games: u64,
}

impl Format {
    /// The statistic by which players are ranked and tested.
    pub(super) fn placement(&self) -> Stat {
        if self.adjusted_games > 0 { Stat::PlacementAdjusted } else { Stat::Placement }
    }

    /// A workload's settings, with those of the luck adjustment if it is on.
    pub(super) fn settings(&self, mut others: serde_json::Value) -> serde_json::Value {
        if self.adjusted_games > 0 {
            others["luck"] =
                serde_json::json!([self.adjusted_games, signature::pinned(signature::TABLE_LUCK)]);
        }
        others
    }
}

fn is_sequential(dealing: &Dealing) -> bool {
    *dealing == Dealing::Sequential
}

/// The four games of a set.
pub(super) struct Set<'a> {
    pub(super) stage: &'a Stage<'a>,
    pub(super) format: Format,
    pub(super) number: u64,
    /// The games of the units before its own.
    pub(super) games_before: u64,
    /// Which of the tables that share these walls it is, if there are several.
    pub(super) table: Option<usize>,
    pub(super) listed: [&'a Listed; 4],
}

impl Set<'_> {
    /// Returns each game's records in the order listed. `watch` is also told each listed player's seat.
    pub(super) fn play(
        &self,
        players: &mut [&mut Box<dyn Player>; 4],
        mut watch: impl FnMut(&Table, &Event, [usize; 4]),
    ) -> Result<[[Record; 4]; 4]> {
        let mut games = [[Record::default(); 4]; 4];
        for (rotation, records) in games.iter_mut().enumerate() {
            self.stage.check_stop()?;
            let (game, seats) = self.game(rotation);

            *records =
                guarded(|| self.play_game(game, seats, players, |table, event| watch(table, event, seats)))
                    .map_err(|error| {
                    error.at(format_args!("game {game}, seats {}", self.names(seats).join(", ")))
                })?;
        }
        Ok(games)
    }

    /// The number of one of its games, and each listed player's seat in it.
    fn game(&self, rotation: usize) -> (u64, [usize; 4]) {
        let order = ORDERS[(self.number % ORDERS.len() as u64) as usize];
        (4 * self.number + rotation as u64, order.map(|offset| (offset + rotation) % 4))
    }

    /// Keeps the rows of its games, if the run does. `players` are the listed ones' positions in the row plan.
    pub(super) fn enter_rows(&self, games: &[[Record; 4]; 4], players: [usize; 4], rows: &mut Rows) {
        for (rotation, records) in games.iter().enumerate().filter(|_| self.stage.keeps_rows) {
            let ((game, seats), table) = (self.game(rotation), self.table.unwrap_or(0));
            for (at, record) in records.iter().enumerate() {
                rows.push(game, [table, seats[at], players[at]], &record.row_values());
            }
        }
    }

    fn names(&self, seats: [usize; 4]) -> [String; 4] {
        from_fn(|seat| self.listed[listed_at(seats, seat)].name.clone())
    }

    fn play_game(
        &self,
        game: u64,
        seats: [usize; 4],
        players: &mut [&mut Box<dyn Player>; 4],
        mut watch: impl FnMut(&Table, &Event),
    ) -> Result<[Record; 4]> {
        players.iter_mut().zip(seats).try_for_each(|(player, seat)| player.sit(seat, seats))?;
        let mut listed =
            players.each_mut().map(|player| Some(Seated::new(player.as_mut(), is_timed(self.number))));
        let mut seated =
            from_fn(|seat| listed[listed_at(seats, seat)].take().expect("each seat has its own player"));
        let (mut recorder, mut events) = (Recorder::new(self.format.rules), Vec::new());
        let removes_luck = self.games_before < self.format.adjusted_games;
        let seed = GameSeed::new(self.stage.seed, game).on_walls_of(self.number).dealt(self.format.dealing);
        play_seated(self.format.rules, seed, &mut seated, |table, event| {
            recorder.see(event, |seat| !table.view(seat).waits().is_empty());
            watch(table, event);
            if self.stage.logs.is_some() || removes_luck {
                events.push(*event);
            }
        })?;
        // Ctrl-C also reaches outside bots, whose faults would then be none of their own.
        self.stage.check_stop()?;
        if self.format.adjusted_games > 0 {
            recorder.adjust(removes_luck.then(|| game_luck(&events, [self.stage.seed, game])).transpose()?);
        }
        for (seat, own) in seated.iter_mut().enumerate() {
            let (record, faults) = (&mut recorder.records[seat], own.player.take_faults());
            record.add(Count::Playouts, own.notes.playouts);
            record.add(Count::Decisions, own.decisions);
            record.add(Count::Nanoseconds, own.thinking.as_nanos());
            record.add(Count::Faults, faults.len());
            let label = &self.listed[listed_at(seats, seat)].name;
            for fault in faults {
                self.stage.observer.warn(&format!("`{label}` in game {game}, seat {seat}: {fault}"));
            }
        }
        if let Some(logs) = &self.stage.logs {
            let (mut path, ending) =
                (logs.path.clone().into_os_string(), if logs.gzipped { "json.gz" } else { "mjson" });
            path.push(format!(
                "{}-{game:06}.{ending}",
                self.table.map(|at| format!("-table{at}")).unwrap_or_default()
            ));
            write_or_gzip(path.as_ref(), &Transcript::new(self.names(seats), events).to_mjai())?;
        }
        Ok(seats.map(|seat| recorder.records[seat]))
    }
}

fn listed_at(seats: [usize; 4], seat: usize) -> usize {
    seats.iter().position(|&taken| taken == seat).unwrap_or_default()
}
