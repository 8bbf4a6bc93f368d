//! How long the installed checkers take over our proofs, and what E proves with less help.
//! Arguments pick among `assistants`, `goals`, `space`, `steps`, `whole` and `thf`.

#[path = "../tests/common/cases.rs"]
mod cases;
#[path = "../tests/common/random.rs"]
mod random;
#[path = "../tests/common/tools.rs"]
mod tools;

use std::path::{Path, PathBuf};
use std::time::Instant;

use slanted::{Target, Theory};
use tempfile::TempDir;
use tools::{e_status, files, installed, run};

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let parts: [(&str, fn()); 6] = [
        ("assistants", assistants),
        ("goals", goals),
        ("space", space),
        ("steps", steps),
        ("whole", whole),
        ("thf", thf),
    ];
    for (_, part) in
        parts.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|arg| arg == name))
    {
        part();
    }
}

fn export(text: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    assert!(
        Theory::parse(text)
            .unwrap()
            .export(&[Target::Isabelle, Target::Lean, Target::Tptp], folder.path())
            .unwrap()
            .is_empty()
    );
    folder
}

fn random_axioms(count: usize) -> TempDir {
    let mut generator = random::Generator::new("biheyting", true, 1);
    let header = format!("theory Random\n{}", generator.header());
    export(
        &(0..count)
            .fold(header, |text, number| text + &format!("axiom a{number}: {}\n", generator.axiom(15))),
    )
}

fn seconds(program: &str, args: &[&str], folder: &Path) -> f64 {
    let start = Instant::now();
    let (accepted, output) = run(program, args, folder);
    assert!(accepted, "{output}");
    start.elapsed().as_secs_f64()
}

/// For each job the median of three runs. They take turns, so that a slow spell does not fall on one of them.
fn medians<Job>(jobs: &[Job], time: impl Fn(&Job) -> f64) -> Vec<f64> {
    let rounds = [(); 3].map(|()| Vec::from_iter(jobs.iter().map(&time)));
    let median = |index: usize| {
        let mut times = rounds.each_ref().map(|round| round[index]);
        times.sort_by(f64::total_cmp);
        times[1]
    };
    (0..jobs.len()).map(median).collect()
}

fn lean_times<const N: usize>(exports: [&TempDir; N]) -> [f64; N] {
    let args = ["-DwarningAsError=true", "Random.lean"];
    medians(&exports, |export| seconds("lean", &args, &export.path().join("lean"))).try_into().unwrap()
}

fn isabelle_times<const N: usize>(exports: [&TempDir; N]) -> [f64; N] {
    let args = ["build", "-D", "."];
    medians(&exports, |export| seconds("isabelle", &args, &export.path().join("isabelle")))
        .try_into()
        .unwrap()
}

/// The time for 100 axioms, less that for none: start-up and the embedding.
fn assistants() {
    let (none, hundred) = (random_axioms(0), random_axioms(100));
    let report = |name: &str, [none, hundred]: [f64; 2]| {
        println!(
            "{name}: 100 axioms of 15 connectives in {:.1} s, beyond {none:.1} s with none",
            hundred - none
        );
    };
    if installed("lean") {
        seconds("lean", &["-o", "Slanted.olean", "Slanted.lean"], &none.path().join("lean"));
        std::fs::copy(none.path().join("lean/Slanted.olean"), hundred.path().join("lean/Slanted.olean"))
            .unwrap();
        report("lean", lean_times([&none, &hundred]));
    }
    if installed("isabelle") {
        report("isabelle", isabelle_times([&none, &hundred]));
    }
}

/// The composition table of RCC8 with `--goals`, beside the export of the binary at `SLANTED_BASELINE` if that is set.
/// The time is the processor's, less that for the same project without the theory.
fn goals() {
    let baseline = std::env::var("SLANTED_BASELINE").ok().map(|program| ("baseline", program));
    let theory = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/rcc8.spd");
    let exports: Vec<(&str, TempDir)> = baseline
        .into_iter()
        .chain([("this build", env!("CARGO_BIN_EXE_slanted").into())])
        .map(|(name, program)| {
            let folder = TempDir::new().unwrap();
            let args = ["export", theory, "--goals", "--to", "lean,isabelle", "--out", "."];
            seconds(&program, &args, folder.path());
            (name, folder)
        })
        .collect();
    for (target, file, command) in
        [("lean", "RCC8_table.lean", "lake build"), ("isabelle", "RCC8_table.thy", "isabelle build -c -D .")]
    {
        let mut jobs = Vec::new();
        for (name, folder) in &exports {
            let project = folder.path().join(target);
            let text = std::fs::read_to_string(project.join(file)).unwrap();
            println!("{name}, {target}: {} KB", text.len() / 1000);
            jobs.extend([(project.clone(), only_imports(target, &text)), (project, text)]);
        }
        if !installed(target) {
            continue;
        }
        let times = medians(&jobs, |(project, text)| {
            let _ = std::fs::remove_dir_all(project.join(".lake"));
            std::fs::write(project.join(file), text).unwrap();
            processor_seconds(command, project)
        });
        for ((name, _), [embedding, whole]) in exports.iter().zip(times.as_chunks().0) {
            println!(
                "{name}, {target}: {:.1} s beyond {embedding:.1} s for the embedding",
                whole - embedding
            );
        }
    }
}

