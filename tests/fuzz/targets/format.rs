#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| gringo_ls::fuzz::format(input));
