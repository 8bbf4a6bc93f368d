/-! ### Atoms that follow by the order -/

namespace Rules.Tactic
open Lean Meta

/-- The dual space of an algebra, with the lemmas about its order. -/
structure Space where
  /-- Where the types of lemmas are read. -/
  environment : Environment
  /-- The universe of the algebra. -/
  level : Level
  /-- The algebra, and its instance of `BoundedLattice`. -/
  algebra : Array Expr
  /-- The instance of the base's class. -/
  laws : Expr
  /-- The namespace of the base's lemmas. -/
  scope : Name
  /-- Whether the order is equality. -/
  discrete : Bool
  /-- Whether points have a `star`. -/
  starred : Bool
  /-- The proof that there is a point. -/
  inhabited : Expr

/-- The space that the local context knows to have a point. -/
def Space.current : MetaM Space := do
  let some known := (← getLocalInstances).findRev? (·.className == ``Nonempty)
    | throwError "the space is not known to have a point"
  let point := (← instantiateMVars (← inferType known.fvar)).appArg!
  let algebra := point.getAppArgs
  let laws := (algebra[1]!.find? fun part => part.isFVar && part != algebra[0]!).get!
  let base := (← inferType laws).getAppFn.constName
  let (discrete, starred) := (base == `Slanted.BooleanAlgebra, base == `Slanted.DeMorganAlgebra)
  let own ← resolveGlobalName (if discrete then `point_symm else `star_mono)
  return { environment := ← getEnv, level := ← getDecLevel algebra[0]!, algebra, laws, discrete, starred
           scope := (own.headD default).1.getPrefix, inhabited := known.fvar }

/-- A comparison of two points. -/
structure Edge where
  /-- The lower point. -/
  low : Expr
  /-- The higher point. -/
  high : Expr
  /-- The proof. -/
  proof : Expr

/-- The atoms that are known to hold. -/
structure Atoms where
  /-- Each with its proof. -/
  all : List (Expr × Expr) := []
  /-- What they say of the order. -/
  edges : List Edge := []

namespace Space
variable (X : Space)

/-- A lemma about the points of any algebra. -/
def common (lemma : Name) (others : Array Expr) : Expr := mkAppN (.const lemma [X.level]) (X.algebra ++ others)

/-- A lemma of the base. -/
def own (lemma : Name) (others : Array Expr) : Expr :=
  mkAppN (mkApp2 (.const (X.scope ++ lemma) [X.level]) X.algebra[0]! X.laws) others

/-- The edges between a point and itself without pairs of stars, before the `others`. -/
partial def unstarred (point : Expr) (others : List Edge) : List Edge :=
  let isStar (point : Expr) := point.isAppOf (X.scope ++ `star)
  if !(X.starred && isStar point && isStar point.appArg!) then others else
  let inner := point.appArg!.appArg!
  ⟨point, inner, X.own `star_star_le #[inner]⟩ :: ⟨inner, point, X.own `le_star_star #[inner]⟩ ::
    unstarred inner others

/-- The comparison that an atom amounts to, and the proof of that equivalence, unless they are the same. -/
def comparison? : Expr → Option (Expr × Expr × Option (Expr × Expr))
  | .app (.app (.app (.app (.const ``LE.le _) α) _) x) y => if α.isAppOf ``Point then some (x, y, none) else none
  | .app (.app (.app (.const ``Eq _) α) x) y =>
    if X.discrete && α.isAppOf ``Point then some (x, y, meaning x y `point_eq_iff x y) else none
  | .app (.app (.app (.app (.const (.str _ "negR") _) _) _) x) y =>
    some (X.own `star #[x], y, meaning (X.own `star #[x]) y `negR_iff x y)
  | _ => none
where meaning (low high : Expr) (lemma : Name) (x y : Expr) : Option (Expr × Expr) :=
  some (X.common ``Point.le #[low, high], X.own lemma #[x, y])

/-- Adds the atom `F`, which `h` proves. -/
def learn (known : Atoms) (F h : Expr) : Atoms := Id.run do
  let all := (F, h) :: known.all
  let some (x, y, meaning) := X.comparison? F | return { known with all }
  let h := if let some (G, iff) := meaning then mkApp4 (.const ``Iff.mp []) F G iff h else h
  let add (edge : Edge) (edges : List Edge) := edge :: X.unstarred edge.low (X.unstarred edge.high edges)
  let edges := add ⟨x, y, h⟩ known.edges
  if X.discrete then return ⟨all, add ⟨y, x, X.own `point_symm #[x, y, h]⟩ edges⟩
  if X.starred then
    return ⟨all, add ⟨X.own `star #[y], X.own `star #[x], X.own `star_mono #[x, y, h]⟩ edges⟩
  return ⟨all, edges⟩

/-- Proves `low ≤ high` by a chain of known comparisons. -/
partial def below (known : Atoms) (low high : Expr) : Option Expr :=
  if low == high then some (X.common ``Point.refl #[low]) else
  let (first, others) := (X.unstarred low (X.unstarred high known.edges)).partition (·.low == low)
  search others first
where search (unused : List Edge) : List Edge → Option Expr
  | [] => none
  | path :: later =>
    if path.high == high then some path.proof else
    let (next, unused) := unused.partition (·.low == path.high)
    search unused <| later ++ next.map fun edge =>
      ⟨low, edge.high, X.common ``Point.trans #[low, path.high, edge.high, path.proof, edge.proof]⟩

/-- Proves the atom `G` by moving the points of `F`, which `h` proves. -/
def moved (known : Atoms) (G F h : Expr) : Option Expr := do
  let .const head levels := G.getAppFn | none
  guard (F.isAppOf head)
  if head == ``Membership.mem then
    let (x, y, u) := (F.appArg!, G.appArg!, G.appFn!.appArg!)
    guard (F.appFn!.appArg! == u)
    return X.common ``Point.mem_mono #[x, y, u, h, ← X.below known x y]
  guard (head matches .str _ "R" && F.getArg! 2 == G.getArg! 2)
  let (old, new, lemma) := (F.getAppArgs, G.getAppArgs, head.appendAfter "_mono")
  let points := ((old.zip new).extract 3).flatMap fun (x, y) => #[x, y]
  let arguments := (old.extract 0 3 ++ points).push h
  let type := (← X.environment.find? lemma).type
  premises (mkAppN (.const lemma levels) arguments)
    ((type.getForallBodyMaxDepth arguments.size).instantiateRev arguments)
where premises (proof : Expr) : Expr → Option Expr
  | .forallE _ (.app (.app _ x) y) rest _ => do premises (.app proof (← X.below known x y)) rest
  | _ => some proof

/-- Proves an atom from those that are known. -/
def recall (known : Atoms) (G : Expr) : Option Expr := known.all.lookup G <|> do
  let some (x, y, meaning) := X.comparison? G | known.all.findSome? fun (F, h) => X.moved known G F h
  let h ← X.below known x y
  return if let some (F, iff) := meaning then mkApp4 (.const ``Iff.mpr []) G F iff h else h

end Space
end Rules.Tactic
