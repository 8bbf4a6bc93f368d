//! A closed tableau as lines of natural deduction, each by named lemmas and explicit instances.

use smol_str::format_smolstr;

use crate::logic::{Atom, Connective, Formula, Head, Inequality, Name, Quantifier, RelationId, Term, point};
use crate::reason::points::ClosedTableau;
use crate::reason::points::Provenance;
use crate::reason::points::ground::{FactId, GroundFact, GroundRule, Justification, View, is_guard};
use crate::reason::points::language::{
    FIRST_POINT, Language, Node, NodeId, Predicate, Signed, Sort, Symbol, Value,
};
use crate::reason::points::tableau::TableauStep;
use crate::source::Span;

pub type TableauLabel = usize;

#[derive(Clone)]
pub enum Lemma {
    /// One of `cases.hbs`, which has the same names in both assistants.
    Case(String),
    /// What a point of this term is; a connective, `top` or `bot`.
    Points(Head),
    /// That the embedding keeps it.
    Embed(Head),
    Inequality {
        in_extension: bool,
    },
    Antisymmetry {
        in_extension: bool,
    },
    Related(RelationId),
    Reflexivity,
    Transitivity,
    Symmetry,
    Persistence,
    Compatibility(Connective),
}

#[derive(Clone)]
pub enum TableauProof {
    Known(TableauLabel),
    By(Lemma, Vec<TableauProof>),
    /// An instance of a universal formula.
    At(Box<TableauProof>, Term),
}

pub enum TableauLine {
    Have(TableauLabel, Formula, TableauProof),
    /// The first formula, since the second, which is its opposite, leads to a contradiction.
    Refute((TableauLabel, Formula), (TableauLabel, Formula), TableauScript),
    /// A witness, of which the formula holds.
    Obtain(Name, TableauLabel, Formula, TableauProof),
}

pub struct TableauScript {
    pub lines: Vec<TableauLine>,
    pub contradiction: TableauProof,
}

pub struct Tableau<'a> {
    pub roots: Vec<(Provenance<'a>, TableauLabel, Formula)>,
    pub script: TableauScript,
}

struct Scripter<'w, 'a> {
    language: &'w mut Language<'a>,
    closed: &'w ClosedTableau,
    /// The latest line that states each fact.
    labels: rustc_hash::FxHashMap<FactId, TableauLabel>,
    count: TableauLabel,
}

fn case(name: impl Into<String>, premises: Vec<TableauProof>) -> TableauProof {
    TableauProof::By(Lemma::Case(name.into()), premises)
}

fn signed(sign: bool, formula: Formula) -> Formula {
    if sign { formula } else { formula.negated() }
}

fn point_name(value: Value) -> Name {
    point::name(format_smolstr!("w{}", value - FIRST_POINT + 1))
}

pub fn write<'a>(
    language: &mut Language<'a>,
    sources: &[Provenance<'a>],
    closed: &ClosedTableau,
) -> Tableau<'a> {
    let mut scripter = Scripter { language, closed, labels: Default::default(), count: 0 };
    let root = |(&source, &(_, fact)): (&Provenance<'a>, &(usize, FactId))| {
        let sentence = closed.sentences[scripter.count];
        (source, scripter.label(fact), signed(sentence.0, scripter.formula(sentence.1, &mut Vec::new())))
    };
    let roots: Vec<(Provenance<'a>, TableauLabel, Formula)> =
        sources.iter().zip(&closed.roots).map(root).collect();
    // A fact is never a double negation, and a sentence may be.
    let mut lines: Vec<TableauLine> = Vec::new();
    for (index, (&sentence, &(_, fact))) in closed.sentences.iter().zip(&closed.roots).enumerate() {
        if let proof @ TableauProof::By(..) =
            scripter.stripped(sentence, TableauProof::Known(roots[index].1)).1
        {
            lines.push(TableauLine::Have(scripter.label(fact), scripter.statement(fact, true), proof));
        }
    }
    Tableau { script: scripter.script(&closed.steps, lines), roots }
}

