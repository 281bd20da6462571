//! Whose statistic a tally's entry is.

/// Players and tables go by their position in the experiment's lists.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Column {
    /// A player of solitaire, and that player less the first.
    Solo(usize),
    SoloLessFirst(usize),
    /// The win search with this many draws left.
    DrawsLeft(usize),
    /// One player at a match's table.
    Seat {
        table: usize,
        listed: usize,
    },
    /// All the copies of one player at a table, by the first of them.
    Copies {
        table: usize,
        first: usize,
    },
    /// One player at a table less another.
    SeatPair {
        table: usize,
        later: usize,
        earlier: usize,
    },
    /// The leading player of one table less that of another.
    TablePair {
        later: usize,
        earlier: usize,
    },
    /// The waits of a table's target, in all and at one turn.
    Waits {
        table: usize,
    },
    WaitsAtTurn {
        table: usize,
        turn: usize,
    },
    /// A league's player, and one less another.
    Member(usize),
    MemberPair {
        later: usize,
        earlier: usize,
    },
    /// The perceptron's best so many, on the training or the test games.
    Top {
        set: usize,
        best: usize,
    },
}

const SEATS: usize = 4;

impl Column {
    /// The two numbers that stand for it in checkpoints and shards, and so can never change. They tell apart the
    /// columns that one kind of experiment uses for one statistic.
    pub(super) fn stored(self) -> (usize, usize) {
        let seat_pair = |later, earlier| SEATS + SEATS * later + earlier;
        match self {
            Self::Solo(row) | Self::DrawsLeft(row) | Self::Waits { table: row } => (row, 0),
            Self::SoloLessFirst(listed) => (listed, 1),
            Self::Seat { table, listed } => (table, listed),
            Self::Copies { table, first } => (table, seat_pair(first, first)),
            Self::SeatPair { table, later, earlier } => (table, seat_pair(later, earlier)),
            Self::TablePair { later, earlier } => (later, seat_pair(SEATS, earlier)),
            Self::WaitsAtTurn { table, turn } => (table, turn),
            Self::Member(listed) => (listed, listed),
            Self::MemberPair { later, earlier } => (later, earlier),
            Self::Top { set, best } => (set, best),
        }
    }
}
