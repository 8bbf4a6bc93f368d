/-! ### Eliminating variables -/

namespace Rules.Tactic
open Lean Meta

/-- `p ∧ q`, without a `True`. -/
def both (p q : Expr) : Result :=
  if p.isConstOf ``True then ⟨q, .app (.const ``Rules.true_and_iff []) q⟩
  else if q.isConstOf ``True then ⟨p, .app (.const ``Rules.and_true_iff []) p⟩
  else .same (mkAnd p q)

/-- The leading atoms without a loose variable, but for the last of them, and the formula after them. -/
partial def leading (atoms : Array Expr) : Expr → Array Expr × Expr
  | F@(.app (.app (.const ``And _) P) Q@(.app (.app (.const ``And _) next) _)) =>
    if P.hasLooseBVars || next.hasLooseBVars || P.isConstOf ``True || next.isConstOf ``True then (atoms, F)
    else leading (atoms.push P) Q
  | F => (atoms, F)

/-- The variable that is being eliminated. It is the loose bound variable of the formulas below. -/
structure Variable where
  /-- The algebra and its instance. -/
  algebra : Array Expr
  /-- The extension and its instance. -/
  extension : Array Expr
  /-- Whether it goes down to its bounds. -/
  lowered : Bool
  /-- Whether the rule is Ackermann's. -/
  ackermann : Bool

namespace Variable
variable (x : Variable)

/-- An operation of the extension. -/
def operation (name : Name) (arguments : Array Expr) : Expr :=
  mkAppN (.const name x.extension[0]!.getAppFn.constLevels!) (x.extension ++ arguments)

/-- The bound that says nothing. -/
def idle : Expr := x.operation (if x.lowered then ``BoundedLattice.bot else ``BoundedLattice.top) #[]

/-- A lemma of `Rules`, at this variable's sign. -/
def rule (lemma : Name) (others : Array Expr) : Expr :=
  mkAppN (.const lemma x.extension[0]!.getAppFn.constLevels!)
    (x.algebra.push (toExpr x.lowered) ++ others)

/-- The function of the variable. -/
def family (body : Expr) : Expr := Tactic.family x.algebra[0]! body

/-- The term that the atom bounds the variable by, if it is a bound. -/
def bound? (atom : Expr) : Option Expr := do
  guard (atom.isAppOfArity ``LE.le 4)
  let (left, right) := (atom.appFn!.appArg!, atom.appArg!)
  let (own, other) := if x.lowered then (right, left) else (left, right)
  guard (own.isAppOf ``embed && own.appArg!.isBVar && !other.hasLooseBVars)
  return other

