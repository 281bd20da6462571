//! Which wall each hand gets, and which dealing an experiment gets.

use std::collections::{HashMap, HashSet};

use haipai::{
    game::{Dealing, Event, GameSeed, Rules, play_game},
    players::Roster,
};

use crate::{Desk, MATCH};

/// How often the same deal and repeat meets other tiles in another game on the same walls.
fn shifted_deals(dealing: Dealing) -> usize {
    let mut shifted = 0;
    for walls in 0..20 {
        let mut dealt = HashMap::new();
        for rotation in 0..4 {
            let mut players = ["betaori", "ukeire", "nakano-b", "tsumogiri"]
                .map(|name| Roster::standard().entrant(name).unwrap().player());
            players.rotate_left(rotation);
            let (mut deal, mut repeats) = (0, [0; 16]);
            let seed = GameSeed::new(5, 4 * walls + rotation as u64).on_walls_of(walls).dealt(dealing);
            play_game(Rules::TENHOU, seed, players.each_mut().map(|own| own.as_mut() as _), |event| {
                match *event {
                    Event::StartHand { position, .. } => {
                        deal = usize::from(position.deal);
                        repeats[deal] += 1;
                    }
                    Event::Deal { seat, hand } => {
                        shifted +=
                            usize::from(*dealt.entry((deal, repeats[deal], seat)).or_insert(hand) != hand)
                    }
                    _ => {}
                }
            })
            .unwrap();
        }
        let distinct = dealt.values().collect::<HashSet<_>>().len();
        assert!(dealing == Dealing::Sequential || distinct == dealt.len(), "two hands share a wall");
    }
    shifted
}

#[test]
fn paired_dealing_gives_each_deal_one_wall_of_its_own() {
    assert_eq!(shifted_deals(Dealing::Paired), 0);
    assert!(shifted_deals(Dealing::Sequential) > 100);
}

#[test]
fn a_file_without_a_format_follows_the_games_in_its_folder() {
    let desk = Desk::with("plain.toml", MATCH);
    desk.write("first.toml", format!("format = 1\nname = 'plain'\n{MATCH}"));
    desk.write("stated.toml", format!("dealing = 'sequential'\n{MATCH}"));
    let players = |line: &str| desk.json(line)["players"].take();
    let sequential = players("run first.toml --out old");
    assert_eq!(players("run stated.toml --out stated"), sequential);
    assert_eq!(players("run plain.toml --out old"), sequential);
    assert_ne!(players("run plain.toml --out new"), sequential);
    desk.write("paired.toml", format!("dealing = 'paired'\nname = 'plain'\n{MATCH}"));
    desk.assert_refused("run paired.toml --out old", 1, &["another experiment"]);
}
