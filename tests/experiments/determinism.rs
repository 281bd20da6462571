//! A seed fixes the result, whatever the threads and the processor.

use crate::Desk;

#[test]
fn threads_and_instructions_leave_every_byte_as_it_is() {
    let desk = Desk::new();
    for line in [
        "solitaire pi-draw:playouts=30 mc:playouts=100 che:samples=30 ukeire expectimax:depth=1 --games 14 --json",
        "match che-call:samples=30 nakano-d strategist random:among=all --rules tenhou-east --games 8 --json",
        "match neural neural neural ukeire --rules tenhou-east --games 8 --json",
    ] {
        let on_one = desk.run(&format!("{line} --threads 1")).0;
        assert_eq!(desk.run(&format!("{line} --threads 2")).0, on_one);
        assert_eq!(desk.run(&format!("{line} --threads 7")).0, on_one);
        for narrower in ["HAIPAI_PORTABLE", "HAIPAI_NO_AVX512"] {
            let output = desk.command(line).env(narrower, "1").output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout), on_one, "{narrower}");
        }
        assert_ne!(desk.run(&format!("{line} --seed 2")).0.replace("\"seed\": 2", "\"seed\": 1"), on_one);
    }
}

#[test]
fn every_method_plays_as_its_signature_says() {
    assert_eq!(
        Desk::new().run("bench --signature").0,
        include_str!("../../data/signatures.txt"),
        "if play was meant to change: cargo run -- bench --signature > signatures && mv signatures data/signatures.txt"
    );
}
