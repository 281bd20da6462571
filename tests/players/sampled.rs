//! What must hold for the tables that are sampled from any position.

use haipai::{
    game::Table,
    hand::shanten,
    players::Roster,
    search::TableSampler,
    tiles::{Rng, TileCounts},
};

/// Samples the seat's view in both ways and plays the tables out. It returns the number of opponents in riichi.
pub fn check_sampling(real: &Table, seat: usize, rng: &mut Rng) -> usize {
    thread_local!(static RANDOM: haipai::players::Entrant = Roster::standard().entrant("random:among=all").unwrap());
    let view = real.view(seat);
    let stake = |table: &Table| {
        table.position().scores.iter().sum::<i32>() + 1000 * i32::from(table.position().sticks)
    };
    for sampler in [TableSampler::uniform(&view), TableSampler::modelled(&view)] {
        let mut table = sampler.unwrap().sample(rng).unwrap();
        assert_eq!(table.view(seat), view);
        assert!(table.legal(seat).iter().eq(real.legal(seat).iter()), "{view:?}");
        let mut held = TileCounts::EMPTY;
        for other in view.opponents() {
            let hand = table.view(other).hand().counts();
            assert_eq!(hand.len(), real.view(other).hand().len());
            assert!(!view.in_riichi(other) || shanten(hand) == 0, "{view:?}");
            assert!(hand.kinds().all(|kind| held.get(kind) + hand.get(kind) <= view.unseen().get(kind)));
            held += hand;
        }
        let mut players = [(); 4].map(|()| RANDOM.with(|own| own.player()));
        table.play_hand(&mut players.each_mut().map(|own| own.as_mut() as _), rng).unwrap();
        assert_eq!(stake(&table), stake(real));
    }
    view.opponents().filter(|&other| view.in_riichi(other)).count()
}
