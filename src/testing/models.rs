//! Seeded random finite spd-algebras.

use fastrand::Rng;

use crate::logic::{Base, Connective, Formula, RelationKind, Side, Signature};
use crate::model::{Algebra, Element, Model};

/// Lattices as families of sets: chains, the square, M3, N5, and others up to the cube.
const LATTICES: [&[u8]; 11] = [
    &[0, 1],
    &[0, 1, 3],
    &[0, 1, 2, 3],
    &[0, 1, 3, 7],
    &[0, 1, 2, 4, 7],
    &[0, 1, 3, 4, 7],
    &[0, 1, 2, 3, 7],
    &[0, 1, 3, 5, 7],
    &[0, 1, 3, 4, 5, 7],
    &[0, 1, 3, 4, 12, 15],
    &[0, 1, 2, 3, 4, 5, 6, 7],
];

pub fn algebras(base: Base, most_elements: usize) -> Vec<Algebra> {
    let lattice = |sets: &&[u8]| Algebra::from_order(sets.len(), |a, b| sets[a] & !sets[b] == 0).unwrap();
    LATTICES
        .iter()
        .filter(|sets| sets.len() <= most_elements)
        .map(lattice)
        .flat_map(|lattice| lattice.expansions(base))
        .collect()
}

pub fn random_model<'a>(signature: &'a Signature, algebra: &Algebra, rng: &mut Rng) -> Model<'a> {
    let size = algebra.size();
    let mut relation = |kind: RelationKind| {
        let modality = kind.modalities()[0];
        let map = match kind {
            RelationKind::Norms => monotone_operator(algebra, rng),
            _ => normal_operator(
                algebra,
                Connective::Modal(modality, crate::logic::RelationId(0)),
                modality.side(),
                rng,
            ),
        };
        let holds = |a: Element, b: Element| match kind {
            RelationKind::Subordination | RelationKind::Norms | RelationKind::Lawless(_) => {
                algebra.le(map[a], b)
            }
            RelationKind::Precontact => !algebra.le(b, map[a]),
            RelationKind::DualPrecontact => !algebra.le(map[b], a),
        };
        (0..size * size).map(|pair| holds(pair / size, pair % size)).collect()
    };
    let relations = signature.relations.iter().map(|declared| relation(declared.kind)).collect();
    let operators = signature
        .operators
        .iter()
        .map(|&(_, f)| normal_operator(algebra, Connective::Declared(f), f.side, rng))
        .collect();
    let constants = signature.constants.iter().map(|_| rng.usize(0..size)).collect();
    Model { signature, algebra: algebra.clone(), relations, operators, constants }
}

/// The greatest under a few random values.
fn monotone_operator(algebra: &Algebra, rng: &mut Rng) -> Vec<Element> {
    let size = algebra.size();
    let norms: Vec<[Element; 2]> =
        (0..rng.usize(..=size)).map(|_| [rng.usize(..size), rng.usize(..size)]).collect();
    let output =
        |a: Element| algebra.meet_all(norms.iter().filter(|norm| algebra.le(a, norm[0])).map(|norm| norm[1]));
    algebra.elements().map(output).collect()
}

/// The greatest normal diamond under a few random values, or dually the least box.
fn normal_operator(algebra: &Algebra, connective: Connective, side: Side, rng: &mut Rng) -> Vec<Element> {
    let (size, arity) = (algebra.size(), connective.arity());
    let join = |side: Side, a, b| side.pick(algebra.join(a, b), algebra.meet(a, b));
    let bot = |side: Side| side.pick(algebra.bot(), algebra.top());
    let mut table = vec![bot(side.opposite()); size.pow(arity as u32)];
    for _ in 0..rng.usize(0..=table.len().min(3 * size)) {
        let index = rng.usize(0..table.len());
        table[index] = rng.usize(0..size);
    }
    loop {
        let before = table.clone();
        for (index, place) in (0..table.len()).flat_map(|index| (0..arity).map(move |place| (index, place))) {
            let (weight, sign) = (size.pow((arity - 1 - place) as u32), side.under(connective, place));
            let a = index / weight % size;
            let with = |b: Element| index - a * weight + b * weight;
            table[with(bot(sign))] = bot(side);
            for b in algebra.elements() {
                let both = with(join(sign, a, b));
                table[both] = join(side.opposite(), table[both], join(side, table[index], table[with(b)]));
                table[index] = join(side.opposite(), table[index], table[both]);
            }
        }
        if table == before {
            return table;
        }
    }
}

/// `count` random models, on each algebra of the base in turn.
pub fn random_models(signature: &Signature, count: usize, seed: u64) -> Vec<Model<'_>> {
    let mut rng = Rng::with_seed(seed);
    algebras(signature.base, 8)
        .iter()
        .cycle()
        .take(count)
        .map(|algebra| random_model(signature, algebra, &mut rng))
        .collect()
}

/// Asserts that the sentences agree in each model small enough for them; gives how often they were true, and false.
pub fn assert_agree(
    models: &[Model<'_>],
    a: &Formula,
    b: &Formula,
    context: &dyn Fn() -> String,
) -> [usize; 2] {
    let depth = |sentence: &Formula| {
        sentence.conjuncts().iter().map(|part| part.bound_variables().count()).max().unwrap()
    };
    let variables = depth(a).max(depth(b)) as i32;
    let mut counts = [0; 2];
    for model in models
        .iter()
        .filter(|model| model.algebra.size() == 2 || (model.algebra.size() as f64).powi(variables) < 1e5)
    {
        let truth = model.satisfies(a);
        assert_eq!(truth, model.satisfies(b), "{}\nin {model:?}", context());
        counts[usize::from(!truth)] += 1;
    }
    counts
}
