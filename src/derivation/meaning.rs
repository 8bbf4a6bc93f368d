//! What each connective and each relation says of points. The proofs, the translation of `dual` and the prover all
//! read it here. Each has the shape of the embeddings' lemma that proves it.

use smallvec::{SmallVec, smallvec};

use crate::logic::{Base, Connective, Junctor, Negation, Quantifier, RelationId, RelationKind, Side};

/// The relation `R[neg]`, on `demorgan`, is that of this connective.
pub const NEGATION: Connective = Connective::Neg(Negation::Involutive);

/// A formula of the form `exists ys. link & members`, or `forall ys. link => members`.
///
/// Points are numbered: first the one that a connective is read at, and then those that the quantifier binds.
pub struct Meaning {
    pub quantifier: Quantifier,
    /// How many points it binds.
    pub bound: usize,
    pub link: Option<(Guard, SmallVec<[usize; 2]>)>,
    /// Between the members, nested to the right.
    pub junctor: Junctor,
    /// One for each argument.
    pub members: SmallVec<[Member; 2]>,
}

#[derive(Clone, Copy)]
pub enum Guard {
    Order,
    /// The relation of this connective.
    Access(Connective),
}

/// That a point is in an argument (left), or is not.
#[derive(Clone, Copy)]
pub struct Member {
    pub point: usize,
    pub sign: Side,
}

/// Left for a diamond, as which De Morgan negation counts, and right for a box.
pub fn family(connective: Connective) -> Side {
    if connective.belongs_on(Side::Left) { Side::Left } else { Side::Right }
}

/// The operator that names the relation of `connective`, and whether `connective` has its converse.
pub fn relation_of(connective: Connective) -> (Connective, bool) {
    match connective {
        Connective::Modal(modality, relation) if modality != modality.kind().modalities()[0] => {
            (Connective::Modal(modality.adjoint(), relation), true)
        }
        _ => (connective, false),
    }
}

/// Whether the relation of `connective` stays true as the point at `place` moves up, and not down.
pub fn rises(connective: Connective, place: usize) -> bool {
    match place {
        0 => family(connective) == Side::Left,
        _ => family(connective).under(connective, place - 1) == Side::Right,
    }
}

/// Left if the residual at `place` is a diamond, and so closed.
pub fn residual_family(connective: Connective, place: usize) -> Side {
    family(connective).under(connective, place).opposite()
}

/// The sort that it then needs at the place `argument`.
pub fn residual_sign(connective: Connective, place: usize, argument: usize) -> Side {
    if argument == place {
        family(connective).opposite()
    } else {
        family(connective).under(connective, argument)
    }
}

impl Meaning {
    /// That the point is in the value of the connective.
    pub fn of_connective(base: Base, connective: Connective) -> Meaning {
        let (side, arity) = (family(connective), connective.arity());
        let (bound, link) = match connective {
            Connective::Meet | Connective::Join => (0, None),
            Connective::Imp | Connective::Coimp | Connective::Neg(_) if base == Base::Boolean => (0, None),
            Connective::Modal(..) | Connective::Declared(_) | NEGATION => (arity, Some(access(connective))),
            // An arrow looks above the point, and a co-arrow below.
            _ => (1, Some((Guard::Order, side.pick(smallvec![1, 0], smallvec![0, 1])))),
        };
        let member = |place: usize| Member {
            point: bound.min(place + 1),
            sign: if connective == Connective::Imp {
                Side::Left
            } else {
                Side::Left.under(connective, place)
            },
        };
        Meaning {
            quantifier: side.pick(Quantifier::Exists, Quantifier::Forall),
            bound,
            link,
            junctor: match connective {
                Connective::Imp => Junctor::Implies,
                _ => side.pick(Junctor::And, Junctor::Or),
            },
            members: (0..arity).map(member).collect(),
        }
    }

    /// That the point is in the residual at `place`, if its [family](residual_family) is left, and else that it is not.
    ///
    /// A residual has its operator's relation, with that place and the first exchanged.
    pub fn of_residual(connective: Connective, place: usize) -> Meaning {
        let (link, mut points) = access(connective);
        points.swap(0, place + 1);
        let member = |argument: usize| Member {
            point: argument + 1,
            sign: residual_sign(connective, place, argument),
        };
        Meaning {
            quantifier: Quantifier::Exists,
            bound: connective.arity(),
            link: Some((link, points)),
            junctor: Junctor::And,
            members: (0..connective.arity()).map(member).collect(),
        }
    }

    /// That the first argument is below the second.
    pub fn of_inequality() -> Meaning {
        let members = smallvec![Member { point: 0, sign: Side::Left }; 2];
        Meaning { quantifier: Quantifier::Forall, bound: 1, link: None, junctor: Junctor::Implies, members }
    }

    /// That the relation holds. That is an inequality of its first operator, or the negation of one.
    pub fn of_relation(id: RelationId, kind: RelationKind) -> Meaning {
        let (modality, is_positive) = (kind.modalities()[0], kind.traits().is_positive);
        let (operator, side) = (Connective::Modal(modality, id), modality.side());
        let argument = Member { point: 1, sign: side.under(operator, 0) };
        let other = Member { point: 0, sign: if is_positive { side } else { side.opposite() } };
        Meaning {
            quantifier: if is_positive { Quantifier::Forall } else { Quantifier::Exists },
            bound: 2,
            link: Some(access(operator)),
            junctor: if is_positive { Junctor::Implies } else { Junctor::And },
            members: if modality.takes_first() {
                smallvec![argument, other]
            } else {
                smallvec![other, argument]
            },
        }
    }

    /// What joins the link to the members.
    pub fn guard(&self) -> Junctor {
        if self.quantifier == Quantifier::Exists { Junctor::And } else { Junctor::Implies }
    }

    /// Whether its point is in the argument at `place` (left) or not, in a witness of an existential meaning, or in
    /// a counterexample to a universal one.
    pub fn witness_sign(&self, place: usize) -> Side {
        let is_premise = self.junctor == Junctor::Implies && place + 1 < self.members.len();
        let sign = self.members[place].sign;
        if self.quantifier == Quantifier::Exists || is_premise { sign } else { sign.opposite() }
    }
}

fn access(connective: Connective) -> (Guard, SmallVec<[usize; 2]>) {
    let (named, is_converse) = relation_of(connective);
    let mut points: SmallVec<[usize; 2]> = (0..=connective.arity()).collect();
    if is_converse {
        points.reverse();
    }
    (Guard::Access(named), points)
}
