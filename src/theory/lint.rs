//! Warnings about input that is legal, and was probably meant as something else.

use rustc_hash::{FxHashMap, FxHashSet};

use super::instances::Pattern;
use super::scope::Scope;
use super::{catalog, symbols};
use crate::diagnostic::{Diagnostic, closest};
use crate::logic::latex::greek_letter;
use crate::logic::{Atom, Connective, Formula, Junctor, Name, Side, Signature};
use crate::source::{Sources, Span};
use crate::syntax::ast::{EntryName, Expr, Kind, Role, Word};

/// How many names a help lists.
const LISTED: usize = 12;

#[derive(Default)]
pub struct Lint {
    warnings: Vec<Diagnostic>,
    /// The free variables of assumptions that look meant as constants, with their places.
    undeclared: Vec<(Name, Span)>,
}

impl Lint {
    pub fn statement(&mut self, scope: &Scope, role: Role, open: &Formula, body: &Expr) {
        let earlier = self.warnings.len();
        let mut uses: FxHashMap<&Name, (Span, usize)> = FxHashMap::default();
        open.visit_terms(|term| {
            if let Some(name) = term.as_var() {
                uses.entry(name).or_insert((term.span(), 0)).1 += 1;
            }
        });
        for (&name, &(span, _)) in &uses {
            let help: String = match meant(scope, name, &uses) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if name.starts_with(['²', '³', '⁴', 'ⁿ']) => {
                    "an operator has no powers: repeat it, as in `◇◇p`".into()
                }
                None => continue,
            };
            let message = format!("`{name}` is a variable of its own here, and ranges over all elements");
            self.warnings.push(Diagnostic::warning(span, message).help(help));
        }
        if open.bound_variables().next().is_some() {
            self.escaped_variables(open, body);
        }
        if role == Role::Assume && self.warnings.len() == earlier {
            let free = open.free_variables();
            if are_facts(&scope.signature, open) || free.iter().any(|name| is_word(name) && uses[name].1 == 1)
            {
                self.undeclared.extend(free.iter().map(|name| (name.clone(), uses[name].0)));
            }
        }
    }

    /// A misspelt individual is a variable.
    pub fn pattern(&mut self, scope: &Scope, pattern: &Pattern) {
        for (place, Word { text, span }) in pattern.variables.iter().enumerate() {
            if let Some(meant) = pattern.meant(scope, place) {
                let sort = scope.population.sort_name(pattern.sorts[place]);
                let message = format!("`{text}` is a variable here, and ranges over the sort `{sort}`");
                self.warnings
                    .push(Diagnostic::warning(*span, message).help(format!("did you mean `{meant}`?")));
            }
        }
    }

    /// In `∃c (a ≺ c) ∧ (c ≺ b)`, the second `c` is free.
    fn escaped_variables(&mut self, open: &Formula, body: &Expr) {
        let mut free: FxHashSet<Name> = open.free_variables().into_iter().collect();
        for part in body.parts() {
            let Kind::Bind(binder) = &part.kind else { continue };
            for Word { text, span } in
                binder.variables.iter().filter(|variable| binder.dotless && free.remove(&variable.text))
            {
                let warning = Diagnostic::warning(
                    *span,
                    format!("`{text}` also occurs outside this quantifier's scope, and is free there"),
                );
                self.warnings.push(warning.help(
                    "without a dot, the scope is only the next bracket; with one, it is all that follows",
                ));
            }
        }
    }

    /// A list of names swallows a line such as `variables x y`.
    pub fn name_list<'w>(&mut self, sources: &Sources, names: impl Iterator<Item = &'w Word>) {
        for Word { text: name, span } in
            names.filter(|name| sources.text(name.span)[..name.span.start()].ends_with('\n'))
        {
            if matches!(name.to_lowercase().trim_end_matches('s'), "var" | "variable" | "relation") {
                let warning = Diagnostic::warning(
                    *span,
                    format!("`{name}` does not start a statement, so the list before it goes on"),
                );
                self.warnings.push(warning.help("variables need no declaration, and a relation is declared by its kind, as in `precontact R`"));
            }
        }
    }

    /// `use T 4` looks like the modal logic S4.
    pub fn use_line(&mut self, entries: &[EntryName]) {
        if !entries.iter().any(|entry| catalog::find(&entry.name.text).is_some_and(catalog::Entry::is_axiom))
        {
            return;
        }
        for EntryName { name, .. } in
            entries.iter().filter(|entry| matches!(entry.name.text.as_str(), "T" | "S5"))
        {
            let warning = Diagnostic::warning(
                name.span,
                format!("`{}` is a rule about subordination here, not the modal logic", name.text),
            );
            self.warnings.push(warning.help("the modal axiom T is `modal_T`; to keep this rule without a warning, give it a `use` line of its own"));
        }
    }

    pub fn shadowed(&mut self, name: &Name, entry: &Word) {
        let message = format!("`{name}` is the theory's own name, so `{}` does not define it", entry.text);
        self.warnings.push(
            Diagnostic::warning(entry.span, message).help(format!("rename your `{name}` to have both")),
        );
    }

    pub fn warnings(mut self) -> Vec<Diagnostic> {
        if let Some((first, span)) = self.undeclared.first() {
            let mut seen: FxHashSet<&str> = FxHashSet::default();
            let names: Vec<&str> = self
                .undeclared
                .iter()
                .map(|(name, _)| name.as_str())
                .filter(|name| seen.insert(name))
                .collect();
            let (listed, more) =
                (names[..names.len().min(LISTED)].join(" "), if names.len() > LISTED { " ..." } else { "" });
            let message = format!("`{first}` is not a declared constant, so this is assumed of all elements");
            let help = format!(
                "add `constants {listed}{more}`; or, if all elements are meant, say so with `forall`"
            );
            self.warnings.push(Diagnostic::warning(*span, message).help(help));
        }
        self.warnings.sort_by_key(|warning| warning.span().position());
        self.warnings
    }
}

