/-! ## The rules as tactics

Each proves one link `F ↔ G` of a calculation, and none searches: it follows the formula and cites
one lemma at each connective. The lemmas get their arguments by position, as unification would take
several times as long, and the kernel checks the result. After `using` stands the proof of what is
left when the rule has been applied: a step of plain logic.
-/

namespace Rules
variable {α : Type ℓ} {P Q : α → Prop} {R : α → α → Prop} {p p' q q' : Prop}

theorem of_sides (h : p ↔ p') (k : q ↔ q') (l : p' ↔ q') : p ↔ q := h.trans (l.trans k.symm)
theorem pass_and (h : p ↔ p') (k : q ↔ q') : p ∧ q ↔ p' ∧ q' := and_congr h k
theorem pass_or (h : p ↔ p') (k : q ↔ q') : p ∨ q ↔ p' ∨ q' := or_congr h k
theorem pass_imp (h : p ↔ p') (k : q ↔ q') : (p → q) ↔ (p' → q') := imp_congr h k
theorem pass_iff (h : p ↔ p') (k : q ↔ q') : (p ↔ q) ↔ (p' ↔ q') := iff_congr h k
theorem pass_forall (h : ∀ x, P x ↔ Q x) : (∀ x, P x) ↔ ∀ x, Q x := forall_congr' h
theorem pass_exists (h : ∀ x, P x ↔ Q x) : (∃ x, P x) ↔ ∃ x, Q x := exists_congr h

theorem sink_forall (h : ∀ y, (∀ x, R x y) ↔ Q y) : (∀ x y, R x y) ↔ ∀ y, Q y :=
  forall_comm.trans (forall_congr' h)

theorem sink_exists (h : ∀ y, (∃ x, R x y) ↔ Q y) : (∃ x y, R x y) ↔ ∃ y, Q y :=
  exists_comm.trans (exists_congr h)

theorem and_true_iff : p ∧ True ↔ p := and_iff_left trivial
theorem true_and_iff : True ∧ q ↔ q := and_iff_right trivial

end Rules

namespace Rules.Tactic
open Lean Meta

/-- `fun x : A => body`. -/
def family (A body : Expr) : Expr := .lam `x A body .default

/-- What a formula has become, with the proof that the two are equivalent. -/
structure Result where
  /-- The new formula. -/
  formula : Expr
  /-- The old one iff the new one. -/
  proof : Expr
  deriving Inhabited

/-- No change. -/
def Result.same (F : Expr) : Result := ⟨F, .app (.const ``Iff.rfl []) F⟩

/-- One change of `F` after another. -/
def Result.trans (F : Expr) (first second : Result) : Result :=
  ⟨second.formula,
    mkApp5 (.const ``Iff.trans []) F first.formula second.formula first.proof second.proof⟩

/-- The change of `¬F`. -/
def Result.negated (F : Expr) (r : Result) : Result :=
  ⟨mkNot r.formula, mkApp3 (.const ``not_congr []) F r.formula r.proof⟩

/-- The change of `∀ x : α, _` or `∃ x : α, _` by a lemma that takes `body` and a change under `x`. -/
def Result.bind (lemma : Name) (universal : Bool) (x : Name) (α : Expr) (arguments : Expr → Array Expr)
    (inner : Result) : MetaM Result := do
  let level ← getDecLevel α
  let after := Expr.lam x α inner.formula .default
  let formula := if universal then .forallE x α inner.formula .default
    else mkApp2 (.const ``Exists [level.succ]) α after
  return ⟨formula,
    .app (mkAppN (.app (.const lemma [level]) α) (arguments after)) (.lam x α inner.proof .default)⟩

/-- The same change, with the variable `x` as a bound one. -/
def Result.close (r : Result) (x : Expr) : Result := ⟨r.formula.abstract #[x], r.proof.abstract #[x]⟩

/-- The same change of `F`, by a lemma about all `ys`. Left in place, a long proof would be read
again at each quantifier above it. -/
def Result.asLemma (r : Result) (ys : Array Expr) (F : Expr) : MetaM Result := do
  let lemma ← mkAuxTheorem (zetaDelta := true)
    (← mkForallFVars ys (mkIff F r.formula)) (← mkLambdaFVars ys r.proof)
  return ⟨r.formula, mkAppN lemma ys⟩

/-- The number of variables of the algebra that a formula begins by binding universally. -/
def universals : Expr → Nat
  | .forallE _ A body _ => if A.isFVar then universals body + 1 else 0
  | _ => 0

/-- A change under many universal quantifiers at once. Under one at a time, the kernel would read
the proof again at each. -/
def underAll (F : Expr) (count : Nat) (change : Array Expr → Expr → MetaM Result) : MetaM Result :=
  forallBoundedTelescope F count fun ys body => do
    let r ← change ys body
    let G ← mkForallFVars ys r.formula
    withLocalDeclD `e (← mkForallFVars ys (mkIff body r.formula)) fun e => do
      let half (side : Nat) (H : Expr) : MetaM Expr := withLocalDeclD `h H fun h =>
        mkLambdaFVars (#[h] ++ ys) (.app (.proj ``Iff side (mkAppN e ys)) (mkAppN h ys))
      let halves := mkApp4 (.const ``Iff.intro []) F G (← half 0 F) (← half 1 G)
      return ⟨G, .app (← mkLambdaFVars #[e] halves) (← mkLambdaFVars ys r.proof)⟩

/-- The sides of the goal, which is an equivalence. -/
def sides (goal : MVarId) : MetaM (Expr × Expr) := do
  let some (F, G) := (← instantiateMVars (← goal.getType)).consumeMData.iff?
    | throwError "the goal is not an equivalence"
  return (F.consumeMData, G.consumeMData)

/-- The proof of what a rule leaves. -/
syntax rest := (" using " term)?

/-- Changes the sides of the goal `F ↔ G`, and closes what is left by `rest`, or as `H ↔ H`. -/
def link (change : Expr → Expr → MetaM (Result × Result)) (rest : Syntax) :
    Elab.Tactic.TacticM Unit := do
  Elab.Tactic.liftMetaTactic fun goal => do
    let (F, G) ← sides goal
    let (left, right) ← change F G
    let next ← mkFreshExprSyntheticOpaqueMVar (mkIff left.formula right.formula)
    goal.assign <| mkApp7 (.const ``Rules.of_sides [])
      F left.formula G right.formula left.proof right.proof next
    return [next.mvarId!]
  let rest : Term ← if rest[0].isNone then `(Iff.rfl) else pure ⟨rest[0][1]⟩
  Elab.Tactic.evalTactic (← `(tactic| exact $rest))

end Rules.Tactic
