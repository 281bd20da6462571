//! The tables that each kind of experiment gets.

use crate::{
    exhibit::{Cell, Table},
    experiment::{Kind, LogStats, PartResult},
    stats::{Conclusion, Row, Stat, Summary, Unit},
};

const SOLITAIRE: [Stat; 5] = [Stat::Points, Stat::PointsAdjusted, Stat::Win, Stat::WinPoints, Stat::WinTurn];
const AT_A_GLANCE: [Stat; 9] = [
    Stat::Placement,
    Stat::PlacementAdjusted,
    Stat::First,
    Stat::Fourth,
    Stat::Win,
    Stat::DealIn,
    Stat::Call,
    Stat::Riichi,
    Stat::WinPoints,
];
const COMPARED: [Stat; 4] = [Stat::Placement, Stat::PlacementAdjusted, Stat::Win, Stat::DealIn];
const IN_FULL: [Stat; 21] = [
    Stat::Placement,
    Stat::PlacementAdjusted,
    Stat::First,
    Stat::Second,
    Stat::Third,
    Stat::Fourth,
    Stat::Win,
    Stat::Ron,
    Stat::Tsumo,
    Stat::DealIn,
    Stat::Call,
    Stat::Riichi,
    Stat::Tenpai,
    Stat::WinPoints,
    Stat::DealInPoints,
    Stat::TenpaiTurn,
    Stat::WinTurn,
    Stat::Score,
    Stat::ScoreAdjusted,
    Stat::Result,
    Stat::StableDan,
];
/// A long sweep is shown by its varied player alone; the rest is in the JSON and the CSV.
const MOST_TABLES_IN_FULL: usize = 3;

fn cell(row: &Row, stat: Stat) -> Cell {
    row.find(stat).map_or("–".into(), |estimate| Cell::Estimate(estimate, stat.unit()))
}

/// One row a player, with those of the statistics that it has.
fn listing<'a>(
    id: &str,
    title: &str,
    rows: impl IntoIterator<Item = &'a Row> + Clone,
    keys: &[Stat],
) -> Table {
    let has = |&stat: &Stat| rows.clone().into_iter().any(|row| row.find(stat).is_some());
    let keys: Vec<_> = keys.iter().copied().filter(has).collect();
    let mut table = Table::new(id, title, ["player"].into_iter().chain(keys.iter().map(|key| key.heading())));
    let line =
        |row: &Row| [row.label().into()].into_iter().chain(keys.iter().map(|&key| cell(row, key))).collect();
    table.rows = rows.clone().into_iter().map(line).collect();
    if rows.clone().into_iter().any(|row| row.counts.get(Stat::Faults) > Some(0)) {
        table.header.push("faults".into());
        table
            .rows
            .iter_mut()
            .zip(rows)
            .for_each(|(cells, row)| cells.push(row.counts.get(Stat::Faults).into()));
    }
    table
}

fn sized(mut table: Table, summary: &Summary, each: &str) -> Table {
    let count = |count: u64| Unit::Whole.number(count as f64);
    let hands = summary.hands.filter(|_| each.is_empty()).map(|hands| format!(", {} hands", count(hands)));
    table.note = format!("{} games{each}{}; 95% intervals.", count(summary.games), hands.unwrap_or_default());
    if let Some(distinct) = summary.distinct_games {
        table.note += &format!(" The four play alike, so only {} games are distinct.", count(distinct));
    }
    table
}

fn differences(id: &str, summary: &Summary, keys: &[Stat]) -> Option<Table> {
    let rows = Some(&summary.differences).filter(|rows| !rows.is_empty())?;
    let mut table = listing(id, "Paired differences", rows, keys);
    table.header.insert(1, "less".into());
    table.header.extend(["p", "games to resolve"].map(String::from));
    for (cells, row) in table.rows.iter_mut().zip(rows) {
        cells.insert(1, row.against_label.as_deref().unwrap_or_default().into());
        cells.push(Cell::Number(row.numbers.get(Stat::PCorrected).unwrap_or(f64::NAN), Unit::PValue));
        cells.push(row.counts.get(Stat::GamesToResolve).into());
    }
    table.note = format!(
        "p is for {}{}. With the games to resolve, a true difference of this size is found four times in five.",
        rows[0].find(Stat::PlacementAdjusted).map_or(keys[0], |_| Stat::PlacementAdjusted).heading(),
        if rows.len() > 1 { ", with Holm's correction" } else { "" }
    );
    Some(table)
}

fn one_table(prefix: &str, title: &str, summary: &Summary) -> Vec<Table> {
    let statistics = listing(
        &format!("{prefix}players"),
        title,
        summary.players.iter().chain(summary.pooled.iter().flatten()),
        &IN_FULL,
    )
    .transposed("statistic");
    let paired = differences(&format!("{prefix}differences"), summary, &COMPARED);
    [sized(statistics, summary, "")].into_iter().chain(paired).collect()
}

fn sequential_test(summary: &Summary) -> Option<Table> {
    let test = summary.sprt?;
    let header =
        ["challenger", "conclusion", "gain on 2.5", "log-likelihood ratio", "lower bound", "upper bound"];
    let conclusion = match test.conclusion {
        Conclusion::Better => "better",
        Conclusion::NotBetter => "not better",
        Conclusion::Undecided => "undecided",
    };
    let named =
        [summary.players[0].label().into(), conclusion.into(), Cell::Estimate(test.gain, Unit::Thousandths)];
    let numbers = [test.llr, test.lower, test.upper].map(|number| Cell::Number(number, Unit::Hundredths));
    let note = "The intervals do not allow for having stopped early.".into();
    Some(Table {
        rows: vec![[named, numbers].concat()],
        note,
        ..Table::new("sprt", "Sequential test", header)
    })
}

