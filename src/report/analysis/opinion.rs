//! What one player would do in a position.

use serde::{Serialize, Serializer};
use serde_json::{Map, json};

use crate::{
    Result,
    base::error::require,
    game::{Action, Advice, Spot},
    players::Entrant,
    tiles::Rng,
};

pub(crate) struct Opinion {
    pub(crate) player: String,
    pub(crate) advice: Advice,
}

impl Opinion {
    /// Asks a fresh player; `None` if the seat has nothing to decide.
    pub(crate) fn ask(entrant: &Entrant, spot: &Spot, mut rng: Rng, outlooks: bool) -> Result<Option<Self>> {
        let (label, mut player) = (entrant.label(), entrant.player());
        require!(
            !player.observes(),
            "player `{label}` follows a game of its own from the start, so it cannot be asked about a position"
        );
        if !spot.view().is_solitaire() {
            let seated = player.sit(spot.view().seat(), [0, 1, 2, 3]);
            seated.map_err(|error| error.at(format_args!("player `{label}`")))?;
        }
        let advice = if outlooks {
            spot.ask(player.as_mut(), &mut rng)
        } else {
            spot.decide(player.as_mut(), &mut rng, true)
        };
        Ok(advice.map(|advice| Self { player: label.to_owned(), advice }))
    }

    /// An action's value. Most players weigh a discard once, whether or not riichi goes with it.
    pub(crate) fn value_of(&self, action: Action) -> Option<f64> {
        let noted =
            |wanted| self.advice.values.iter().find(|(own, _)| *own == wanted).map(|&(_, value)| value);
        noted(action).or_else(|| noted(Action::Discard(action.discarded()?)))
    }

    /// The actions that it weighed, highest value first, with its choice among them as it would play it.
    pub(crate) fn ranking(&self) -> Vec<(Action, Option<f64>)> {
        let choice = self.advice.action;
        let mut ranking: Vec<_> = self.advice.values.iter().map(|&(own, value)| (own, Some(value))).collect();
        if ranking.iter().all(|&(own, _)| own != choice) {
            let dama = choice.discarded().map(Action::Discard);
            match ranking.iter_mut().find(|(own, _)| Some(*own) == dama) {
                Some((own, _)) => *own = choice,
                None => ranking.insert(0, (choice, None)),
            }
        }
        ranking
    }
}

impl Serialize for Opinion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut values = Map::new();
        for (tile, value) in
            self.advice.values.iter().filter_map(|&(own, value)| Some((own.discarded()?, value)))
        {
            values.entry(tile.to_string()).or_insert(value.into());
        }
        let ranking = self
            .ranking()
            .into_iter()
            .map(|(own, value)| json!({ "action": own.to_string(), "value": value }));
        let opinion = json!({
            "player": self.player,
            "action": self.advice.action.to_string(),
            "discard": self.advice.action.discarded(),
            "values": values,
            "ranking": ranking.collect::<Vec<_>>(),
            "outlooks": self.advice.outlooks,
        });
        opinion.serialize(serializer)
    }
}
