/-! ### The tableau

It proves an equivalence that follows from logic and the order of the space. A universal variable takes
the witnesses of its own name, and those that it is given. So there are finitely many instances, and
the proof only distinguishes cases. -/

namespace Cases
variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem witness (h : ∃ x, P x) (k : ∀ x, P x → False) : False := h.elim k
theorem counterexample (h : ¬∀ x, P x) (k : ∀ x, ¬P x → False) : False := (Logic.of_not_forall h).elim k

theorem and_intro (h : p) (k : q) : p ∧ q := ⟨h, k⟩
theorem and_left (h : p ∧ q) : p := h.1
theorem and_right (h : p ∧ q) : q := h.2
theorem and_not_left (h : ¬(p ∧ q)) (k : p) : ¬q := fun l => h ⟨k, l⟩
theorem and_not_right (h : ¬(p ∧ q)) (k : q) : ¬p := fun l => h ⟨l, k⟩

theorem or_intro (h : ¬p) (k : ¬q) : ¬(p ∨ q) := fun l => l.elim h k
theorem or_left (h : ¬(p ∨ q)) : ¬p := (Logic.of_not_or h).1
theorem or_right (h : ¬(p ∨ q)) : ¬q := (Logic.of_not_or h).2
theorem or_not_left (h : p ∨ q) (k : ¬p) : q := h.resolve_left k
theorem or_not_right (h : p ∨ q) (k : ¬q) : p := h.resolve_right k

theorem imp_intro (h : p) (k : ¬q) : ¬(p → q) := fun l => k (l h)
theorem imp_left (h : ¬(p → q)) : p := (Logic.of_not_imp h).1
theorem imp_right (h : ¬(p → q)) : ¬q := (Logic.of_not_imp h).2
theorem imp_not_left (h : p → q) (k : p) : q := h k
theorem imp_not_right (h : p → q) (k : ¬q) : ¬p := mt h k

end Cases

namespace Rules.Tactic
open Lean Meta

/-- A junctor has `value` just if its first operand has `first`, and its second has `value`. -/
structure Junctor where
  /-- The beginning of the names of its lemmas in `Cases`. -/
  stem : String
  /-- Its truth value in that one case. -/
  value : Bool
  /-- That of its first operand. -/
  first : Bool

/-- The outermost symbol of a formula. -/
inductive View
  | truth (value : Bool)
  | atom
  | negation (P : Expr)
  | junction (junctor : Junctor) (P Q : Expr)
  | binder (universal : Bool) (x : Name) (α body : Expr)

/-- Takes a formula apart. -/
def view : Expr → View
  | .app (.app (.const ``And _) P) Q => .junction ⟨"and", true, true⟩ P Q
  | .app (.app (.const ``Or _) P) Q => .junction ⟨"or", false, false⟩ P Q
  | .app (.app (.const ``Exists _) α) (.lam x _ body _) => .binder false x α body
  | .app (.const ``Not _) P => .negation P
  | .forallE x α body _ =>
    if α.isFVar || α.isAppOf ``Point then .binder true x α body
    else .junction ⟨"imp", false, true⟩ α (body.lowerLooseBVars 1 1)
  | .const name _ => .truth (name == ``True)
  | _ => .atom

/-- Gives the quantifiers of a formula the next of the names, in reading order. -/
partial def label (names : List Name) (F : Expr) : Expr × List Name :=
  match F with
  | .mdata _ F => label names F
  | .lam x α body i => (label names.tail body).map (.lam (names.headD x) α · i) id
  | .forallE x α body i =>
    if α.isFVar || α.isAppOf ``Point then (label names.tail body).map (.forallE (names.headD x) α · i) id else
    let (α, names) := label names α
    (label names body).map (.forallE x α · i) id
  | .app junctor@(.app (.const ``Exists _) _) P | .app junctor@(.const ``Not _) P =>
    (label names P).map junctor.app id
  | .app (.app junctor@(.const ``And _) P) Q | .app (.app junctor@(.const ``Or _) P) Q =>
    let (P, names) := label names P
    (label names Q).map (mkApp2 junctor P) id
  | _ => (F, names)

/-- The atoms of a formula before the `others`, with each variable as the first witness of its name. -/
partial def atomsOf (F : Expr) (others : List Expr := []) : List Expr :=
  match view F with
  | .negation P => atomsOf P others
  | .junction _ P Q => atomsOf P (atomsOf Q others)
  | .binder _ x _ body => atomsOf (body.instantiate1 (.fvar ⟨x⟩)) others
  | _ => F :: others

/-- That the formula has the truth value. -/
def stated (value : Bool) (F : Expr) : Expr := if value then F else mkNot F

/-- Proves that `F` has the truth value, where `absurd` refutes the other, its loose variable. -/
def byRefuting (value : Bool) (F absurd : Expr) : Expr :=
  let refutation := Expr.lam `h (stated (!value) F) absurd .default
  if value then mkApp2 (.const ``Logic.of_not_not []) F refutation else refutation

/-- The junctor's lemma with that suffix. -/
def Junctor.rule (junctor : Junctor) (suffix : String) (P Q : Expr) : Expr :=
  mkApp2 (.const (.str `Slanted.Cases (junctor.stem ++ suffix)) []) P Q

