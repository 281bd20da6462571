//! Runs a plan: gathers its players, takes up what is stored, and plays the rest.

use std::{collections::HashMap, path::Path, slice};

use super::{
    Experiment, Results,
    block::{self, Block, Units},
    learned::Learned,
    observer::{Observer, Unobserved},
    plan::{Part, Plan},
    runner, signature,
    spec::Training,
    store::{Checkpoint, Identity, Shard},
    work::{GameLogs, Match, Rows, Stage},
};
use crate::{
    Error, Result,
    base::{error::failed, names::fingerprint, output::create_folder},
    players::{Entrant, Roster},
    stats::{Conclusion, Sprt},
};

impl Experiment {
    /// Plays it on every thread of rayon's pool. Nothing is written to disk.
    pub fn run(&self, roster: &Roster) -> Result<Results> {
        Ok(Session::new(self, roster, &Unobserved)?.play_all(None)?.results)
    }

    fn entrant(&self, roster: &Roster, description: &str) -> Result<Entrant> {
        let beside_the_file = roster.reading_from(&self.folder).entrant(description);
        beside_the_file.or_else(|error| roster.entrant(description).or(Err(error))).map_err(
            |error| match self.locate(error) {
                Error::Failed(cause) if self.folder != Path::new("") => {
                    failed!("{cause}. If its files are elsewhere, name their folder with --files-in")
                }
                error => error,
            },
        )
    }
}

impl Results {
    /// The results in a folder, if its checkpoint still holds every game of them. Nothing is played.
    pub(crate) fn recall(folder: &Path, roster: &Roster) -> Result<Option<Self>> {
        let session = Session::new(&Experiment::load(&folder.join("results.json"))?, roster, &Unobserved)?;
        let mut blocks = vec![Block::default(); session.plan.parts.len()];
        for (at, (done, part)) in blocks.iter_mut().zip(&session.plan.parts).enumerate() {
            let wanted = 0..part.units;
            Checkpoint::peek(folder, session.identity(at))?
                .for_each(|block| _ = done.take(&block, slice::from_ref(&wanted)));
            if done.len() < part.units {
                return Ok(None);
            }
        }
        Self::new(&session.plan, &blocks, &session.learned).map(Some)
    }
}

pub(crate) struct Session<'a> {
    pub(crate) plan: Plan,
    /// For each part, its players by their descriptions.
    entrants: Vec<HashMap<String, Entrant>>,
    pub(crate) observer: &'a dyn Observer,
    learned: Vec<Learned>,
    pub(crate) game_logs: Option<GameLogs>,
    /// Whether to reuse the games of a finished run even where a player is not ours.
    pub(crate) reuses_games: bool,
    pub(crate) keeps_rows: bool,
    /// The threads to play on, if not those of rayon's pool.
    pub(crate) threads: Option<usize>,
}

/// What a run came to. Once that is safely written, [`Checkpoint::mark_finished`] takes its `outside` games.
pub(crate) struct Played<T> {
    pub(crate) results: T,
    pub(crate) outside: Vec<(Identity, Block)>,
}

impl<'a> Session<'a> {
    pub(crate) fn new(experiment: &Experiment, roster: &Roster, observer: &'a dyn Observer) -> Result<Self> {
        let (plan, mut usual) = (Plan::new(experiment, roster)?, HashMap::new());
        for name in experiment.changed_players() {
            observer.warn(&format!(
                "`{name}` has changed since these results were stored, so its games will not give the stored numbers"
            ));
        }
        for description in plan.parts.iter().flat_map(|part| part.work.players()) {
            if !usual.contains_key(description) {
                usual.insert(description, experiment.entrant(roster, description)?);
            }
        }
        let mut learned: Vec<Learned> = Vec::new();
        if let Some(logs) = plan.spec.logs() {
            let of_readings = plan.spec.readings().iter().filter_map(|reading| reading.training);
            for training in [Training::default()].into_iter().chain(of_readings) {
                learned.push(Learned::new(logs, plan.log_rules, training, observer)?);
            }
        }
        let of_part = |part: &Part| {
            let trained = learned.iter().find(|own| own.training == part.training).map(|own| &own.perceptron);
            let entrant =
                |own: &str| trained.filter(|trained| trained.label() == own).unwrap_or(&usual[own]).clone();
            part.work.players().into_iter().map(|own| (own.to_owned(), entrant(own))).collect()
        };
        let entrants = plan.parts.iter().map(of_part).collect();
        Ok(Self {
            plan,
            entrants,
            observer,
            learned,
            game_logs: None,
            reuses_games: false,
            keeps_rows: false,
            threads: None,
        })
    }

