//! All that the server sends in a game, held against the game's log.

use std::collections::BTreeSet;

use haipai::{
    game::Event,
    logs::read_log,
    tiles::{Kind, Tile},
};
use serde_json::Value;

use crate::{Host, index, list};

const SEED: &str = "918273645";

/// Whether the page shows this event as a frame of its own.
fn is_frame(event: &Event) -> bool {
    use Event::*;
    matches!(
        event,
        Deal { seat: 3, .. }
            | Draw { .. }
            | Discard { .. }
            | Call { .. }
            | Win(_)
            | Drawn { .. }
            | EndGame { .. }
    )
}

/// Whose hands these events of one hand have laid open.
fn laid_open(events: &[Event]) -> [bool; 4] {
    std::array::from_fn(|seat| {
        events.iter().any(|event| match event {
            Event::Win(win) => win.seat == seat,
            Event::Drawn { tenpai, .. } => tenpai[seat],
            _ => false,
        })
    })
}

/// The tiles that a seat has seen by the end of these events, with the round's wind and the dora.
fn seen(events: &[Event], viewer: usize) -> BTreeSet<String> {
    let open = laid_open(events);
    let with_dora = |indicator: Tile| vec![indicator, indicator.kind().indicated().into()];
    let tiles = events.iter().flat_map(|event| match *event {
        Event::StartHand { position, indicator } => {
            [with_dora(indicator), vec![position.round().kind().into()]].concat()
        }
        Event::Indicator(tile) => with_dora(tile),
        Event::Deal { seat, hand } if seat == viewer || open[seat] => hand.unwrap().tiles().collect(),
        Event::Draw { seat, tile } if seat == viewer || open[seat] => vec![tile.unwrap()],
        Event::Discard { tile, .. } => vec![tile],
        Event::Call { meld, .. } => meld.tiles().collect(),
        Event::Win(win) => win.ura.into_iter().flatten().collect(),
        _ => Vec::new(),
    });
    tiles.map(|tile| tile.to_string()).collect()
}

/// Every tile that is named anywhere, but for those worked out from the seat's own hand.
fn named(value: &Value) -> Vec<String> {
    match value {
        Value::Object(keys) => {
            let own = ["waits", "useful", "fu"];
            keys.iter()
                .filter(|(key, _)| !own.contains(&key.as_str()))
                .flat_map(|(_, inner)| named(inner))
                .collect()
        }
        Value::Array(items) => items.iter().flat_map(named).collect(),
        Value::String(text) => text
            .split([' ', ':'])
            .filter(|word| word.len() == 2 && word.parse::<Tile>().is_ok())
            .map(String::from)
            .collect(),
        _ => Vec::new(),
    }
}

#[track_caller]
fn assert_all_seen(value: &Value, events: &[Event], viewer: usize) {
    let seen = seen(events, viewer);
    let early: Vec<_> = named(value).into_iter().filter(|tile| !seen.contains(tile)).collect();
    assert!(early.is_empty(), "{early:?} in {value}");
}

fn check_frame(frame: &Value, events: &[Event], viewer: usize) {
    assert_all_seen(frame, events, viewer);
    for seat in (0..4).filter(|&seat| seat != viewer && !laid_open(events)[seat]) {
        let side = &frame["sides"][seat];
        assert!(named(&side["hand"]).is_empty() && named(&side["drawn"]).is_empty(), "{frame}");
        assert!(frame["verb"] != "draw" || frame["seat"] != seat || frame["tile"].is_null(), "{frame}");
    }
}

#[test]
fn no_tile_is_sent_before_its_time() {
    let (mut wins, mut draws, mut most_unseen) = (0, 0, 0);
    for players in ["nakano-d hidaka ukeire", "betaori random:among=all betaori"] {
        let (host, mut sent) = (Host::start(&format!("{players} --seed {SEED}")), Vec::new());
        host.play_game(|state, hint, action| {
            assert_eq!(host.get("review").0 == 200, action == "next-game");
            sent.push((state.clone(), hint, action.to_owned()));
        });
        let log = read_log(&host.path("games/game-0001.mjson")).unwrap()[0].replay().clean().unwrap();
        let hands: Vec<_> =
            log.events()[1..].chunk_by(|_, next| !matches!(next, Event::StartHand { .. })).collect();
        for (state, hint, action) in &sent {
            let (hand, viewer) = (hands[index(&state["number"]) - 1], index(&state["seat"]));
            let ends: Vec<_> = (0..hand.len()).filter(|&at| is_frame(&hand[at])).collect();
            let frames = list(&state["hand"]["frames"]);
            frames.iter().zip(&ends).for_each(|(frame, &end)| check_frame(frame, &hand[..=end], viewer));

            let so_far = &hand[..=ends[frames.len() - 1]];
            [state].into_iter().chain(hint).for_each(|value| assert_all_seen(value, so_far, viewer));
            assert!(!state.to_string().contains(SEED));
            // The frames stop where the person has to move.
            if let Ok(played) = action.parse::<Tile>() {
                assert!(
                    matches!(hand[ends[frames.len()]], Event::Discard { seat, tile, .. } if (seat, tile) == (viewer, played))
                );
            }
            most_unseen = most_unseen.max(Kind::COUNT.saturating_sub(seen(so_far, viewer).len()));
        }
        wins += log.events().iter().filter(|event| matches!(event, Event::Win(_))).count();
        draws += log
            .events()
            .iter()
            .filter(|event| matches!(event, Event::Drawn { tenpai, .. } if tenpai.contains(&true)))
            .count();
        assert!(
            host.get("") == Host::start("ukeire ukeire ukeire").get(""),
            "the page holds nothing of a game"
        );
    }
    assert!(
        wins > 0 && draws > 0 && most_unseen > 15,
        "{wins} wins, {draws} draws, {most_unseen} kinds unseen"
    );
}
