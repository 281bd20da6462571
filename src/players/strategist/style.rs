//! The judgements that self-play does not measure. They are the player's options.

#[derive(Clone, Copy)]
pub(crate) struct Style {
    /// Points that a win is worth beyond its own, for the others' wins that it prevents.
    pub(crate) tempo: f64,
    /// The weight of the risk of dealing in.
    pub(crate) caution: f64,
    /// The weight of an open hand's wins.
    pub(crate) openness: f64,
    /// The weight of a closed hand's wins without riichi.
    pub(crate) dama: f64,
    /// The points at stake in holding a dangerous tile when somebody declares riichi.
    pub(crate) foresight: f64,
    /// The changes of hand that are searched near tenpai.
    pub(crate) depth: u8,
}

impl Style {
    /// The style that the network learns under. Changing it calls for a new network.
    pub(crate) const PLAIN: Self =
        Self { tempo: 1200.0, caution: 1.0, openness: 0.9, dama: 0.9, foresight: 0.0, depth: 1 };
    /// The defaults, chosen by matches.
    pub(crate) const USUAL: Self =
        Self { tempo: 1600.0, caution: 0.85, openness: 1.0, foresight: 800.0, ..Self::PLAIN };
}