/-- What is known of a formula. -/
structure Claim where
  /-- Its truth value. -/
  value : Bool
  /-- The formula. -/
  formula : Expr
  /-- The proof of the formula, or of its negation. -/
  proof : Expr
  /-- Whether it comes of denying the goal. -/
  ofGoal : Bool

/-- A value for a universal variable. -/
structure Instance where
  /-- The name of the variable. -/
  name : Name
  /-- The name of the witnesses that it takes. With none, any value serves. -/
  witness : Option Name
  /-- The number of stars on each. -/
  stars : Nat := 0

/-- What is known on one branch of a tableau. -/
structure Branch where
  /-- The atoms that hold. -/
  atoms : Atoms := {}
  /-- The atoms that fail, each with its refutation. -/
  denials : List (Expr × Expr) := []
  /-- The claims about all values. -/
  universals : List Claim := []
  /-- The claims that leave two cases, the latest first. -/
  splits : List Claim := []
  /-- The witnesses, by the names of their quantifiers. -/
  witnesses : List (Name × Expr) := []
  /-- The number of assumptions, which keeps their names apart. -/
  depth : Nat := 0
  /-- The case that was assumed last. -/
  latest : Claim

namespace Space
variable (X : Space) (given : List Instance)

/-- Proves that `F` has the truth value, if the literals of the branch show that. -/
partial def settle (branch : Branch) (value : Bool) (F : Expr) : Option Expr :=
  match view F with
  | .truth actual => if actual != value then none else some (.const (if value then ``True.intro else ``not_false) [])
  | .atom => if value then X.recall branch.atoms F else branch.denials.lookup F
  | .negation P => (settle branch (!value) P).map fun h =>
    if value then h else mkApp2 (.const ``not_not_intro []) P h
  | .junction junctor P Q =>
    if value == junctor.value then do
      return mkApp2 (junctor.rule "_intro" P Q) (← settle branch junctor.first P) (← settle branch value Q)
    else
      let against (suffix : String) (actual : Bool) (part : Expr) := (settle branch actual part).map fun h =>
        let k := Expr.app (junctor.rule suffix P Q) (.bvar 0)
        byRefuting value F (if actual then .app k h else .app h k)
      against "_left" (!junctor.first) P <|> against "_right" value Q
  | .binder .. => none

/-- The instances of a universal claim at the witness of that name, or else those that need no witness. -/
def instances (witness : Option (Name × Expr)) (claim : Claim) : List Claim := Id.run do
  let .binder universal x α body := view claim.formula | return []
  let name := witness.map (·.1)
  let wanted := if !body.hasLooseBVars then [⟨x, none, 0⟩] else ⟨x, x, 0⟩ :: given.filter (·.name == x)
  let proof := if universal then claim.proof
    else mkApp3 (.const ``Logic.of_not_exists [X.level.succ]) α (family α body) claim.proof
  return (wanted.filter (·.witness == name)).map fun { stars, .. } =>
    let plain := if let some (_, value) := witness then value
      else if α.isFVar then X.common ``BoundedLattice.top #[] else X.common ``Point.any #[X.inhabited]
    let value := stars.repeat (X.own `star #[·]) plain
    { claim with formula := body.instantiate1 value, proof := .app proof value }

/-- What is left of a claim with two cases: all of it, or the one case that is open. Nothing if one is known. -/
def narrow (branch : Branch) (claim : Claim) : Option (Claim ⊕ Claim) := do
  let .junction junctor P Q := view claim.formula | none
  let case (value : Bool) (formula : Expr) (suffix : String) (h : Expr) : Claim ⊕ Claim :=
    .inr { claim with value, formula, proof := mkApp2 (junctor.rule suffix P Q) claim.proof h }
  if let some h := X.settle branch junctor.first P then return case claim.value Q "_not_left" h
  if let some h := X.settle branch junctor.value Q then return case (!junctor.first) P "_not_right" h
  guard ((X.settle branch (!junctor.first) P).isNone && (X.settle branch claim.value Q).isNone)
  return .inl claim

/-- The claim to split, which is the counterpart of what was assumed last, and the others. -/
def nextSplit (latest : Claim) (splits : List Claim) : Option (Claim × List Claim) := do
  if let [only] := splits then return (only, [])
  let near := atomsOf latest.formula
  let rank (claim : Claim) :=
    let atoms := atomsOf claim.formula
    (if claim.ofGoal == latest.ofGoal then 200 else 0) + 100 * atoms.countP (!near.contains ·) / atoms.length
  let ranks := splits.map rank
  let best := ranks.idxOf (← ranks.min?)
  return (← splits[best]?, splits.eraseIdx best)

mutual

/-- Proves `False` on the branch, with more claims. -/
partial def refute (branch : Branch) : List Claim → Option Expr
  | [] => close branch
  | claim@⟨value, F, h, ofGoal⟩ :: pending =>
    match view F with
    | .truth actual =>
      if actual == value then refute branch pending else if value then h else h.app (.const ``True.intro [])
    | .atom =>
      if value then refute { branch with atoms := X.learn branch.atoms F h } pending
      else refute { branch with denials := (F, h) :: branch.denials } pending
    | .negation P =>
      refute branch (⟨!value, P, if value then h else mkApp2 (.const ``Logic.of_not_not []) P h, ofGoal⟩ :: pending)
    | .junction junctor P Q =>
      if value != junctor.value then refute { branch with splits := claim :: branch.splits } pending else
      refute branch <| ⟨junctor.first, P, .app (junctor.rule "_left" P Q) h, ofGoal⟩ ::
        ⟨value, Q, .app (junctor.rule "_right" P Q) h, ofGoal⟩ :: pending
    | .binder universal x α body =>
      if universal == value then
        let new := (none :: branch.witnesses.map some).flatMap (X.instances given · claim)
        refute { branch with universals := claim :: branch.universals } (new ++ pending)
      else do
        let witness := Expr.fvar ⟨if (branch.witnesses.lookup x).isSome then x.num branch.depth else x⟩
        let (k, G) := (Expr.fvar ⟨.num .anonymous branch.depth⟩, body.instantiate1 witness)
        let new := branch.universals.flatMap (X.instances given (x, witness))
        let branch := { branch with witnesses := (x, witness) :: branch.witnesses, depth := branch.depth + 1 }
        let absurd := (← refute branch (⟨value, G, k, ofGoal⟩ :: new ++ pending)).abstract #[witness, k]
        if !absurd.hasLooseBVars then return absurd
        let rule := Expr.const (if value then ``Cases.witness else ``Cases.counterexample) [X.level.succ]
        return mkApp4 rule α (family α body) h (family α (.lam `h (stated value body) absurd .default))