/// What a variable is one slip away from.
fn meant(scope: &Scope, name: &Name, variables: &FxHashMap<&Name, (Span, usize)>) -> Option<String> {
    let bound: Option<&str> = match name.as_str() {
        "Bot" | "bottom" | "Bottom" | "False" => Some("bot"),
        "Top" | "True" => Some("top"),
        _ => None,
    };
    let constant = || {
        closest(
            name,
            scope.signature.constants.iter().map(Name::as_str).filter(|constant| constant.len() > 1),
        )
    };
    let twin = || {
        let plain: Name = name.contains('_').then(|| name.replace('_', ""))?.into();
        variables.get_key_value(&plain).map(|(twin, _)| twin.as_str())
    };
    let atom = || symbols::unglued(scope, name).map(|parts| parts.join(" "));
    // Some books write the complement with a prime.
    let complement = || {
        let plain = Name::new(name.strip_suffix('\'')?);
        (variables[name].1 == 1
            && variables.contains_key(&plain)
            && scope.signature.base.negation().is_some())
        .then(|| format!("~{plain}"))
    };
    bound
        .or_else(constant)
        .or_else(twin)
        .map(String::from)
        .or_else(atom)
        .or_else(complement)
        .or_else(|| modal_meant(name))
}

/// Other books' modal operators are letters.
fn modal_meant(name: &str) -> Option<String> {
    let mut chars = name.chars();
    match (chars.next()?, chars.as_str()) {
        ('L' | 'O', rest @ ("p" | "q" | "φ" | "ψ")) => Some(format!("□{rest}")),
        ('M' | 'P', rest @ ("p" | "q" | "φ" | "ψ")) => Some(format!("◇{rest}")),
        _ => None,
    }
}

fn is_word(name: &str) -> bool {
    name.chars().filter(|c| c.is_alphabetic()).count() > 2 && greek_letter(name).is_none()
}

/// Whether it is a list of atoms and negated atoms that have no point as a schema. In an atom that has no
/// variable twice, each variable can be set to `top` or `bot` without loss.
fn are_facts(signature: &Signature, formula: &Formula) -> bool {
    let is_fact = |atom: &Atom, negated: bool| {
        let (mut seen, mut plain): (FxHashSet<&Name>, bool) = (FxHashSet::default(), true);
        for term in atom.terms() {
            term.visit(Side::Left, &mut |term, _| {
                plain &= term.as_var().is_none_or(|name| seen.insert(name))
                    && !matches!(term.connective(), Some(Connective::Declared(_)));
            });
        }
        plain && !is_law(signature, atom, negated)
    };
    match formula {
        Formula::Atom(atom) => is_fact(atom, false),
        Formula::Not(inner) => match &**inner {
            Formula::Atom(atom) => is_fact(atom, true),
            _ => false,
        },
        Formula::Binary(Junctor::And, a, b) => are_facts(signature, a) && are_facts(signature, b),
        _ => false,
    }
}

/// Whether a bound makes it hold in every algebra, as in `a prec top`.
fn is_law(signature: &Signature, atom: &Atom, negated: bool) -> bool {
    match atom {
        Atom::Le(a, b) => !negated && (a.is_trivial(Side::Left) || b.is_trivial(Side::Right)),
        Atom::Related(relation, terms) => {
            let traits = signature.relation(*relation).traits();
            let mut places = terms.iter().zip(traits.idle_bounds);
            negated != traits.is_positive
                && places.any(|(term, bound)| bound.is_some_and(|side| term.is_trivial(side)))
        }
        _ => false,
    }
}
