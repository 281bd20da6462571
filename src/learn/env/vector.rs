//! The vector environment.

use super::{
    crew::Crew,
    options::EnvOptions,
    practice::{self, Experience},
    slot::Slot,
    step::{Recorded, StepBuffers, Transition},
};
use crate::{
    Error, Result,
    base::{cpu, error::require},
    game::Spot,
    model::{ACTIONS, ActionMask, action_name, policy::PolicyNetwork},
    players::Entrant,
    tiles::Rng,
};

/// About 3 GB of tables.
const MOST_TABLES: usize = 1_000_000;
/// A thread's share of a step comes in this many pieces, so that all threads end together.
const JOBS_A_THREAD: usize = 32;

/// Many games at once. Each table always waits for one choice of the learner, and starts again when it ends.
///
/// A move is played for the learner where it has only one, or where another seat's claim already beats its own.
///
/// ```
/// use haipai::{game::Rules, learn::{EnvOptions, Setting, StepBuffers, Transition, VecEnv}, model::{ACTIONS, Encoder}};
///
/// let mut env = VecEnv::new(8, EnvOptions::new(Setting::SelfPlay(Rules::TENHOU)))?;
/// let (observations, masks) = (&mut vec![0; 8 * Encoder::PLAIN.size()], &mut vec![false; 8 * ACTIONS]);
/// let transitions = &mut vec![Transition::default(); 8];
/// env.reset(None, StepBuffers { observations, masks, hidden: &mut [], transitions })?;
/// let actions = env.random_actions()?;
/// env.step(&actions, StepBuffers { observations, masks, hidden: &mut [], transitions })?;
/// # Ok::<(), haipai::Error>(())
/// ```
pub struct VecEnv {
    options: EnvOptions,
    slots: Vec<Slot>,
    /// Each table's legal actions, side by side for a quick check. Empty until a reset.
    masks: Vec<ActionMask>,
    ever_reset: bool,
    crew: Crew,
    rng: Rng,
}

impl VecEnv {
    /// An environment of this many tables. It must be [`reset`](Self::reset) before its first step.
    pub fn new(tables: usize, options: EnvOptions) -> Result<Self> {
        require!((1..=MOST_TABLES).contains(&tables), "{tables} tables: there must be from 1 to 1,000,000");
        options.check()?;
        let crew = Crew::new(options.threads)?;
        let slots = (0..tables).map(|table| Slot::new(&options, table, tables)).collect::<Result<_>>()?;
        Ok(Self {
            rng: Rng::new(&[options.seed]),
            options,
            slots,
            masks: Vec::new(),
            ever_reset: false,
            crew,
        })
    }

    /// Starts a new game at each table: with a seed or at the first call the table's first, and else its next.
    pub fn reset(&mut self, seed: Option<u64>, out: StepBuffers) -> Result<()> {
        self.check_sizes(&out)?;
        let is_dealt = !self.ever_reset && seed.is_none_or(|seed| seed == self.options.seed);
        if let Some(seed) = seed {
            (self.options.seed, self.rng) = (seed, Rng::new(&[seed]));
        }
        (self.ever_reset, self.masks) = (true, vec![ActionMask::default(); self.slots.len()]);
        self.advance(out, |options, slot, _| {
            if !is_dealt {
                slot.restart(options, seed.is_some())?;
            }
            Ok(slot.opening())
        })
    }

    /// Plays one action index at each table. If any is illegal, the error names its table and nothing changes.
    pub fn step(&mut self, actions: &[i64], out: StepBuffers) -> Result<()> {
        self.check_running()?;
        self.check_sizes(&out)?;
        let (given, tables) = (actions.len(), self.slots.len());
        require!(given == tables, "{given} actions for {tables} tables: give one for each");
        let is_legal =
            |table: usize| usize::try_from(actions[table]).is_ok_and(|at| self.masks[table].contains(at));
        if let Some(table) = (0..tables).find(|&table| !is_legal(table)) {
            return Err(self.refusal(table, actions[table]));
        }
        self.advance(
            out,
            #[inline(always)]
            |options, slot, table| slot.step(options, actions[table] as usize),
        )
    }

    /// One legal action for each table, each as likely as any other, from a stream that the seed fixes.
    pub fn random_actions(&mut self) -> Result<Vec<i64>> {
        self.check_running()?;
        let mut actions = vec![0; self.masks.len()];
        cpu::dispatch(
            #[inline(always)]
            || {
                for (action, mask) in actions.iter_mut().zip(&self.masks) {
                    *action = mask.sample(&mut self.rng) as i64;
                }
            },
        );
        Ok(actions)
    }

    /// The choice that a table waits for, to show it or to ask a player about it.
    pub fn spot(&self, table: usize) -> Result<Spot> {
        self.check_running()?;
        require!(table < self.slots.len(), "there is no table {table}: the last is {}", self.slots.len() - 1);
        Ok(self.slots[table].spot())
    }

    /// The number of the game at a table. Table `i` of `n` plays `i`, `i + n`, `i + 2n` and so on.
    ///
    /// # Panics
    /// If there is no such table.
    pub fn game_number(&self, table: usize) -> u64 {
        self.slots[table].number()
    }

