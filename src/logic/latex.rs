//! Names in LaTeX.

#[rustfmt::skip]
pub const GREEK: [(&str, char); 39] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ϵ'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("varsigma", 'ς'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'),
    ("Omega", 'Ω'), ("ell", 'ℓ'),
];

/// A name may be broken after this many characters, so that it stays on the page.
const LONGEST_UNBROKEN: usize = 32;
pub const NAME_BREAK: &str = "\\allowbreak\\mathit{";

/// The name of a Greek letter's command.
pub fn greek_command(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|pair| pair.1 == letter).map(|pair| pair.0)
}

pub fn greek_letter(command: &str) -> Option<char> {
    GREEK.iter().find(|pair| pair.0 == command).map(|pair| pair.1)
}

/// Writes a name for math mode. `c1` is `c{}_{1}`, which reads back apart from the name `c_1`.
pub fn write_name(name: &str, out: &mut String) {
    // An instance, such as `lends(kim, lou)`, is several names.
    if let Some((first, rest)) = name.split_once(['(', ',', ')']) {
        write_name(first, out);
        let (mark, rest) = (&name[first.len()..][..1], rest.trim_start());
        out.push_str(if mark == "," { ", " } else { mark });
        return if mark == ")" { out.push_str(rest) } else { write_name(rest, out) };
    }
    let stem = name.trim_end_matches('\'');
    let letter = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    let (digits, primes) = (&stem[letter.len()..], &name[stem.len()..]);
    let (letter, subscript) = match letter.strip_suffix('_') {
        Some(letter) if !digits.is_empty() => (letter, "_"),
        _ => (letter, "{}_"),
    };
    let single: Option<char> = letter.parse().ok();
    match (single, single.and_then(greek_command)) {
        (_, Some(command)) => out.extend(["\\", command]),
        (Some(c), _) if c.is_ascii_alphabetic() => out.push(c),
        _ => return write_word(name, out),
    }
    if !digits.is_empty() {
        out.extend([subscript, "{", digits, "}"]);
    }
    out.push_str(primes);
}

fn write_word(name: &str, out: &mut String) {
    out.push_str("\\mathit{");
    for (place, c) in name.chars().enumerate() {
        if place > 0 && place % LONGEST_UNBROKEN == 0 {
            out.extend(["}", NAME_BREAK]);
        }
        match (c, greek_command(c)) {
            (_, Some(command)) => out.extend(["\\", command, "{}"]),
            ('_', _) => out.push_str("\\_"),
            _ if c.is_ascii() => out.push(c),
            // The Latin-1 letters that pdfLaTeX's default fonts have.
            ('À'..='ÿ', _) if !"ÐÞðþ".contains(c) => out.push_str(&format!("\\textit{{{c}}}")),
            _ => out.push_str(&format!("\\uchar{{{:04X}}}", u32::from(c))),
        }
    }
    out.push('}');
}
