//! Generates the lookup tables that `src/hand/tables.rs` compiles in, so that start-up builds nothing.

mod classes;
mod distances;
mod patterns;
mod readings;

use std::{env, fs, io, path::PathBuf};

use classes::Classes;
use distances::Distances;
use patterns::Index;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let write = |name: &str, bytes: &[u8]| fs::write(folder.join(name), bytes);

    let index = Index::new();
    write("low", &index.low.iter().flat_map(|entry| entry.to_le_bytes()).collect::<Vec<_>>())?;
    write("high", &index.high.iter().flat_map(|entry| entry.to_le_bytes()).collect::<Vec<_>>())?;

    // A vector reads four bytes at a time, so its tables of bytes end in three spare ones.
    let write_padded = |name: &str, bytes: &[u8]| write(name, &[bytes, &[0; 3]].concat());

    let mut classes = Classes::default();
    for (name, ranks) in [("number", 9), ("honour", 7)] {
        let distances = Distances::new(ranks);
        let patterns = index.patterns(ranks);
        let class = patterns.iter().map(|p| classes.intern(distances.of(p), patterns::size(p)));
        let class: Vec<u8> = class.collect();
        write(&format!("{name}_class"), &class)?;
        let mut in_base_5 = vec![0; 5usize.pow(ranks as u32)];
        patterns
            .iter()
            .zip(class)
            .for_each(|(pattern, class)| in_base_5[distances::position(pattern)] = class);
        write_padded(&format!("{name}_class_in_base_5"), &in_base_5)?;
        let useful = patterns.iter().flat_map(|p| distances.useful(p)).flat_map(u32::to_le_bytes);
        write(&format!("{name}_useful"), &useful.collect::<Vec<_>>())?;
    }
    write_padded("merged", &classes.merge_all())?;
    write_padded("distance", &classes.whole_hand_distances())?;
    write("whole_melds", &classes.whole_melds())?;
    write_padded("best_shares", &classes.best_shares())?;

    let (first, readings) = readings::tables(&index);
    write("first_reading", &first)?;
    write("readings", &readings)
}