impl Scripter<'_, '_> {
    fn fresh(&mut self) -> TableauLabel {
        self.count += 1;
        self.count
    }

    fn label(&mut self, fact: FactId) -> TableauLabel {
        let label = self.fresh();
        self.labels.insert(fact, label);
        label
    }

    fn known(&self, fact: FactId) -> TableauProof {
        TableauProof::Known(self.labels[&fact])
    }

    fn script(&mut self, steps: &[TableauStep], mut lines: Vec<TableauLine>) -> TableauScript {
        let closed = self.closed;
        for step in steps {
            let rule = &closed.rules[step.rule];
            let mut opposites: Vec<(FactId, TableauLabel)> = Vec::new();
            for (fact, closing) in &step.refuted {
                if let [only] = &closing[..]
                    && let GroundRule { reason: Justification::Clash, premises, .. } =
                        &closed.rules[only.rule]
                {
                    opposites.push((*fact, self.labels[&premises[usize::from(premises[0] == *fact)]]));
                    continue;
                }
                let outer = self.labels.clone();
                let (opposite, assumed) = (self.fresh(), self.label(*fact));
                let script: TableauScript = self.script(closing, Vec::new());
                lines.push(TableauLine::Refute(
                    (opposite, self.statement(*fact, false)),
                    (assumed, self.statement(*fact, true)),
                    script,
                ));
                opposites.push((*fact, opposite));
                self.labels = outer;
            }
            match (&rule.reason, step.kept) {
                (Justification::Existence, _) => {}
                (Justification::Witness, Some(chosen)) => self.obtain(chosen, &mut lines),
                (_, None) => {
                    return TableauScript { contradiction: self.apply(rule, None, &opposites), lines };
                }
                (_, Some(fact)) if rule.conclusions.iter().filter(|&&other| other == fact).count() > 1 => {
                    let denial = self.fresh();
                    opposites.push((fact, denial));
                    let script = TableauScript {
                        lines: Vec::new(),
                        contradiction: self.apply(rule, None, &opposites),
                    };
                    lines.push(TableauLine::Refute(
                        (self.label(fact), self.statement(fact, true)),
                        (denial, self.statement(fact, false)),
                        script,
                    ));
                }
                (_, Some(fact)) => {
                    let proof = self.apply(rule, Some(fact), &opposites);
                    lines.push(TableauLine::Have(self.label(fact), self.statement(fact, true), proof));
                }
            }
        }
        TableauScript { lines, contradiction: TableauProof::Known(0) }
    }

    fn obtain(&mut self, chosen: FactId, lines: &mut Vec<TableauLine>) {
        let GroundFact::Chosen(fact, values) = &self.closed.facts[chosen as usize] else { return };
        let (view, mut proof) = self.unfolded(*fact);
        let Node::Bind(quantifier, sort, names, body) = self.language.node(view.signed.1).clone() else {
            return;
        };
        let mut environment = self.environment(*fact);
        for (index, &value) in values.iter().enumerate() {
            environment.push(self.value(sort, value));
            let name: Name = environment[environment.len() - 1].as_var().cloned().unwrap_or_default();
            let rest = self.bound(quantifier, sort, &names[index + 1..], body, &mut environment);
            let exists = if view.signed.0 { proof } else { case("not_forall", vec![proof]) };
            lines.push(TableauLine::Obtain(name, self.label(chosen), signed(view.signed.0, rest), exists));
            proof = self.known(chosen);
        }
    }