    fn players(&self, at: usize) -> impl Iterator<Item = &Entrant> {
        self.plan.parts[at].work.players().into_iter().map(move |own| &self.entrants[at][own])
    }

    /// Hashes of all that decides what a part's units come to. Blocks are joined only where they are equal.
    fn identity(&self, at: usize) -> Identity {
        let code: Vec<_> = self.players(at).map(|own| (signature::of(own), own.files)).collect();
        let named: Vec<_> =
            self.players(at).filter_map(|own| own.outside_files).flat_map(u64::to_le_bytes).collect();
        let all = (self.plan.seed, self.plan.parts[at].work.settings(), code);
        Identity {
            part: fingerprint(serde_json::to_string(&all).unwrap_or_default().as_bytes()),
            outside_files: (!named.is_empty()).then(|| fingerprint(&named)),
        }
    }

    pub(crate) fn has_outside_players(&self) -> bool {
        (0..self.plan.parts.len()).any(|at| self.identity(at).outside_files.is_some())
    }

    /// The part's stage, and the identity of its blocks in a checkpoint.
    fn stage(&self, at: usize) -> (Stage<'_>, Identity) {
        let mut identity = self.identity(at);
        let logs = self
            .game_logs
            .clone()
            .map(|logs| GameLogs { path: logs.path.join(format!("{:08x}", identity.part >> 32)), ..logs });
        // Games that were played without these logs must be played again to get them.
        identity.part ^= logs.as_ref().map_or(0, |logs| {
            fingerprint(logs.path.as_os_str().as_encoded_bytes()) ^ u64::from(logs.gzipped)
        });
        (
            Stage {
                seed: self.plan.seed,
                entrants: &self.entrants[at],
                observer: self.observer,
                logs,
                keeps_rows: self.keeps_rows,
            },
            identity,
        )
    }

    /// The stored blocks that a part may take up. An outside player can change without our seeing it.
    fn stored(
        &self,
        at: usize,
        identity: Identity,
        checkpoint: &Checkpoint,
    ) -> Result<Box<dyn Iterator<Item = Block>>> {
        let Some(outsider) = self.players(at).find(|own| own.outside_files.is_some()).map(Entrant::label)
        else {
            return Ok(Box::new(checkpoint.blocks(identity)?));
        };
        let (finished, unfinished) = checkpoint.runs(identity)?;
        let mut unfinished = unfinished.peekable();
        if self.reuses_games {
            return Ok(Box::new(finished.into_iter().chain(unfinished)));
        }
        if unfinished.peek().is_some() {
            self.observer.warn(&format!(
                "the unfinished run goes on. If `{outsider}` has changed in a file that it does not name, its games are mixed: use another --out"
            ));
        } else if !finished.is_empty() {
            self.observer.note(&format!(
                "the finished games are played again, since `{outsider}` may have changed; --reuse-games keeps them"
            ));
        }
        Ok(Box::new(unfinished))
    }

    /// A stored block with rows just if this run keeps them. One that lacks them has to be played again.
    fn fitted(&self, at: usize, mut block: Block) -> Option<Block> {
        if !self.keeps_rows {
            block.totals.rows = Rows::default();
        }
        let lacks_rows = self.keeps_rows && block.totals.rows.is_empty() && block.len() > 0;
        (!lacks_rows || self.plan.parts[at].work.row_plan().is_none()).then_some(block)
    }

