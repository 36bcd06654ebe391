//! The `arborank` command.

use arborank_catalog::memory::Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> std::process::ExitCode {
    arborank_cli::run(std::env::args_os()).into()
}
