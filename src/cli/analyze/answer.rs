//! An analysis, as JSON and for the terminal.

use serde::Serialize;

use crate::{
    game::{Action, Outlook, Spot, View},
    report::analysis::{Discard, Opinion, Shape, Shapes, Threat},
    report::terminal::columns,
    tiles::{Hand, Tile},
};

#[derive(Serialize)]
pub(super) struct Answer {
    pub(super) hand: String,
    pub(super) draws: usize,
    #[serde(flatten)]
    pub(super) shapes: Shapes,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) played: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) opponents: Vec<Threat>,
    pub(super) players: Vec<Opinion>,
}

pub(super) fn describe(spot: &Spot, answer: &Answer) -> String {
    let mut head = tiles_line(&spot.view()) + &setting_line(&spot.view());
    if !answer.opponents.is_empty() {
        let wind = |seat| spot.view().position().wind_of(seat);
        let each =
            answer.opponents.iter().map(|own| format!("{:?} {:.0}%", wind(own.seat), 100.0 * own.tenpai));
        head += &format!("chance of tenpai: {}\n", each.collect::<Vec<_>>().join(", "));
    }
    if let Some(played) = &answer.played {
        head += &format!("played: {played}\n");
    }
    let parts = [head + &shapes(&answer.shapes, !answer.opponents.is_empty())]
        .into_iter()
        .chain(answer.players.iter().map(opinion));
    parts.collect::<Vec<_>>().join("\n")
}

fn tiles_line(view: &View) -> String {
    let melds: String = view.melds(view.seat()).iter().map(|meld| format!(" {meld}")).collect();
    let newest = match (view.drawn(), view.offered()) {
        (Some(tile), _) => format!(", {tile} just drawn"),
        (_, Some((from, tile))) => format!(", {tile} offered by {:?}", view.position().wind_of(from)),
        _ => String::new(),
    };
    format!("{}{melds}{newest}\n", view.hand())
}

fn setting_line(view: &View) -> String {
    let position = view.position();
    let mut facts = vec![if view.is_solitaire() {
        "solitaire".to_owned()
    } else {
        format!("{position}, seat {} ({:?})", view.seat(), position.wind_of(view.seat()))
    }];
    let dora = together(view.dora().kinds().map(Tile::from));
    facts.push(if dora.is_empty() { "no dora".into() } else { format!("dora {dora}") });
    facts.push(format!("draws left {}", view.draws_left()));
    let declared = (0..4).filter(|&seat| view.in_riichi(seat));
    facts.extend(declared.map(|seat| format!("{:?} in riichi", position.wind_of(seat))));
    facts.join(", ") + "\n"
}

/// Different tiles, written as one hand.
fn together(tiles: impl IntoIterator<Item = Tile>) -> String {
    Hand::new(tiles).unwrap_or_default().to_string()
}

fn shanten_line(shanten: i8) -> String {
    match shanten {
        -1 => "shanten -1 (complete)\n".into(),
        0 => "shanten 0 (tenpai)\n".into(),
        _ => format!("shanten {shanten}\n"),
    }
}

fn shapes(shapes: &Shapes, at_table: bool) -> String {
    let header = ["call", "discard", "shanten", "unseen", "useful", "deals in"];
    let header = &header[..header.len() - usize::from(!at_table)];
    let cells = |Discard { tile, shape, deal_in }: &Discard| {
        let Shape { shanten, useful, useful_count } = shape;
        let cells =
            [tile.to_string(), shanten.to_string(), useful_count.to_string(), together(useful.clone())];
        cells.into_iter().chain(deal_in.map(|risk| format!("{:.1}%", 100.0 * risk))).collect::<Vec<_>>()
    };
    match shapes {
        Shapes::Discarding { shanten, discards } => {
            let rows: Vec<_> = discards.iter().map(cells).collect();
            format!("{}\n{}", shanten_line(*shanten), columns(&header[1..], &rows))
        }
        Shapes::Waiting { shape, calls } => {
            let rows: Vec<_> =
                calls.iter().map(|own| [vec![own.call.to_string()], cells(&own.then)].concat()).collect();
            let table = if rows.is_empty() { String::new() } else { format!("\n{}", columns(header, &rows)) };
            let useful = together(shape.useful.clone());
            format!("{}useful {useful} ({} unseen)\n{table}", shanten_line(shape.shanten), shape.useful_count)
        }
    }
}

fn opinion(opinion: &Opinion) -> String {
    let (advice, ranking) = (&opinion.advice, opinion.ranking());
    let verb = if matches!(advice.action, Action::Discard(_)) { "discard " } else { "" };
    let choice = format!("{}: {verb}{}\n", opinion.player, advice.action);
    if advice.values.is_empty() {
        return choice;
    }
    let largest = advice.values.iter().map(|(_, value)| value.abs()).fold(0.0, f64::max);
    let decimals = if largest < 10.0 { 4 } else { 2 };
    let row = |&(action, value): &(Action, Option<f64>)| {
        let mut cells =
            vec![action.to_string(), value.map_or("–".into(), |value| format!("{value:.decimals$}"))];
        if !advice.outlooks.is_empty() {
            cells.extend(outlook(advice.outlooks.iter().find(|own| Some(own.tile) == action.discarded())));
        }
        cells
    };
    let rows: Vec<_> = ranking.iter().map(row).collect();
    choice + &columns(&["move", "value", "tenpai", "win", "points", ""][..rows[0].len()], &rows)
}

/// A chance that is not certain never rounds up to 100%.
fn percent(chance: f64, decimals: usize) -> String {
    let most = if chance < 1.0 { 100.0 - 0.1f64.powi(decimals as i32) } else { 100.0 };
    format!("{:.decimals$}%", most.min(100.0 * chance))
}

fn outlook(outlook: Option<&Outlook>) -> [String; 4] {
    let Some(own) = outlook else { return ["–", "–", "–", "not searched"].map(String::from) };
    if own.exact {
        return [percent(own.tenpai, 2), percent(own.win, 2), format!("{:.1}", own.points), "exact".into()];
    }
    let chance = |mean, error: f64| match error {
        0.0 => percent(mean, 1),
        _ => format!("{} ± {:.1}", percent(mean, 1), (100.0 * error).max(0.1)),
    };
    let points = format!("{:.0} ± {:.0}", own.points, own.points_error);
    [chance(own.tenpai, own.tenpai_error), chance(own.win, own.win_error), points, "estimate".into()]
}
