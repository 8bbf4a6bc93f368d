/-! ### The empty space -/

/-- A proof on points treats the empty space, which is that of the one-element algebra, apart. -/
theorem space_cases (A : Type ℓ) [DistribLattice A] {p : Prop} (empty : ¬Nonempty (Point A) → p)
    (inhabited : Nonempty (Point A) → p) : p :=
  (Classical.em _).elim inhabited empty

namespace Rules

/-- `b` is the truth value of `p`. -/
def Is (p : Prop) (b : Bool) : Prop := p ↔ b = true

namespace Is
section
variable {p q : Prop} {a b : Bool}

theorem holds (h : p) : Is p true := iff_of_true h rfl
theorem fails (h : ¬p) : Is p false := iff_of_false h nofun
theorem same (h : Is p b) (k : Is q b) : p ↔ q := Iff.trans h (Iff.symm k)
theorem not (h : Is p a) : Is (¬p) (!a) := (not_congr h).trans (by cases a <;> decide)

theorem and (h : Is p a) (k : Is q b) : Is (p ∧ q) (a && b) := (and_congr h k).trans Bool.and_eq_true_iff.symm
theorem or (h : Is p a) (k : Is q b) : Is (p ∨ q) (a || b) := (or_congr h k).trans Bool.or_eq_true_iff.symm
theorem iff (h : Is p a) (k : Is q b) : Is (p ↔ q) (a == b) := (iff_congr h k).trans (by revert a b; simp)

theorem imp (h : Is p a) (k : Is q b) : Is (p → q) (!a || b) :=
  (imp_congr h k).trans (by cases a <;> cases b <;> decide)

end

variable {A : Type ℓ} [DistribLattice A] (h : ¬Nonempty (Point A))

theorem all {P : A → Prop} {b : Bool} (k : ∀ x, Is (P x) b) : Is (∀ x, P x) b :=
  ⟨fun l => (k ⊤).1 (l ⊤), fun l x => (k x).2 l⟩

theorem some {P : A → Prop} {b : Bool} (k : ∀ x, Is (P x) b) : Is (∃ x, P x) b :=
  ⟨fun ⟨x, l⟩ => (k x).1 l, fun l => ⟨⊤, (k ⊤).2 l⟩⟩

include h
theorem all_points {P : Point A → Prop} : Is (∀ x, P x) true := holds fun x => absurd ⟨x⟩ h
theorem some_point {P : Point A → Prop} : Is (∃ x, P x) false := fails fun ⟨x, _⟩ => h ⟨x⟩
theorem ext_le {u v : Ext A} : Is (u ≤ v) true := Point.le_iff_mem.trans (all_points h)
theorem le {a b : A} : Is (a ≤ b) true := le_iff_points.trans (all_points h)
theorem ext_eq {u v : Ext A} : Is (u = v) true := holds (le_antisymm ((ext_le h).2 rfl) ((ext_le h).2 rfl))
theorem eq {a b : A} : Is (a = b) true := holds (le_antisymm ((le h).2 rfl) ((le h).2 rfl))
theorem subordination (S : Subordination A) {a b : A} : Is (S a b) true := S.iff_points.trans (all_points h)
theorem precontact (S : Precontact A) {a b : A} : Is (S a b) false := S.iff_points.trans (some_point h)
theorem dual (S : DualPrecontact A) {a b : A} : Is (S a b) false := S.iff_points.trans (some_point h)

end Is

namespace Tactic
open Lean Meta

/-- The truth value of a formula, and the proof of `Is`, where `h` says that there is no point. -/
partial def evaluate (algebra : Array Expr) (h F : Expr) : MetaM (Bool × Expr) := do
  let all := F.getAppArgs
  let known (b : Bool) (lemma : Name) (others : Array Expr) : MetaM (Bool × Expr) :=
    return (b, ← cite lemma algebra (#[h] ++ others))
  let binary (lemma : Name) (table : Bool → Bool → Bool) (P Q : Expr) : MetaM (Bool × Expr) := do
    let ((a, p), (b, q)) := (← evaluate algebra h P, ← evaluate algebra h Q)
    return (table a b, mkApp6 (.const lemma []) P Q (toExpr a) (toExpr b) p q)
  let quantified (universal : Bool) (α body : Expr) : MetaM (Bool × Expr) := do
    unless α.isFVar do
      return ← known universal (if universal then ``Is.all_points else ``Is.some_point) #[family α body]
    let (b, proof) ← evaluate algebra h body
    let lemma := if universal then ``Is.all else ``Is.some
    return (b, ← cite lemma algebra #[family α body, toExpr b, family α proof])
  if let .forallE _ α body _ := F then
    return ← if ← isProp α then binary ``Is.imp (!· || ·) α (body.lowerLooseBVars 1 1)
      else quantified true α body
  match F.getAppFn.constName with
  | ``Exists => quantified false all[0]! all[1]!.bindingBody!
  | ``And => binary ``Is.and and all[0]! all[1]!
  | ``Or => binary ``Is.or or all[0]! all[1]!
  | ``Iff => binary ``Is.iff BEq.beq all[0]! all[1]!
  | ``Not =>
    let (b, proof) ← evaluate algebra h all[0]!
    return (!b, mkApp3 (.const ``Is.not []) all[0]! (toExpr b) proof)
  | ``True => return (true, mkApp2 (.const ``Is.holds []) F (.const ``True.intro []))
  | ``False => return (false, mkApp2 (.const ``Is.fails []) F (.const ``not_false []))
  | ``LE.le => known true (if all[0]!.isFVar then ``Is.le else ``Is.ext_le) (all.extract 2)
  | ``Eq => known true (if all[0]!.isFVar then ``Is.eq else ``Is.ext_eq) (all.extract 1)
  | ``Subordination.rel => known true ``Is.subordination (all.extract 2)
  | ``Precontact.rel => known false ``Is.precontact (all.extract 2)
  | ``DualPrecontact.rel => known false ``Is.dual (all.extract 2)
  | _ => evaluate algebra h (← unfoldDefinition F)

end Rules.Tactic

open Lean Meta Rules.Tactic in
/-- Evaluates both sides of an equivalence in the one-element algebra. -/
scoped elab "empty_space" : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  goal.assign <| ← forallTelescope (← instantiateMVars (← goal.getType)).consumeMData fun given claim => do
    let (#[h], some (F, G)) := (given, claim.iff?) | throwError "the goal is not an equivalence"
    let algebra := (← inferType h).appArg!.appArg!.getAppArgs
    let ((a, left), (b, right)) := (← evaluate algebra h F, ← evaluate algebra h G)
    unless a == b do throwError "mismatch: only one side holds in the one-element algebra"
    mkLambdaFVars given (mkApp5 (.const ``Rules.Is.same []) F G (toExpr a) left right)
