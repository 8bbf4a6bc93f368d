use super::*;
use crate::engine::{self, Preference};
use crate::source::Sources;
use crate::testing::{self, models};
use crate::theory::Theory;

#[test]
fn every_paragraph_is_an_entry_with_a_name_of_its_own() {
    let paragraphs = FILES.iter().flat_map(|file| file.lines()).filter(|line| line.is_empty()).count();
    assert_eq!(entries().len(), paragraphs);
    for entry in entries() {
        assert!(std::ptr::eq(find(&entry.name).unwrap(), entry), "{}", entry.name);
    }
}

#[test]
fn a_bundle_holds_rules_and_fits_the_bases_that_they_all_fit() {
    for entry in entries() {
        let Content::Bundle { members, .. } = &entry.content else { continue };
        assert!(members.iter().all(|name| find(name).is_some()), "{}", entry.name);
        // Definitions may need more connectives than the rules.
        let defines = entry.defined_names().next().is_some();
        for base in Base::ALL {
            let fitting = entry.rules().iter().all(|rule| rule.fits(base));
            assert_eq!(entry.fits(base), fitting && (!defines || base == Base::Boolean), "{}", entry.name);
        }
    }
}

#[test]
fn every_rule_has_a_correspondent_on_every_base_that_it_fits() {
    for rule in entries().iter().filter(|entry| matches!(entry.role(), Some(Role::Axiom | Role::Condition))) {
        for base in Base::ALL.into_iter().filter(|&base| rule.fits(base)) {
            let context = || format!("base {}\nuse {}", base.name(), rule.name);
            let theory = testing::theory(&context());
            let statement = &theory.statements[0];
            let found = engine::correspond(&theory.signature, statement, Preference::Smallest)
                .unwrap_or_else(|refusal| panic!("{}: {}", context(), refusal.message));
            let models = models::random_models(&theory.signature, 8, 1);
            models::assert_agree(&models, &found.condition(), &found.axiom(), &context);
        }
    }
}

#[test]
fn no_rule_has_inequalities_below_its_least_base() {
    for rule in entries().iter().filter(|entry| !entry.is_bundle()) {
        for base in [Base::Lattice, Base::Distributive].into_iter().filter(|&base| !rule.fits(base)) {
            let source = Sources::new("test.spd", &format!("base {}\n{}", base.name(), rule.text()));
            let reached = Theory::read(&source, None).is_ok_and(|theory| {
                engine::correspond(&theory.signature, &theory.statements[0], Preference::Smallest)
                    .is_ok_and(|found| found.axiom().is_inequalities())
            });
            assert!(!reached, "{} on {}", rule.name, base.name());
        }
    }
}

#[test]
fn every_term_of_a_used_entry_is_placed_at_the_use_line() {
    let theory = testing::theory("base boolean\nuse permission");
    assert_eq!(theory.statements.len(), 3);
    for statement in &theory.statements {
        assert_eq!((statement.span.start(), statement.span.end()), (17, 27));
        statement.formula.visit_terms(|term| assert_eq!(term.span(), statement.span));
    }
}

#[test]
fn the_hints_know_what_rcc8_defines() {
    assert!(find("RCC8").unwrap().defined_names().eq(crate::theory::symbols::RCC8));
}
