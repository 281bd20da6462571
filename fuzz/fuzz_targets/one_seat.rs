//! No log makes the follower of one seat's side panic.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    haipai::logs::count_choices(bytes);
});
