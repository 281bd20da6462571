//! Komatsu, Narisawa and Shinohara: plain Monte Carlo and the perfect-information draw, in solitaire.

use super::{
    check::Check,
    examiner::{Claim, Examiner, Measured},
};
use crate::{
    Result,
    base::names::method_of,
    exhibit::{Axis, Plot, Role, Series, against_option, lines},
    stats::{Estimate, Row, Stat, Summary},
};

const GAMES_PRINTED: f64 = 10_000.0;
const MACHINE: &str = "The paper's program and machine are not ours.";
const MC: &str = "mc:playouts=1000";
const PLATEAU: &str = "pi-draw:playouts=400";
/// The smallest gain in points that matters: a twentieth of the 1,000 or so that a good player makes.
const POINTS_MARGIN: f64 = 50.0;

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    if let Some(games) = examiner.part("games") {
        whole_games(examiner, games)?;
        claims(examiner, examiner.part("claims").unwrap_or(games))?;
    }
    examiner.part("search").map_or(Ok(()), |search| win_search(examiner, search))
}

/// The claim that the first of two players makes as many points as the second, with the luck removed where it is.
pub(super) fn no_more_points(
    examiner: &mut Examiner,
    item: &str,
    games: &Summary,
    pair: (&str, &str),
) -> Result<()> {
    let gain = examiner.difference(games, pair, games.narrowest(Stat::Points))?;
    examiner.check(gain.map(|ours| Check::bounded(item, POINTS_MARGIN, ours, Stat::Points)));
    Ok(())
}

fn curves(games: &Summary, methods: &[&str], stat: Stat) -> Result<Plot> {
    let shown = games.players.iter().filter(|row| methods.contains(&method_of(row.player())));
    let mut plot = against_option(shown, "playouts", stat)?;
    plot.x.label = "playouts a decision, N".into();
    if stat == Stat::Win {
        plot.y = Axis { better: stat.better(), ..Axis::named("wins in 10,000 games") };
        plot.series
            .iter_mut()
            .flat_map(|curve| &mut curve.points)
            .for_each(|point| point.1 = point.1.times(GAMES_PRINTED));
    }
    Ok(plot)
}

fn whole_games(examiner: &mut Examiner, games: &Summary) -> Result<()> {
    let mut wins = curves(games, &["mc", "random"], Stat::Win)?;
    let printed = vec![(1000.0, Estimate::exact(examiner.published("figure6").value(MC, "wins")?))];
    wins.series.insert(
        wins.series.len().min(1),
        Series { label: "mc, published".into(), points: printed, role: Role::Published },
    );
    examiner.plot("figure6", "Figure 6: wins of plain Monte Carlo", wins);
    examiner.plot(
        "figure7",
        "Figure 7: points of plain Monte Carlo",
        curves(games, &["mc", "random"], Stat::Points)?,
    );
    let measure = |examiner: &Examiner, player: &str, column: &str| {
        let parts = [examiner.part("readings"), Some(games)].into_iter().flatten();
        let Some((row, games)) = parts.filter_map(|part| Some((part.player(player)?, part.games))).next()
        else {
            return Ok(None);
        };
        Ok(Some(match column.parse()? {
            Stat::Wins => examiner.measure(row, Stat::Win, games)?.in_games(GAMES_PRINTED),
            Stat::Playouts => examiner.measure(row, Stat::PlayoutsAGame, games)?.in_games(GAMES_PRINTED),
            stat => examiner.measure(row, stat, games)?,
        }))
    };
    examiner.compare("figure6", "wins in 10,000 games, under three readings of mc", measure)?;
    examiner.compare("table4", "playouts in 10,000 games", measure)?;
    examiner.plot(
        "figure15",
        "Figure 15: points of the perfect-information draw",
        curves(games, &["pi-draw", "mc"], Stat::Points)?,
    );
    examiner.plot(
        "figure16",
        "Figure 16: wins of the perfect-information draw",
        curves(games, &["pi-draw", "mc"], Stat::Win)?,
    );
    Ok(())
}

