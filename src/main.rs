fn main() -> std::process::ExitCode {
    slanted::run_command_line()
}
