fn main() {
    // The linker's default of 1 MiB is too little for the deepest statements. Untouched pages cost nothing.
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo:rustc-link-arg-cdylib=-zstack-size={}", 32 << 20);
    }
    println!("cargo:rerun-if-changed=build.rs");
}