fn league(summary: &Summary) -> Vec<Table> {
    let mut ranked: Vec<_> = summary.players.iter().collect();
    ranked.sort_by_key(|row| row.counts.get(Stat::Rank));
    let mut ranking = listing(
        "ranking",
        "Ranking",
        ranked.iter().copied(),
        &[&AT_A_GLANCE[..], &[Stat::StableDan]].concat(),
    );
    ranking.header.insert(0, "rank".into());
    ranking
        .rows
        .iter_mut()
        .zip(&ranked)
        .for_each(|(cells, row)| cells.insert(0, row.counts.get(Stat::Rank).into()));
    let names = ranked.iter().map(|row| row.label());
    let mut meetings = Table::new("head-to-head", "Head to head", ["player"].into_iter().chain(names));
    meetings.note =
        "The share of their games together in which the row's player placed above the column's.".into();
    for one in &ranked {
        let against = |row: &Row, [own, other]: [&Row; 2]| {
            row.label == own.label && row.against_label.as_ref() == Some(&other.label)
        };
        let above = |pair| summary.differences.iter().find(|row| against(row, pair))?.find(Stat::Above);
        let cells = ranked.iter().map(|other| {
            let share = above([one, other]).or_else(|| Some(above([other, one])?.times(-1.0).plus(1.0)));
            share.map_or(Cell::Number(f64::NAN, Unit::Percent), |share| Cell::Estimate(share, Unit::Percent))
        });
        meetings.rows.push([one.label().into()].into_iter().chain(cells).collect());
    }
    vec![sized(ranking, summary, ""), meetings]
}

fn bench(summary: &Summary) -> Table {
    let keys =
        [Stat::Forms, Stat::Hit, Stat::Points, Stat::PiDrawMs, Stat::McHit, Stat::McPoints, Stat::McMs];
    let mut table = listing("win-search", "The win search", &summary.rows, &keys);
    (table.header[0], table.header[3]) = ("K".into(), Stat::HitPoints.heading().into());
    table
        .rows
        .iter_mut()
        .zip(&summary.rows)
        .for_each(|(cells, row)| cells[0] = row.counts.get(Stat::DrawsLeft).into());
    let hands = Unit::Whole.number(summary.games as f64);
    table.note = format!("{hands} hands; 95% intervals. Times are for 10,000 playouts on one thread.");
    table
}

pub(super) fn of_part(part: &PartResult) -> Vec<Table> {
    let summary = &part.summary;
    let mut tables = match part.kind {
        Kind::Bench => return vec![bench(summary)],
        Kind::League => league(summary),
        Kind::Solitaire => {
            let players =
                sized(listing("players", "Players", &summary.players, &SOLITAIRE), summary, " each");
            [players].into_iter().chain(differences("differences", summary, &SOLITAIRE[..3])).collect()
        }
        Kind::Match if summary.tables.is_empty() => one_table("", "Players", summary),
        Kind::Match => {
            let leads = sized(
                listing("players", "Tables", &summary.players, &AT_A_GLANCE),
                summary,
                " at each table",
            );
            let lead = &summary.players[0].player;
            let whose = if summary.players[0].table.as_ref().is_some_and(|table| table.starts_with(lead)) {
                String::new()
            } else {
                format!(" The figures are {lead}'s.")
            };
            let leads = Table { note: leads.note.clone() + &whose, ..leads };
            let in_full =
                summary.tables.iter().enumerate().filter(|_| summary.tables.len() <= MOST_TABLES_IN_FULL);
            let in_full = in_full.map(|(at, table)| {
                one_table(&format!("table{at}-"), &format!("Table {at}"), table).remove(0)
            });
            [leads].into_iter().chain(differences("differences", summary, &COMPARED)).chain(in_full).collect()
        }
    };
    tables.extend(sequential_test(summary));
    let mut times = listing("times", "Thinking time", &summary.players, &[Stat::DecisionMs, Stat::GameMs]);
    times.note = "On one thread, over the decisions that had a choice. Times differ from run to run.".into();
    tables.push(Table { is_timed: true, ..times });
    tables
}

/// Up to this many players of game records are shown with every statistic.
const MOST_PLAYERS_IN_FULL: usize = 4;

impl LogStats {
    /// The table of the first so many players, and of all together.
    pub fn table(&self, most_players: usize) -> Table {
        let rows: Vec<_> = self.players.iter().take(most_players).chain(&self.pooled).collect();
        let in_full = rows.len() <= MOST_PLAYERS_IN_FULL + self.pooled.len();
        let mut table = listing(
            "players",
            "Players",
            rows.iter().copied(),
            if in_full { &IN_FULL } else { &AT_A_GLANCE },
        );
        table.header.insert(1, Stat::Games.heading().into());
        table
            .rows
            .iter_mut()
            .zip(rows)
            .for_each(|(cells, row)| cells.insert(1, row.counts.get(Stat::Games).into()));
        let size = Summary { games: self.games, hands: Some(self.hands), ..Summary::default() };
        let mut table = sized(if in_full { table.transposed("statistic") } else { table }, &size, "");
        if self.players.len() > most_players {
            table.note += &format!(
                " Of {} names, the {most_players} with the most games are shown.",
                self.players.len()
            );
        }
        table
    }
}
