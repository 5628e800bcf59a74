//! Compiles the rival that is written in C.

fn main() {
    println!("cargo::rerun-if-changed=src/rivals/avx512.c");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|name| name == "x86_64") {
        let mut build = cc::Build::new();
        build
            .file("src/rivals/avx512.c")
            .opt_level(2)
            .flag("-march=icelake-server")
            .compile("avx512");
    }
}