    /// The conclusion that is `kept`, or a contradiction.
    fn apply(
        &mut self,
        rule: &GroundRule,
        kept: Option<FactId>,
        opposites: &[(FactId, TableauLabel)],
    ) -> TableauProof {
        let (first, facts) = (rule.premises[0], &self.closed.facts);
        let both = |scripter: &Self| vec![scripter.known(first), scripter.known(rule.premises[1])];
        let reflexive = TableauProof::By(Lemma::Reflexivity, Vec::new());
        match &rule.reason {
            Justification::Clash => case("clash", both(self)),

            Justification::Transitivity => TableauProof::By(Lemma::Transitivity, both(self)),
            Justification::Persistence => TableauProof::By(Lemma::Persistence, both(self)),
            Justification::Symmetry => TableauProof::By(Lemma::Symmetry, vec![self.known(first)]),
            Justification::Compatibility(place) => {
                let GroundFact::Atom(_, Predicate::Access(connective), points) = &facts[first as usize]
                else {
                    return reflexive;
                };
                let moves = (0..points.len())
                    .map(|i| if i == *place { self.known(rule.premises[1]) } else { reflexive.clone() });
                TableauProof::By(
                    Lemma::Compatibility(*connective),
                    [self.known(first)].into_iter().chain(moves).collect(),
                )
            }
            Justification::Equivalence => {
                let sign = if facts[first as usize].sign() { "along" } else { "against" };
                case(sign, vec![self.known(first), case("both_ways", Vec::new())])
            }
            Justification::Conjunct(index) => {
                let (view, proof) = self.unfolded(first);
                self.conjunct(view.signed, proof, *index)
            }
            Justification::Instance(values) => {
                let (view, mut proof) = self.unfolded(first);
                if let Node::Bind(_, sort, ..) = *self.language.node(view.signed.1) {
                    for &value in values {
                        let all = if view.signed.0 { proof } else { case("not_exists", vec![proof]) };
                        proof = TableauProof::At(Box::new(all), self.value(sort, value));
                    }
                }
                let body = view.at(self.language, values).signed;
                let parts = self.language.parts(body, false);
                if rule.conclusions.is_empty() && matches!(self.language.node(parts[0].1), Node::Truth(_)) {
                    let (plain, proof) = self.stripped(body, proof);
                    return if plain.0 { proof } else { case("not_true", vec![proof]) };
                }
                let guards = parts.iter().filter(|&&part| is_guard(self.language, part)).count();
                let (mut guards, mut conclusions) =
                    (rule.premises[rule.premises.len() - guards..].iter(), rule.conclusions.iter());
                // For each part, the proof of its opposite; `None` for the one that is kept.
                let mut against = |&part: &Signed| match is_guard(self.language, part) {
                    true => guards.next().map(|&fact| self.known(fact)),
                    false => {
                        let fact = *conclusions.next()?;
                        opposites.iter().find(|pair| pair.0 == fact).map(|pair| TableauProof::Known(pair.1))
                    }
                };
                let against: Vec<Option<TableauProof>> = parts.iter().map(&mut against).collect();
                self.disjunct(body, proof, &against, kept.is_some())
            }
            Justification::Reflexivity | Justification::Witness | Justification::Existence => reflexive,
        }
    }

    /// Without its leading negations.
    fn stripped(&self, (sign, id): Signed, proof: TableauProof) -> (Signed, TableauProof) {
        match *self.language.node(id) {
            Node::Not(inner) => {
                self.stripped((!sign, inner), if sign { proof } else { case("not_not", vec![proof]) })
            }
            _ => ((sign, id), proof),
        }
    }

    fn by_junctor(&self, id: NodeId, rule: &str, premises: Vec<TableauProof>) -> TableauProof {
        let Node::Binary(junctor, ..) = self.language.node(id) else { return case(rule, premises) };
        case(format!("{}_{rule}", junctor.pick(["and", "or", "imp", "iff"])), premises)
    }

    fn conjunct(&self, whole: Signed, proof: TableauProof, index: usize) -> TableauProof {
        let (whole, proof) = self.stripped(whole, proof);
        let Some((true, [a, b])) = self.language.operands(whole) else { return proof };
        match index.checked_sub(self.language.parts(a, true).len()) {
            None => self.conjunct(a, self.by_junctor(whole.1, "left", vec![proof]), index),
            Some(index) => self.conjunct(b, self.by_junctor(whole.1, "right", vec![proof]), index),
        }
    }