    fn play(&self, at: usize, wanted: &Units, mut checkpoint: Option<&mut Checkpoint>) -> Result<Block> {
        let (part, (stage, identity)) = (&self.plan.parts[at], self.stage(at));
        self.game_logs.as_ref().map(|logs| create_folder(&logs.path)).transpose()?;
        let (mut done, size) = (Block::default(), part.work.games_a_unit());
        let stored =
            checkpoint.as_ref().map(|checkpoint| self.stored(at, identity, checkpoint)).transpose()?;
        let mut stored = stored.into_iter().flatten().filter_map(|block| self.fitted(at, block)).peekable();
        let mut save = |block: &Block| {
            checkpoint.as_mut().map_or(Ok(()), |checkpoint| checkpoint.append(identity, block))
        };
        let (name, all) = (part.full_name(), block::count(wanted));
        let Some(sprt) = part.sprt else {
            stored.for_each(|block| _ = done.take(&block, wanted));
            self.observer.start(&name, done.len() * size, all * size);
            return runner::play(part.work.as_ref(), &stage, wanted, &mut done, &mut save, self.threads)
                .map(|()| done);
        };
        self.observer.start(&name, 0, all * size);
        while done.len() < all
            && (!done.len().is_multiple_of(Sprt::BATCH)
                || sprt.judge(Match::gain(&done.totals)).conclusion == Conclusion::Undecided)
        {
            let so_far = 0..all.min((done.len() + 1).next_multiple_of(Sprt::BATCH));
            // A stored block of a later batch waits until the test has looked at this one. Only a finished run's
            // block spans several, and the test has looked at those.
            while let Some(block) =
                stored.next_if(|block| block.units.iter().all(|units| units.start < so_far.end))
            {
                if done.take(&block, wanted) {
                    self.observer.advance(block.len() * size);
                }
            }
            runner::play(
                part.work.as_ref(),
                &stage,
                slice::from_ref(&so_far),
                &mut done,
                &mut save,
                self.threads,
            )?;
        }
        Ok(done)
    }

    fn played<T>(&self, results: T, blocks: Vec<Block>) -> Played<T> {
        let keyed = blocks.into_iter().enumerate().map(|(at, block)| (self.stage(at).1, block));
        Played { results, outside: keyed.filter(|(identity, _)| identity.outside_files.is_some()).collect() }
    }

    /// Plays every part to its end.
    pub(crate) fn play_all(&self, mut checkpoint: Option<&mut Checkpoint>) -> Result<Played<Results>> {
        let play = |(at, part): (usize, &Part)| {
            self.play(at, slice::from_ref(&(0..part.units)), checkpoint.as_deref_mut())
        };
        let blocks = self.plan.parts.iter().enumerate().map(play).collect::<Result<Vec<_>>>()?;
        Ok(self.played(Results::new(&self.plan, &blocks, &self.learned)?, blocks))
    }

    /// Plays one shard's share of every part, for the text of its file.
    pub(crate) fn play_shard(&self, shard: Shard, checkpoint: &mut Checkpoint) -> Result<Played<String>> {
        let play = |(at, part): (usize, &Part)| {
            self.play(at, &shard.units(part.units, &self.plan.spec), Some(checkpoint))
        };
        let blocks = self.plan.parts.iter().enumerate().map(play).collect::<Result<Vec<_>>>()?;
        Ok(self.played(shard.file(&self.plan.spec, &self.identities(), &blocks), blocks))
    }

    fn identities(&self) -> Vec<Identity> {
        (0..self.plan.parts.len()).map(|at| self.identity(at)).collect()
    }

    /// Whether the folder holds this shard, whole and as this version would play it.
    pub(crate) fn has_shard(&self, folder: &Path, shard: Shard) -> bool {
        let blocks = shard.blocks_in(folder, &self.plan.spec, &self.identities());
        blocks.is_some_and(|all| {
            all.into_iter().enumerate().all(|(at, block)| self.fitted(at, block).is_some())
        })
    }
}
