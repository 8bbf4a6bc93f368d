fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The templates are embedded by a macro, which cargo cannot see through.
    println!("cargo:rerun-if-changed=templates");
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_in_dir("grammar")
        .set_out_dir(std::env::var("OUT_DIR")?)
        .process()
}