    /// The games that have ended since the last call, by table.
    pub fn take_games(&mut self) -> Result<Vec<Recorded>> {
        require!(self.options.record, "no game was kept: make the environment with `record` on");
        Ok(self.slots.iter_mut().flat_map(|slot| std::mem::take(&mut slot.finished)).collect())
    }

    /// For the training of `neural`, and not a stable interface: at each table, the network in this safetensors file
    /// plays the learner's hand to its end. It picks by the softmax of its values over `temperature`.
    #[doc(hidden)]
    pub fn practise(&mut self, weights: &[u8], temperature: f32) -> Result<Experience> {
        require!(temperature > 0.0, "the temperature is {temperature}: it must be above 0");
        let network = PolicyNetwork::parse(weights)?;
        self.gather(|options, slot, rng, out| {
            practice::play_hand(options, slot, (&network, temperature), rng, out)
        })
    }

    /// For the training of `neural`, and not a stable interface: a teacher makes so many decisions at each table.
    #[doc(hidden)]
    pub fn demonstrate(&mut self, teacher: &Entrant, decisions: usize) -> Result<Experience> {
        require!(
            !teacher.player().observes(),
            "`{}` follows one game from its start, so it cannot teach",
            teacher.label()
        );
        self.gather(|options, slot, rng, out| {
            practice::demonstrate(options, slot, (teacher, decisions), rng, out)
        })
    }

    /// Lets `play` move every table on, after which a step needs a reset.
    fn gather(
        &mut self,
        play: impl Fn(&EnvOptions, &mut Slot, &mut Rng, &mut Experience) -> Result<()> + Sync,
    ) -> Result<Experience> {
        self.masks.clear();
        self.ever_reset = true;
        let (options, round) = (&self.options, self.rng.next_u64());
        let size = self.slots.len().div_ceil(options.threads);
        let mut parts = vec![Experience::default(); options.threads];
        let jobs = self.slots.chunks_mut(size).zip(&mut parts).collect();
        self.crew.run(jobs, |(slots, out): (&mut [Slot], &mut Experience)| {
            slots
                .iter_mut()
                .try_for_each(|slot| play(options, slot, &mut Rng::new(&[round, slot.number()]), out))
        })?;
        Ok(parts.into_iter().reduce(Experience::joined).unwrap_or_default())
    }

    fn check_running(&self) -> Result<()> {
        require!(!self.masks.is_empty(), "no game is running: call reset first");
        Ok(())
    }

    fn check_sizes(&self, out: &StepBuffers) -> Result<()> {
        let tables = self.slots.len();
        for (name, given, width) in [
            ("observations", out.observations.len(), self.options.encoder.size()),
            ("masks", out.masks.len(), ACTIONS),
            ("hidden states", out.hidden.len(), self.options.hidden_size()),
            ("transitions", out.transitions.len(), 1),
        ] {
            require!(given == tables * width, "the buffer for {name} holds {given}, not {tables} × {width}");
        }
        Ok(())
    }

    #[cold]
    fn refusal(&self, table: usize, index: i64) -> Error {
        let spot = self.slots[table].spot();
        let view = spot.view();
        let named = |index: usize| Some(format!("{index} ({})", action_name(index)?));
        let legal: Vec<_> = self.masks[table].iter().filter_map(named).collect();
        let cause = match usize::try_from(index).ok().and_then(named) {
            None => format!("there is no action {index}: they run from 0 to {}", ACTIONS - 1),
            Some(action) => {
                format!("action {action} is not legal for seat {}, which holds {}", view.seat(), view.hand())
            }
        };
        Error::Illegal(format!("table {table}: {cause}. Legal: {}", legal.join(", ")))
    }

    /// Moves every table on with `play`, and writes what it then waits for.
    fn advance(
        &mut self,
        mut out: StepBuffers,
        play: impl Fn(&EnvOptions, &mut Slot, usize) -> Result<Transition> + Sync,
    ) -> Result<()> {
        let options = &self.options;
        let size =
            self.slots.len().div_ceil(if options.threads == 1 { 1 } else { options.threads * JOBS_A_THREAD });
        let parts = self.slots.chunks_mut(size).zip(self.masks.chunks_mut(size)).zip((0..).step_by(size));
        let jobs =
            parts.map(|((slots, masks), first)| (first, out.split_off(slots.len()), slots, masks)).collect();
        let (width, hidden_width) = (options.encoder.size(), options.hidden_size());
        let outcome =
            self.crew.run(jobs, |(first, out, slots, masks): (usize, StepBuffers, &mut [Slot], &mut [_])| {
                cpu::dispatch(
                    #[inline(always)]
                    || {
                        for (at, slot) in slots.iter_mut().enumerate() {
                            let table = first + at;
                            let played = play(options, slot, table)
                                .map_err(|e| e.at(format_args!("table {table}")))?;
                            let (row, flags) =
                                (&mut out.observations[at * width..], &mut out.masks.as_chunks_mut().0[at]);
                            let (seat, mask) = slot.observe(options.encoder, row, flags);
                            (out.transitions[at], masks[at]) = (Transition { seat, ..played }, mask);
                            if options.hidden {
                                slot.write_hidden(&mut out.hidden[at * hidden_width..]);
                            }
                        }
                        Ok(())
                    },
                )
            });
        // Only an opponent that breaks a rule gets here. Some tables have moved by then, so all need a reset.
        outcome.inspect_err(|_| self.masks.clear())
    }
}