    /// The part that nothing is `against`, if one is `kept`, or else a contradiction.
    fn disjunct(
        &self,
        whole: Signed,
        proof: TableauProof,
        against: &[Option<TableauProof>],
        kept: bool,
    ) -> TableauProof {
        let (whole, proof) = self.stripped(whole, proof);
        let Some((false, [a, b])) = self.language.operands(whole) else {
            let Some(opposite) = against[0].clone().filter(|_| !kept) else { return proof };
            return case("clash", if whole.0 { vec![proof, opposite] } else { vec![opposite, proof] });
        };
        let (left, right) = against.split_at(self.language.parts(a, false).len());
        match left.iter().all(Option::is_some) {
            true => self.disjunct(
                b,
                self.by_junctor(whole.1, "not_left", vec![proof, self.opposite(a, left)]),
                right,
                kept,
            ),
            false => self.disjunct(
                a,
                self.by_junctor(whole.1, "not_right", vec![proof, self.opposite(b, right)]),
                left,
                kept,
            ),
        }
    }

    /// The opposite of a disjunction, from those of its parts.
    fn opposite(&self, (sign, id): Signed, against: &[Option<TableauProof>]) -> TableauProof {
        match (self.language.node(id), self.language.operands((sign, id))) {
            (&Node::Not(inner), _) if sign => {
                case("not_not_intro", vec![self.opposite((false, inner), against)])
            }
            (&Node::Not(inner), _) => self.opposite((true, inner), against),
            (_, Some((false, [a, b]))) => {
                let (left, right) = against.split_at(self.language.parts(a, false).len());
                self.by_junctor(id, "intro", vec![self.opposite(a, left), self.opposite(b, right)])
            }
            _ => against[0].clone().unwrap_or(TableauProof::Known(0)),
        }
    }

    /// What a fact says, with the proof of that.
    fn unfolded(&mut self, id: FactId) -> (View, TableauProof) {
        let (fact, known) = (&self.closed.facts[id as usize], self.known(id));
        let view = |scripter: &mut Self, fact: &GroundFact| {
            fact.view(scripter.language)
                .unwrap_or(View { signed: (true, 0), environment: Default::default() })
        };
        let (sign, predicate, args) = match fact {
            GroundFact::Atom(sign, predicate, args) => (*sign, *predicate, args),
            GroundFact::Chosen(of, values) => {
                return (view(self, &self.closed.facts[*of as usize]).at(self.language, values), known);
            }
            _ => return (view(self, fact), known),
        };
        let by = |lemma: Lemma| TableauProof::By(lemma, Vec::new());
        let meaning: TableauProof = match predicate {
            Predicate::Le { extended } => by(Lemma::Inequality { in_extension: extended }),
            Predicate::Eq { extended } => by(Lemma::Antisymmetry { in_extension: extended }),
            Predicate::Related(id) => by(Lemma::Related(id)),
            Predicate::In => {
                let head = self.term(args[1], &[], false).head().clone();
                match self.language.tree(args[1]).extended {
                    true => by(Lemma::Points(head)),
                    false => case("through", vec![by(Lemma::Embed(head.clone())), by(Lemma::Points(head))]),
                }
            }
            _ => case("same_point", Vec::new()),
        };
        (view(self, fact), case(if sign { "along" } else { "against" }, vec![known, meaning]))
    }

    fn value(&self, sort: Sort, value: Value) -> Term {
        if sort == Sort::Point { Term::var(&point_name(value)) } else { self.term(value, &[], false) }
    }

    fn environment(&mut self, fact: FactId) -> Vec<Term> {
        let view = self.closed.facts[fact as usize].view(self.language);
        view.iter().flat_map(|view| &view.environment).map(|&value| self.any(value)).collect()
    }

    fn any(&self, value: Value) -> Term {
        if value >= FIRST_POINT { self.value(Sort::Point, value) } else { self.term(value, &[], true) }
    }

