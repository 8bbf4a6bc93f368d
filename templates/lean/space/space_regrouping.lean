/-! ### Regrouping

Both sides deny that some points and elements have the same properties, in another order. -/

namespace Rules.Tactic
open Lean Meta

/-- What a refutation of one side has in hand. -/
structure Parts where
  /-- The points and elements, in the order of their quantifiers. -/
  values : Array Expr := #[]
  /-- What holds of them, with the proofs. -/
  claims : Array (Expr × Expr) := #[]

/-- Takes a proof of `F` apart into witnesses and conjuncts, on the way to `goal`. -/
partial def Parts.take (parts : Parts) (goal h : Expr) (F : Expr) (next : Parts → MetaM Expr) :
    MetaM Expr :=
  match F with
  | .app (.app (.const ``Exists levels) α) P@(.lam x _ body _) => withLocalDeclD x α fun x => do
    let body := body.instantiate1 x
    withLocalDeclD `h body fun k => do
      let inner ← Parts.take { parts with values := parts.values.push x } goal k body next
      return mkApp5 (.const ``Exists.elim levels) α P goal h (← mkLambdaFVars #[x, k] inner)
  | .app (.app (.const ``And _) P) Q =>
    parts.take goal (.proj ``And 0 h) P fun parts => parts.take goal (.proj ``And 1 h) Q next
  | _ => next { parts with claims := parts.claims.push (F, h) }

/-- Proves `F`, by refuting all that its failure would give. -/
partial def Parts.prove (parts : Parts) (F : Expr) (refute : Parts → MetaM Expr) : MetaM Expr :=
  let suppose (P Q : Expr) : MetaM Expr := withLocalDeclD `h P fun h => do
    mkLambdaFVars #[h] (← parts.take Q h P (·.prove Q refute))
  match F with
  | .forallE x α body _ => do
    if ← isProp α then suppose α body else withLocalDeclD x α fun x => do
      let parts := { parts with values := parts.values.push x }
      mkLambdaFVars #[x] (← parts.prove (body.instantiate1 x) refute)
  | .app (.const ``Not _) P => suppose P (.const ``False [])
  | .const ``False _ => refute parts
  | _ => return mkApp2 (.const ``Logic.of_not_not []) F (← suppose (mkNot F) (.const ``False []))

/-- The next of the values that are left. -/
def nextValue : StateT (List Expr) MetaM Expr := do
  let value :: others ← get | throwError "the two sides differ in their variables"
  set others
  return value

/-- Puts a proof of `F` together from the parts. -/
partial def Parts.give (parts : Parts) : Expr → StateT (List Expr) MetaM Expr
  | .app (.app (.const ``Exists levels) α) P@(.lam _ _ body _) => do
    let x ← nextValue
    return mkApp4 (.const ``Exists.intro levels) α P x (← parts.give (body.instantiate1 x))
  | .app (.app (.const ``And _) P) Q =>
    return mkApp4 (.const ``And.intro []) P Q (← parts.give P) (← parts.give Q)
  | F => do
    if let some (_, h) := parts.claims.find? (·.1 == F) then return h
    let some (_, h) ← parts.claims.findM? (withReducibleAndInstances <| isDefEq ·.1 F)
      | throwError "mismatch: only one side has{indentExpr F}"
    return h

/-- Contradicts a proof of `F` by the parts. -/
partial def Parts.refute (parts : Parts) (h : Expr) : Expr → StateT (List Expr) MetaM Expr
  | .forallE _ α body _ => do
    let argument ← if ← isProp α then parts.give α else nextValue
    parts.refute (.app h argument) (body.instantiate1 argument)
  | .app (.const ``Not _) P => return .app h (← parts.give P)
  | .const ``False _ => pure h
  | F => return .app (← parts.give (mkNot F)) h

/-- Proves `F → G`. The `n`th variable of `F` is the `place n`th of `G`, counting from zero. -/
def regroup (place : Nat → Nat) (F G : Expr) : MetaM Expr :=
  withLocalDeclD `h F fun h => do
    mkLambdaFVars #[h] =<< Parts.prove {} G fun parts => do
      let values := (List.range parts.values.size).filterMap (parts.values[place ·]?)
      (parts.refute h F).run' values

end Rules.Tactic

open Lean in
/-- Moves quantifiers and conjuncts about. If the variables change places, the numbers say which on
the left each on the right is. -/
scoped elab "regrouping" order:(ppSpace num)* : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  let (F, G) ← Rules.Tactic.openedSides goal
  let order := order.toList.map (·.getNat - 1)
  goal.assign <| mkApp4 (.const ``Iff.intro []) F G
    (← Rules.Tactic.regroup (fun n => (order.idxOf? n).getD n) F G)
    (← Rules.Tactic.regroup (fun n => order.getD n n) G F)
