//! Tables that fit a terminal and a page, and plots for LaTeX. `.ci/paper.sh` compiles them.

use super::Desk;

const LONG_NAME: &str =
    "a_name_that_goes_on_and_on_without_any_place_to_break_it_for_more_than_eighty_letters=ukeire";

#[test]
fn no_line_is_wider_than_the_terminal_and_no_number_is_lost() {
    let desk = Desk::with(
        "league.toml",
        "kind = 'league'\ngames = 24\nplayers = ['ukeire', 'pinfu', 'closed', 'betaori', 'random', '名前の長い打ち手=tsumogiri']",
    );
    let lines = [
        "bench --hands 3 --playouts 20".to_owned(),
        format!(
            "match {LONG_NAME} pinfu random:among=all random:among=all --games 8 --adjusted-games 8 --logs logs"
        ),
        "solitaire ukeire pi-draw:playouts=10,winning_tile=none --games 40".into(),
        "run league.toml".into(),
        "stats logs".into(),
        "players".into(),
    ];
    for line in lines {
        let narrow =
            String::from_utf8(desk.command(&line).env("COLUMNS", "80").output().unwrap().stdout).unwrap();
        let width =
            |line: &str| line.chars().map(|letter| 1 + usize::from(letter > '\u{2fff}')).sum::<usize>();
        assert!(narrow.lines().map(width).max() <= Some(80) && narrow.lines().count() > 3, "{narrow}");
        if !line.starts_with("bench") {
            let wide = desk.run(&line).0;
            assert_eq!(narrow.matches('±').count(), wide.matches('±').count(), "{line}");
        }
    }
}

#[test]
fn a_table_has_one_caption_and_label_and_a_plot_has_a_pdf() {
    let desk = Desk::new();
    desk.run("match ukeire pinfu random random --games 8 --out out");
    for name in ["players", "differences", "times"] {
        let table = desk.read(&format!("out/tables/{name}.tex"));
        assert_eq!(table.matches("\\caption{").count(), 1);
        assert!(
            table.contains(&format!("\\label{{tab:match-{name}}}")) && !table.contains("longtable"),
            "{table}"
        );
    }
    assert!(std::fs::read(desk.path("out/placement.pdf")).unwrap().starts_with(b"%PDF-1.5"));
    assert!(desk.read("out/placement.svg").contains("mean placement (lower is better)"));
}
