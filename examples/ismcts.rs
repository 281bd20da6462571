//! Information-set Monte Carlo tree search, for one observer. The tree holds the seat's own actions. Each iteration
//! samples a table, walks down the tree, and lets `ukeire` play the other seats and the rest of the hand.
//!
//! `cargo run --release --example ismcts -- match ismcts ukeire ukeire ukeire --rules tenhou-east --games 8`

use std::process::ExitCode;

use haipai::{
    Result,
    game::{Action, Decision, Player, Table, Waiting},
    model::expected_placements,
    players::{Entrant, Method, Roster},
    search::TableSampler,
    tiles::Rng,
};

/// The weight of trying what is little known, in placements.
const EXPLORATION: f64 = 0.5;

#[derive(Default)]
struct Node {
    visits: f64,
    /// The iterations in which its action was legal.
    chances: f64,
    /// The sum of the placements that it led to.
    placements: f64,
    children: Vec<(Action, Node)>,
}

impl Node {
    fn promise(&self) -> f64 {
        let bonus = EXPLORATION * (self.chances.ln() / self.visits).sqrt();
        if self.visits == 0.0 { f64::MAX } else { bonus - self.placements / self.visits }
    }

    /// Plays the table to the end of the hand, and returns the seat's expected placement.
    fn visit(
        &mut self,
        table: &mut Table,
        seat: usize,
        policy: &mut dyn Player,
        rng: &mut Rng,
    ) -> Result<f64> {
        // A node that is new has no children yet, so the policy plays for the seat too.
        while let Waiting::Seat(asked) = table.waiting()
            && (self.visits == 0.0 || table.legal(seat).len() < 2)
        {
            table.act(asked, table.ask(asked, policy, rng))?;
        }
        for action in table.legal(seat).iter() {
            match self.children.iter_mut().find(|child| child.0 == action) {
                Some((_, child)) => child.chances += 1.0,
                None => self.children.push((action, Node { chances: 1.0, ..Node::default() })),
            }
        }
        let legal = self.children.iter_mut().filter(|child| table.legal(seat).contains(child.0));
        let placement = match legal.max_by(|a, b| a.1.promise().total_cmp(&b.1.promise())) {
            Some((action, child)) => {
                table.act(seat, *action)?;
                child.visit(table, seat, policy, rng)?
            }
            None => expected_placements(table)[seat],
        };
        (self.visits, self.placements) = (self.visits + 1.0, self.placements + placement);
        Ok(placement)
    }
}

#[derive(Clone)]
struct Ismcts {
    iterations: u64,
    policy: Entrant,
}

impl Ismcts {
    fn search(&self, decision: &mut Decision) -> Result<Option<Action>> {
        let (sampler, mut policy) = (TableSampler::modelled(&decision.view)?, self.policy.player());
        let mut root = Node { visits: 1.0, ..Node::default() };
        for _ in 0..self.iterations {
            let mut table = sampler.sample(decision.rng)?;
            root.visit(&mut table, decision.view.seat(), policy.as_mut(), decision.rng)?;
        }
        Ok(root.children.iter().max_by(|a, b| a.1.visits.total_cmp(&b.1.visits)).map(|child| child.0))
    }
}

impl Player for Ismcts {
    fn act(&mut self, decision: &mut Decision) -> Action {
        // Solitaire has no table to sample.
        let chosen = decision.legal.win().or_else(|| self.search(decision).ok()?);
        chosen.unwrap_or_else(|| self.policy.player().act(decision))
    }
}

fn main() -> ExitCode {
    let ismcts = Method::new("ismcts", "information-set Monte Carlo tree search", |options| {
        Ok(Ismcts { iterations: options.count("iterations")?, policy: Roster::standard().entrant("ukeire")? })
    });
    haipai::cli::main_with(Roster::standard().with(ismcts.option("iterations", "1000", "tables a decision")))
}
