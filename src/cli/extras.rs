// What other calculators count in solitaire, and the playout paper does not.
#[derive(clap::Args)]
pub(super) struct Extras {
    /// In solitaire, one five of each suit is red
    #[arg(long)]
    pub(super) red_fives: bool,
    /// In solitaire, a closed win counts riichi's han
    #[arg(long)]
    pub(super) riichi: bool,
    /// With --riichi, it also turns up one ura indicator
    #[arg(long, requires = "riichi")]
    pub(super) ura: bool,
}