/-- Proves `False` on a branch whose claims have been taken apart. -/
partial def close (branch : Branch) : Option Expr :=
  branch.denials.findSome? (fun (F, h) => (X.recall branch.atoms F).map h.app) <|> do
  let (splits, forced) := (branch.splits.filterMap (X.narrow branch)).partitionMap id
  if !forced.isEmpty then return ← refute { branch with splits } forced
  let (claim, splits) ← nextSplit branch.latest splits
  let .junction junctor P Q := view claim.formula | none
  let h := Expr.fvar ⟨.num .anonymous branch.depth⟩
  let case (value : Bool) (formula : Expr) : Option Expr :=
    let latest := { claim with value, formula, proof := h }
    (refute { branch with splits, latest, depth := branch.depth + 1 } [latest]).map (·.abstract #[h])
  -- A case that is refuted without its assumption spares the other.
  let first ← case (!junctor.first) P
  if !first.hasLooseBVars then return first
  let second ← case claim.value Q
  if !second.hasLooseBVars then return second
  return .app (.lam `h (stated claim.value Q) second .default)
    (mkApp2 (junctor.rule "_not_left" P Q) claim.proof (byRefuting junctor.first P first))

end

/-- Proves `F → G`. -/
def entail (F G : Expr) : MetaM Expr := do
  let (h, k) := (Expr.fvar ⟨.num .anonymous 0⟩, Expr.fvar ⟨.num .anonymous 1⟩)
  let latest : Claim := ⟨true, F, h, false⟩
  let some absurd := X.refute given { latest, depth := 2 } [⟨false, G, k, true⟩, latest]
    | throwError "mismatch: the tableau has an open branch, from{indentExpr F}\nto{indentExpr G}"
  return .lam `h F (byRefuting true G (absurd.abstract #[h, k])) .default

end Space

/-- `y = x` gives `y` the witnesses of `x`, `y = x *` their stars, and `y = _` any value. -/
syntax value := ident " = " (ident <|> "_") "*"*

/-- The instances for one direction. -/
syntax values := " (" value,* ")"

end Rules.Tactic

open Lean Meta Rules.Tactic in
/-- `tableau NAMES (FORWARDS) (BACKWARDS)`, where the names are those of the quantifiers, in reading order. -/
scoped elab "tableau" names:(ppSpace ident)* lists:Rules.Tactic.values* : tactic =>
  Elab.Tactic.liftMetaFinishingTactic fun goal => do
    let (F, G) ← openedSides goal
    let (F, names) := label (names.toList.map (·.getId)) F
    let (G, _) := label names G
    let given (direction : Nat) : List Instance := lists[direction]?.elim [] fun list =>
      list.raw[1].getSepArgs.toList.map fun value =>
        ⟨value[0].getId, if value[2].isIdent then value[2].getId else none, value[3].getNumArgs⟩
    let X ← Space.current
    goal.assign (mkApp4 (.const ``Iff.intro []) F G (← X.entail (given 0) F G) (← X.entail (given 1) G F))