fn claims(examiner: &mut Examiner, games: &Summary) -> Result<()> {
    let (plain, sampled) = (examiner.part("readings"), Some(games));
    for (item, summary, pair, stat) in [
        (
            "Figure 6: mc at N=1000 wins more than random (wins, mc less random)",
            plain,
            (MC, "random"),
            Stat::Win,
        ),
        ("Figure 7: mc at N=1000 scores more than random (points)", plain, (MC, "random"), Stat::Points),
        (
            "Figure 15: pi-draw at N=400 scores more than mc at N=1000 (points)",
            sampled,
            (PLATEAU, MC),
            Stat::Points,
        ),
        ("Figure 16: pi-draw at N=400 wins more than mc at N=1000 (wins)", sampled, (PLATEAU, MC), Stat::Win),
    ] {
        let Some(summary) = summary else { continue };
        examiner.claim(Claim { item, stat, pairs: &[pair], table: None }, summary, |player| player)?;
    }
    let item = "Figure 15: points stop rising at N=400 (N=1000 less N=400)";
    no_more_points(examiner, item, games, ("pi-draw:playouts=1000", PLATEAU))
}

/// A bench's rows hold the mean points of a playout that scores as `points`.
fn in_bench(stat: Stat) -> Stat {
    if stat == Stat::HitPoints { Stat::Points } else { stat }
}

fn win_search(examiner: &mut Examiner, search: &Summary) -> Result<()> {
    let subject = |row: &Row| Ok::<_, crate::Error>(format!("K={}", row.total(Stat::DrawsLeft)?));
    let measure = |examiner: &Examiner, wanted: &str, column: &str| {
        let Some(row) = search.rows.iter().find(|row| subject(row).is_ok_and(|own| own == wanted)) else {
            return Ok(None);
        };
        let stat = column.parse()?;
        let measured = Measured { stat: Some(stat), ..examiner.measure(row, in_bench(stat), search.games)? };
        Ok(Some(measured.unless(matches!(stat, Stat::PiDrawMs | Stat::McMs).then_some(MACHINE))))
    };
    examiner.compare("table5", "forms found, and milliseconds for 10,000 playouts", measure)?;
    examiner.compare("table6", "what the playouts score", measure)?;
    let points = Axis { label: "points".into(), better: None, ..Axis::of(Stat::Points) };
    let figures: [(_, _, _, Axis, &[_]); 4] = [
        ("figure11", "Figure 11: forms found", "table5", Axis::of(Stat::Forms).log(), &[Stat::Forms]),
        (
            "figure12",
            "Figure 12: time for 10,000 playouts",
            "table5",
            Axis { label: "ms".into(), ..Axis::of(Stat::PiDrawMs).log() },
            &[Stat::PiDrawMs, Stat::McMs],
        ),
        (
            "figure13",
            "Figure 13: mean points of the playouts that score",
            "table6",
            points,
            &[Stat::HitPoints, Stat::McPoints],
        ),
        (
            "figure14",
            "Figure 14: playouts that score",
            "table6",
            Axis::of(Stat::Hit).log(),
            &[Stat::Hit, Stat::McHit],
        ),
    ];
    for (id, title, table, y, stats) in figures {
        let mut series = Vec::new();
        for (method, &stat) in ["pi-draw", "mc"].into_iter().zip(stats) {
            let (mut ours, mut printed) = (Vec::new(), Vec::new());
            for row in &search.rows {
                let draws = row.total(Stat::DrawsLeft)? as f64;
                ours.push((draws, row.get(in_bench(stat))?));
                printed.push((
                    draws,
                    Estimate::exact(examiner.published(table).value(&subject(row)?, stat.key())?),
                ));
            }
            let label = if stat == Stat::McMs { "mc, which skips hopeless hands" } else { method };
            series.push(Series { label: label.into(), points: ours, role: Role::Measured });
            series.push(Series {
                label: format!("{method}, published"),
                points: printed,
                role: Role::Published,
            });
        }
        examiner.plot(id, title, lines(id, title, Axis::of(Stat::DrawsLeft), y, series));
    }
    Ok(())
}