    /// In the extension, a compound term of the algebra is embedded as a whole.
    fn term(&self, term: Value, environment: &[Term], in_extension: bool) -> Term {
        let tree = self.language.tree(term);
        let head = match tree.symbol {
            Symbol::Slot(slot) => {
                let value = &environment[slot as usize];
                return if !in_extension && *value.head() == Head::Embed {
                    value.args()[0].clone()
                } else {
                    value.clone()
                };
            }
            Symbol::Constant(index) => {
                return Term::leaf(Head::Constant(self.language.signature.constants[index as usize].clone()));
            }
            Symbol::Witness(index) => return Term::var(&format_smolstr!("#e{}", index + 1)),
            Symbol::Top => Head::Top,
            Symbol::Bot => Head::Bot,
            Symbol::Apply(connective) => Head::Apply(connective),
        };
        let whole = Term::new(
            head,
            tree.args.iter().map(|&arg| self.term(arg, environment, tree.extended)),
            Span::default(),
        );
        if in_extension && !tree.extended { Term::new(Head::Embed, [whole], Span::default()) } else { whole }
    }

    fn atom(&self, predicate: Predicate, argument: impl Fn(usize, bool) -> Term, count: usize) -> Formula {
        let pair = |in_extension: bool| (argument(0, in_extension), argument(1, in_extension));
        let ((a, b), (u, v)) = (pair(false), pair(true));
        Formula::Atom(match predicate {
            Predicate::In => Atom::Holds(a, v),
            Predicate::Order | Predicate::Le { extended: false } => Atom::Le(a, b),
            Predicate::SamePoint | Predicate::Eq { extended: false } => Atom::Eq(a, b),
            Predicate::Le { .. } => Atom::Below(Inequality { left: u, right: v }),
            Predicate::Eq { .. } => Atom::Same(u, v),
            Predicate::Related(id) => Atom::related(id, (0..count).map(|place| argument(place, false))),
            Predicate::Access(connective) => {
                Atom::Access(connective, (0..count).map(|place| argument(place, false)).collect())
            }
        })
    }

    /// The fact, or its opposite.
    fn statement(&mut self, id: FactId, as_it_is: bool) -> Formula {
        let fact = &self.closed.facts[id as usize];
        let formula = match fact {
            GroundFact::Atom(_, predicate, args) => {
                let argument = |place: usize, in_extension: bool| match args[place] >= FIRST_POINT {
                    true => self.any(args[place]),
                    false => self.term(args[place], &[], in_extension),
                };
                self.atom(*predicate, argument, args.len())
            }
            GroundFact::Compound((_, node), _) => {
                let mut environment = self.environment(id);
                self.formula(*node, &mut environment)
            }
            _ => Formula::Truth(true),
        };
        signed(fact.sign() == as_it_is, formula)
    }

    fn formula(&self, id: NodeId, environment: &mut Vec<Term>) -> Formula {
        match self.language.node(id) {
            Node::Truth(value) => Formula::Truth(*value),
            Node::Atom(predicate, args) => self.atom(
                *predicate,
                |place, in_extension| self.term(args[place], environment, in_extension),
                args.len(),
            ),
            Node::Not(inner) => self.formula(*inner, environment).negated(),
            Node::Binary(junctor, a, b) => {
                Formula::binary(*junctor, self.formula(*a, environment), self.formula(*b, environment))
            }
            Node::Bind(quantifier, sort, names, body) => {
                self.bound(*quantifier, *sort, names, *body, environment)
            }
        }
    }

    /// A bound variable is named by its depth, so that none is captured.
    fn bound(
        &self,
        quantifier: Quantifier,
        sort: Sort,
        names: &[Name],
        body: NodeId,
        environment: &mut Vec<Term>,
    ) -> Formula {
        let outer = environment.len();
        let name = |slot: usize| match sort {
            Sort::Point => point::name(format_smolstr!("y{}", slot + 1)),
            Sort::Element => format_smolstr!("#x{}", slot + 1),
        };
        let variables: Vec<Name> = (outer..outer + names.len()).map(name).collect();
        environment.extend(variables.iter().map(Term::var));
        let body = self.formula(body, environment);
        environment.truncate(outer);
        body.bind(quantifier, &variables)
    }
}