/-- The join of two bounds, without an idle one, and the proof of `Joined`. -/
def join (v w : Expr) : Expr × Expr :=
  if v == x.idle then (w, x.rule ``Rules.Joined.right #[w])
  else if w == x.idle then (v, x.rule ``Rules.Joined.left #[v])
  else (x.operation (if x.lowered then ``BoundedLattice.sup else ``BoundedLattice.inf) #[v, w],
    x.rule ``Rules.Joined.both #[v, w])

/-- The join of the bounds among the premises. -/
partial def value (P : Expr) : Expr :=
  if !P.hasLooseBVars then x.idle
  else if let .app (.app (.const ``And _) P) Q := P then
    if P.hasLooseBVars then (x.join (value P) (value Q)).1 else value Q
  else (x.bound? P).getD x.idle

/-- The term or atom with `u` for the variable. -/
def substitute (u e : Expr) : Expr := e.replace fun part =>
  if !part.hasLooseBVars then some part else if part.isAppOf ``embed then some u else none

/-- Proves of an inequality that it is a `Premise` or a `Conclusion`, by the lemma. -/
def atom (lemma : Name) (u P : Expr) : MetaM Expr := do
  unless P.isAppOfArity ``LE.le 4 do throwError "the variable stands outside an inequality"
  let (f, g) := (P.appFn!.appArg!, P.appArg!)
  complete (x.rule lemma #[u, x.family f, x.family g, substitute u f, substitute u g])

/-- Proves `Premise` of an inequality. One against a point of the dual space has lemmas of its own. -/
def premise (u P : Expr) : MetaM Expr := do
  if x.ackermann then return ← x.atom ``Rules.Premise.of_reaches u P
  let (f, g) := (P.appFn!.appArg!, P.appArg!)
  let against (lemma : Name) (point term : Expr) : MetaM Expr := do
    complete =<< cite lemma x.algebra
      #[point.appArg!, u, substitute u term, toExpr x.lowered, x.family term]
  if f.isAppOf `Slanted.Point.val then against `Slanted.Point.val_premise f g
  else if g.isAppOf `Slanted.Point.kappa then against `Slanted.Point.kappa_premise g f
  else x.atom ``Rules.Premise.of_tends u P

/-- The bound in `P`, what is left of `P` at `u`, and the proof of `Premises`. -/
partial def premises (u P : Expr) : MetaM (Expr × Expr × Expr) := do
  let unbounded (p proof : Expr) :=
    (x.idle, p, x.rule ``Rules.Premises.of_premise #[u, x.family P, p, proof])
  if !P.hasLooseBVars then return unbounded P (x.rule ``Rules.Premise.const #[u, P])
  if let some v := x.bound? P then return (v, .const ``True [], x.rule ``Rules.Premises.of_bound #[u, v])
  let (atoms, Q) := leading #[] P
  if !atoms.isEmpty then
    let (w, q, k) ← premises u Q
    let list (name : Name) : Expr := .app (.const name [.zero]) (.sort .zero)
    let ps := atoms.foldr (mkApp2 (list ``List.cons)) (list ``List.nil)
    return (w, atoms.foldr mkAnd q, x.rule ``Rules.Premises.skip #[u, x.family Q, w, q, k, ps])
  let some (P, Q) := P.and? | return unbounded (substitute u P) (← x.premise u P)
  let (w, q, k) ← premises u Q
  let (v, p, h) ← premises u P
  let ((z, j), r) := (x.join v w, both p q)
  return (z, r.formula,
    x.rule ``Rules.Premises.and #[u, x.family P, x.family Q, v, w, z, p, q, r.formula, h, k, j, r.proof])

/-- What `Q` is at `u`, and the proof of `Conclusion`. -/
partial def conclusion (u Q : Expr) : MetaM Result := do
  if !Q.hasLooseBVars then return ⟨Q, x.rule ``Rules.Conclusion.const #[u, Q]⟩
  if let some (P, Q) := Q.and? then
    let (h, k) := (← conclusion u P, ← conclusion u Q)
    return ⟨mkAnd h.formula k.formula,
      x.rule ``Rules.Conclusion.and #[u, x.family P, x.family Q, h.formula, k.formula, h.proof, k.proof]⟩
  if let .app quantifier@(.app (.const ``Exists _) A) R@(.lam y _ body _) := Q then
    let h ← withLocalDeclD y A fun y => return (← conclusion u (body.instantiate1 y)).close y
    let after := x.family h.formula
    return ⟨.app quantifier after,
      ← complete (x.rule ``Rules.Conclusion.exists #[u, x.family R, after, x.family h.proof])⟩
  let lemma := if x.ackermann then ``Rules.Conclusion.of_reaches else ``Rules.Conclusion.of_dense
  return ⟨substitute u Q, ← x.atom lemma u Q⟩

/-- Eliminates the variable from `∀ x, body` or from `∃ x, body`, past the like quantifiers in `body`. -/
partial def eliminate (universal : Bool) (body : Expr) : MetaM Result := do
  let A := x.algebra[0]!
  let next? := match universal, body with
    | true, .forallE y α inner _ | false, .app (.app (.const ``Exists _) α) (.lam y _ inner _) =>
      if α == A then some (y, inner) else none
    | _, _ => none
  if let some (y, inner) := next? then
    let r ← withLocalDeclD y A fun y => return (← eliminate universal (inner.instantiate1 y)).close y
    let lemma := if universal then ``Rules.sink_forall else ``Rules.sink_exists
    return ← r.bind lemma universal y A (#[·, x.family (x.family inner)])
  if !universal then
    let u := x.value body
    let (_, p, h) ← x.premises u body
    return ⟨p, x.rule ``Rules.witness #[u, x.family body, p, h]⟩
  let .forallE _ P Q _ := body
    | let k ← x.conclusion x.idle body
      return ⟨k.formula, x.rule ``Rules.unbounded #[x.family body, k.formula, k.proof]⟩
  let (u, Q) := (x.value P, Q.lowerLooseBVars 1 1)
  let ((_, p, h), k) := (← x.premises u P, ← x.conclusion u Q)
  let r : Result := if p.isConstOf ``True then ⟨k.formula, .app (.const ``true_imp_iff []) k.formula⟩
    else .same (.forallE `h p k.formula .default)
  return ⟨r.formula,
    x.rule ``Rules.universal #[u, x.family P, x.family Q, p, k.formula, r.formula, h, k.proof, r.proof]⟩

end Variable

/-- A variable's number, whether it is lowered, and whether the rule is Ackermann's. -/
abbrev Move := Nat × Bool × Bool

/-- Makes the moves at the head of the list whose variables are bound in `F`, which stands under
the variables `outer`. Gives the moves that are left. -/
partial def makeMoves (outer : Array Expr) (F : Expr) (moves : List Move) : MetaM (Result × List Move) := do
  let (number, lowered, ackermann) := moves.head!
  let quantifier (universal : Bool) (x : Name) (A body : Expr) : MetaM (Result × List Move) := do
    if number == outer.size + 1 then
      let level ← getDecLevel A
      let laws ← synthInstance (.app (.const ``BoundedLattice [level]) A)
      let carrier := mkApp2 (.const ``Ext [level]) A laws
      let extension := #[carrier, ← synthInstance (.app (.const ``BoundedLattice [level]) carrier)]
      let v : Variable := ⟨#[A, laws], extension, lowered, ackermann⟩
      return (← v.eliminate universal body, moves.tail)
    withLocalDeclD x A fun y => do
      let inner := body.instantiate1 y
      let (r, left) ← makeMoves (outer.push y) inner moves
      let r ← if outer.size ≥ 16 && outer.size % 4 == 0 then r.asLemma (outer.push y) inner else pure r
      let lemma := if universal then ``Rules.pass_forall else ``Rules.pass_exists
      return (← (r.close y).bind lemma universal x A (#[family A body, ·]), left)
  let (first, left) ← match F with
    | .app (.app (.const ``Exists _) A) (.lam x _ body _) => quantifier false x A body
    | .forallE x A body _ =>
      if !(← isProp A) then quantifier true x A body else
      let (r, left) ← makeMoves outer body moves
      let proof := mkApp6 (.const ``Rules.pass_imp []) A A body r.formula (Result.same A).proof r.proof
      pure (⟨.forallE x A r.formula .default, proof⟩, left)
    | .app (.const ``Not _) P =>
      let (r, left) ← makeMoves outer P moves
      pure (r.negated P, left)
    | _ => throwError "there is no variable number {number}"
  if left.head?.all (·.1 ≤ outer.size) then return (first, left)
  let (second, left) ← makeMoves outer first.formula left
  return (first.trans F second, left)

/-- Makes all the moves, in one descent. -/
def makeAll (F : Expr) (moves : List Move) : MetaM Result := do
  let idle := moves.foldl (fun least move => min least (move.1 - 1)) (universals F)
  if idle ≤ 12 then return (← makeMoves #[] F moves).1
  underAll F idle fun ys body => return (← makeMoves ys body moves).1

/-- `↓n` lowers the clause's `n`th variable to the join of its lower bounds, and `↑n` raises it to
the meet of its upper bounds. The variables are counted anew after each. With `⇓n` and `⇑n` the
value is a term of the algebra, and the rule is Ackermann's. -/
syntax move := ppSpace ("↓" <|> "↑" <|> "⇓" <|> "⇑") num

/-- The variables to eliminate: from `F`, or after `←` from `G`. -/
syntax moves := (" ←")? move+ rest

/-- Makes the moves, by Ackermann's rule or else by approximation and compactness. -/
def eliminate (ackermann : Bool) (moves : Syntax) : Elab.Tactic.TacticM Unit := do
  unless moves[0].isNone do Elab.Tactic.evalTactic (← `(tactic| refine Iff.symm ?_))
  let list := moves[1].getArgs.toList.map fun move =>
    let arrow := move[0][0].getAtomVal
    (move[1].toNat, ["↓", "⇓"].contains arrow, ackermann || ["⇓", "⇑"].contains arrow)
  link (fun F G => return (← makeAll F list, .same G)) moves[2]

end Rules.Tactic

/-- Puts a closed or open term for variables of the conclusion. -/
scoped elab "approximation" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-- Puts a closed or open term for witnesses, and for variables of the premises alone. -/
scoped elab "compactness" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-- Puts a term of the algebra for variables. -/
scoped elab "ackermann" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate true m