fn only_imports(target: &str, theory: &str) -> String {
    match target {
        "lean" => theory.lines().filter(|line| line.starts_with("import ")).collect::<Vec<_>>().join("\n"),
        _ => format!("{}begin end", theory.split("begin").next().unwrap()),
    }
}

fn processor_seconds(command: &str, folder: &Path) -> f64 {
    let (accepted, output) =
        run("bash", &["-c", &format!("LC_ALL=C TIMEFORMAT='%U %S'; time {command}")], folder);
    assert!(accepted, "{output}");
    output.lines().last().unwrap().split(' ').map(|part| part.parse::<f64>().unwrap()).sum()
}

/// The time for 100 axioms that `dual` answers, with their space theorems and without; start-up and embeddings apart.
fn space() {
    let slanted = |args: &[&str], text: &str| {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("in.spd"), text).unwrap();
        (run(env!("CARGO_BIN_EXE_slanted"), &[args, &["in.spd"]].concat(), folder.path()).0, folder)
    };
    let mut generator = random::Generator::new("biheyting", true, 1);
    let header = format!("theory Random\n{}", generator.header());
    let axioms = (0..).map(|number| format!("axiom a{number}: {}\n", generator.axiom(10)));
    let hundred: String =
        axioms.filter(|axiom| slanted(&["dual"], &format!("{header}{axiom}")).0).take(100).collect();
    let [plain, none, spatial] = [(&hundred[..], None), ("", Some("--space")), (&hundred, Some("--space"))]
        .map(|(axioms, flag)| {
            let args: Vec<&str> =
                ["export", "--to", "lean,isabelle", "--out", "."].into_iter().chain(flag).collect();
            let (complete, folder) = slanted(&args, &format!("{header}{axioms}"));
            assert!(complete);
            folder
        });
    let report = |name: &str, [bare, plain, none, spatial]: [f64; 4]| {
        let (without, with): (f64, f64) = (plain - bare, spatial - none);
        println!(
            "{name}: 100 axioms of 10 connectives in {with:.1} s with the space and {without:.1} s without, {:.1} times as \
             long; with no axiom, {none:.1} s and {bare:.1} s",
            with / without
        );
    };
    let bare: TempDir = export(&header);
    let folders: [&TempDir; 4] = [&bare, &plain, &none, &spatial];
    if installed("lean") {
        for module in ["Slanted", "SlantedSpace"] {
            let (object, compiled) = (format!("{module}.olean"), none.path().join("lean"));
            seconds("lean", &["-o", &object, &format!("{module}.lean")], &compiled);
            for folder in [&bare, &plain, &spatial] {
                std::fs::copy(compiled.join(&object), folder.path().join("lean").join(&object)).unwrap();
            }
        }
        report("lean", lean_times(folders));
    }
    if installed("isabelle") {
        report("isabelle", isabelle_times(folders));
    }
}

/// The exports of the pairs, from their axioms or from their conditions.
fn pairs(role: &str) -> Vec<TempDir> {
    let statement = |pair: &cases::Pair| if role == "axiom" { pair.axiom } else { pair.condition };
    cases::pairs()
        .iter()
        .map(|pair| export(&format!("base {}\n{role} {}: {}", pair.base, pair.name, statement(pair))))
        .collect()
}

fn prove_all(title: &str, program: &str, exports: &[TempDir], folder: &str, limit: u32) {
    if !installed(program) {
        return;
    }
    let problems: Vec<PathBuf> =
        exports.iter().flat_map(|export| files(&export.path().join("tptp").join(folder))).collect();
    let mut times: Vec<f64> = Vec::new();
    for problem in &problems {
        let start = Instant::now();
        match e_status(program, problem, limit).as_str() {
            "Theorem" => times.push(start.elapsed().as_secs_f64()),
            status => assert!(matches!(status, "ResourceOut" | "GaveUp"), "{}: {status}", problem.display()),
        }
    }
    let slowest: f64 = times.iter().copied().fold(0.0, f64::max);
    println!(
        "{title}: {program} proves {} of {} within {limit} s each, the slowest in {slowest:.2} s",
        times.len(),
        problems.len()
    );
}

fn steps() {
    let exports: Vec<TempDir> =
        pairs("axiom").into_iter().chain(pairs("condition")).chain([random_axioms(100)]).collect();
    prove_all("steps", "eprover", &exports, "steps", 2);
}

fn whole() {
    prove_all("whole, from the axioms", "eprover", &pairs("axiom"), "whole", 10);
    prove_all("whole, from the conditions", "eprover", &pairs("condition"), "whole", 10);
}

fn thf() {
    if !installed("eprover-ho") {
        return;
    }
    for role in ["axiom", "condition"] {
        let (mut whole, mut by_direction): (usize, usize) = (0, 0);
        for (pair, export) in cases::pairs().iter().zip(pairs(role)) {
            let proved = |suffix: &str| {
                let problem: PathBuf = export.path().join(format!("tptp/thf/{}{suffix}.p", pair.name));
                let status: String = e_status("eprover-ho", &problem, 10);
                assert!(matches!(&*status, "Theorem" | "ResourceOut" | "GaveUp"), "{}: {status}", pair.name);
                status == "Theorem"
            };
            whole += usize::from(proved(""));
            by_direction +=
                usize::from(proved("_axiom_implies_condition") && proved("_condition_implies_axiom"));
        }
        println!(
            "thf, from the {role}s: within 10 s each, eprover-ho proves both directions of {by_direction} of {} \
             pairs, and {whole} as one problem",
            cases::pairs().len()
        );
    }
}
