import Lean.Elab.SyntheticMVars
import Lean.Elab.Tactic.Basic
import Lean.Meta.Tactic.Delta
import Slanted

/-!
# The lines of an argument

Each line of the proof of a goal is closed by one of these tactics. None of them searches for a proof.

* `propagate h₁ h₂` draws what follows when a conjunction gives its parts, and a disjunction with one
  false side gives the other.
* `instance_at x y using h₁ h₂` also takes a universal statement among those consequences at `x` and `y`.
* `take (x y : Point A) with h : P using h₁ h₂` names the witnesses of an existential statement among them.

An atom counts as what it says of points: `x ∈ u ⊓ v` as `x ∈ u ∧ x ∈ v`, and `a ≤ b` as a statement about
all points.

In the statement of a goal, `flat% (p ∧ q) ∧ r` is `p ∧ q ∧ r`, if a definition stands for `p ∧ q`.
-/

set_option autoImplicit false

namespace Slanted.Argument
open Lean Meta Elab Tactic

universe ℓ

/-- `w` holds just if `l` and `r` do, and the primed propositions deny the three. -/
structure Both (w w' l l' r r' : Prop) : Prop where
  left : w → l
  right : w → r
  not_left : l' → w'
  not_right : r' → w'
  only_left : w' → l → r'
  only_right : w' → r → l'
  both : l → r → w

/-- `w` holds just if `v` does, and the primed propositions deny the two. -/
structure Like (w w' v v' : Prop) : Prop where
  down : w → v
  not_down : w' → v'
  up : v → w
  not_up : v' → w'

theorem Both.and (p q : Prop) : Both (p ∧ q) (¬(p ∧ q)) p (¬p) q (¬q) :=
  ⟨And.left, And.right, mt And.left, mt And.right, fun h k l => h ⟨k, l⟩, fun h k l => h ⟨l, k⟩, And.intro⟩

theorem Both.or (p q : Prop) : Both (¬(p ∨ q)) (p ∨ q) (¬p) p (¬q) q :=
  ⟨mt Or.inl, mt Or.inr, Or.inl, Or.inr, Or.resolve_left, Or.resolve_right, fun h k l => l.elim h k⟩

theorem Both.imp (p q : Prop) : Both (¬(p → q)) (p → q) p (¬p) (¬q) q :=
  ⟨fun h => (Logic.of_not_imp h).1, mt fun h _ => h, fun h k => absurd k h, fun h _ => h, id, mt,
    fun h k l => k (l h)⟩

theorem Like.not (p : Prop) : Like (¬p) (¬¬p) (¬p) p := ⟨id, Logic.of_not_not, id, not_not_intro⟩

theorem Like.iff (p q : Prop) (h : p ↔ q) : Like p (¬p) q (¬q) := ⟨h.1, mt h.2, h.2, mt h.1⟩

theorem mem_iff {α β : Type ℓ} [Membership α β] {x : α} {u v : β} (h : u = v) : x ∈ v ↔ x ∈ u := h ▸ .rfl

theorem bot_le_iff {A : Type ℓ} [BoundedLattice A] {a : A} : ⊥ ≤ a ↔ True := iff_true_intro bot_le

theorem le_top_iff {A : Type ℓ} [BoundedLattice A] {a : A} : a ≤ ⊤ ↔ True := iff_true_intro le_top

/-- A proposition, taken apart. Equal propositions have equal keys. -/
inductive Form where
  | truth (value : Bool)
  | leaf (key statement : Expr)
  /-- By `law`, it is true just if `inner` has the truth value `sign`. -/
  | like (law : Expr) (sign : Bool) (inner : Form)
  /-- By `law`, it has the truth value `whole` just if both parts have theirs. -/
  | both (key law : Expr) (whole first second : Bool) (left right : Form)
  deriving Inhabited

/-- The term without its implicit arguments, in which two spellings of one instance may differ. -/
partial def erased (env : Environment) (e : Expr) : Expr :=
  match e with
  | .app .. => Id.run do
    let mut (key, type) := (e.getAppFn, (e.getAppFn.constName?.bind env.find?).elim e (·.type))
    if let .const name _ := key then key := mkConst name
    for argument in e.getAppArgs do
      if !type.isForall || type.binderInfo.isExplicit then key := key.app (erased env argument)
      if type.isForall then type := type.bindingBody!
    return key
  | .forallE _ domain body _ => .forallE .anonymous (erased env domain) (erased env body) .default
  | .lam _ domain body _ => .lam .anonymous (erased env domain) (erased env body) .default
  | .mdata _ inner => erased env inner
  | _ => e

/-- The equivalence or equation `name`, made to have `e` on its left or on its right, and its other side. -/
def fitted (name : Name) (e : Expr) (onLeft := true) : MetaM (Option (Expr × Expr)) := do
  unless (← getEnv).contains name do return none
  let law ← mkConstWithFreshMVarLevels name
  let (arguments, kinds, type) ← forallMetaTelescope (← inferType law)
  let (left, right) := (type.appFn!.appArg!, type.appArg!)
  unless ← isDefEq (if onLeft then left else right) e do return none
  for argument in arguments, kind in kinds do
    if kind.isInstImplicit && !(← argument.mvarId!.isAssigned) then
      argument.mvarId!.assign (← synthInstance (← inferType argument))
  return (← instantiateMVars (mkAppN law arguments), ← instantiateMVars (if onLeft then right else left))

/-- The same for a law whose arguments are known: an algebra, its instance, and `values`. Unification is slower. -/
def applied (name : Name) (level : Level) (algebra : Expr) (values : Array Expr) : MetaM (Option (Expr × Expr)) := do
  let some declared := (← getEnv).findConstVal? name | return none
  let law := mkApp (mkConst name [level]) algebra
  let type := (declared.instantiateTypeLevelParams [level]).bindingBody!.instantiate1 algebra
  let some laws ← synthInstance? type.bindingDomain! | return none
  return (mkAppN (law.app laws) values, (← instantiateForall type (#[laws] ++ values)).appArg!)

/-- A lemma of the base, which may have a namespace of its own. -/
def ofBase (name : Name) : MetaM Name :=
  return ((← resolveGlobalName name).find? (·.2.isEmpty)).elim name (·.1)

/-- The lemma that says what the points of a term with this head are, or that `⟦_⟧` keeps the head. -/
def lawOf (head : Name) (onPoints : Bool) : MetaM Name := do
  let pick (points embed : Name) := ofBase (if onPoints then points else embed)
  match head with
  | ``BoundedLattice.top => pick `Slanted.Point.mem_top `Slanted.top_embed
  | ``BoundedLattice.bot => pick `Slanted.Point.mem_bot `Slanted.bot_embed
  | ``BoundedLattice.inf => pick `Slanted.Point.mem_meet `Slanted.meet_embed
  | ``BoundedLattice.sup => pick `Slanted.Point.mem_join `Slanted.join_embed
  | .str _ "himp" => pick `himp_points `himp_embed
  | .str _ "sdiff" => pick `coimp_points `coimp_embed
  | .str _ "compl" => pick `neg_points `neg_embed
  | _ => return if onPoints then head.appendAfter "_points" else head.getPrefix ++ `ext_embed

def head (e : Expr) : Name := e.getAppFn.constName

/-- What `x ∈ u` says of the parts of `u`. -/
def membership (p x u : Expr) : MetaM (Option (Expr × Expr)) := do
  if head u == `Slanted.embed then
    if (head u.appArg!).isAnonymous then return none
    let some (law, v) ← fitted (← lawOf (head u.appArg!) false) u false | return none
    let #[point, extension, relation, _, _] := p.getAppArgs | return none
    let level := p.getAppFn.constLevels!.head!
    return (mkApp7 (mkConst ``mem_iff [level]) point extension relation x v u law, mkApp2 p.appFn!.appFn! v x)
  if head u matches .str _ "compl" then
    if let some found ← fitted (← ofBase `neg_by_relation) p then return found
  fitted (← lawOf (head u) true) p

def isQuantified (p : Expr) : Bool := p.isAppOf ``Exists || p.isForall && !p.isArrow

/-- What an atom says without a quantifier: a proof, and the statement. -/
def reading (p : Expr) : MetaM (Option (Expr × Expr)) := do
  let .app (.app f a) b := p | return none
  let .const name levels := f.getAppFn | return none
  if name == ``Membership.mem then return (← membership p b a).filter (!isQuantified ·.2)
  if name == ``Eq then
    if head f.appArg! == `Slanted.Point then return ← fitted `Slanted.Point.eq_iff p
    return ← applied ``le_antisymm_iff (← decLevel levels.head!) f.appArg! #[a, b]
  if name == ``LE.le then
    if head a == ``BoundedLattice.bot then return ← applied ``bot_le_iff levels.head! f.appFn!.appArg! #[b]
    if head b == ``BoundedLattice.top then return ← applied ``le_top_iff levels.head! f.appFn!.appArg! #[a]
  if name == ``Iff then return ← fitted ``iff_iff_implies_and_implies p
  return none

/-- What an atom says of all or some points: a proof, and the statement. -/
def onPoints (p : Expr) : MetaM (Option (Expr × Expr)) := do
  let .app (.app f a) b := p | return none
  let .const name levels := f.getAppFn | return none
  if name == ``Membership.mem then return (← membership p b a).filter (isQuantified ·.2)
  if name == ``LE.le then
    let type := f.appFn!.appArg!
    if head type == `Slanted.Point then return none
    if head type == `Slanted.Ext then return ← fitted `Slanted.Point.le_iff_mem p
    return ← applied `Slanted.le_iff_points levels.head! type #[a, b]
  let .str relation "rel" := name | return none
  applied (relation ++ `iff_points) levels.head! (f.getArg! 0) #[f.appArg!, a, b]

def Form.key : Form → Expr
  | .truth value => toExpr value
  | .leaf key _ | .both key .. => key
  | .like _ sign inner => if sign then inner.key else mkNot inner.key

/-- Without `reads`, each atom stays whole. -/
partial def Form.of (p : Expr) (reads := true) : MetaM Form := do
  let p := p.cleanupAnnotations.headBeta
  let rec both (law : Name) (whole first second : Bool) (a b : Expr) : MetaM Form := do
    let (left, right) := (← Form.of a reads, ← Form.of b reads)
    return .both (mkApp2 (mkConst law) left.key right.key) (mkApp2 (mkConst law) a b) whole first second left right
  let name := head p
  if name == ``And then return ← both ``Both.and true true true p.appFn!.appArg! p.appArg!
  if name == ``Not then return .like (mkApp (mkConst ``Like.not) p.appArg!) false (← Form.of p.appArg! reads)
  if name == ``Or then return ← both ``Both.or false false false p.appFn!.appArg! p.appArg!
  if p.isTrue || p.isFalse then return .truth p.isTrue
  if p.isArrow then
    if ← isProp p.bindingDomain! then return ← both ``Both.imp false true false p.bindingDomain! p.bindingBody!
  if reads then
    if let some (law, q) ← reading p then return .like (mkApp3 (mkConst ``Like.iff) p q law) true (← Form.of q)
  return .leaf (erased (← getEnv) p) p

/-- That a proposition has a truth value, with the proof. -/
structure Known where
  form : Form
  value : Bool
  proof : Expr

/-- What is known of atoms and quantified statements, and the disjunctions that have no false side. -/
abbrev State := List Known

def State.find (state : State) (key : Expr) : Option Known := state.find? (·.form.key == key)

def State.value (state : State) : Form → Option (Bool × Expr)
  | .truth value => (value, mkConst (if value then ``True.intro else ``not_false))
  | .leaf key _ => (state.find key).map fun known => (known.value, known.proof)
  | .like law sign inner => (state.value inner).map fun (value, proof) =>
    (value == sign, if !value && !sign then proof else (Expr.proj ``Like (if value == sign then 2 else 3) law).app proof)
  | .both key law whole first second left right =>
    let rule field := Expr.proj ``Both field law
    match state.value left, state.value right with
    | some (a, h), some (b, k) =>
      if a != first then (!whole, (rule 2).app h)
      else if b != second then (!whole, (rule 3).app k) else (whole, mkApp2 (rule 6) h k)
    | a, b =>
      (a.filter (·.1 != first)).map (fun (_, h) => (!whole, (rule 2).app h)) <|>
      (b.filter (·.1 != second)).map (fun (_, k) => (!whole, (rule 3).app k)) <|>
      (state.find key).map fun known => (known.value, known.proof)

/-- The error is a proof of `False`. -/
def State.assume (state : State) (value : Bool) (proof : Expr) : Form → Except Expr State
  | .truth truth =>
    if truth == value then pure state else throw (if value then proof else proof.app (mkConst ``True.intro))
  | form@(.leaf key _) =>
    match state.find key with
    | none => pure (⟨form, value, proof⟩ :: state)
    | some known =>
      if known.value == value then pure state
      else throw (if value then known.proof.app proof else proof.app known.proof)
  | .like law sign inner =>
    let proof := if value && !sign then proof else (Expr.proj ``Like (if value then 0 else 1) law).app proof
    state.assume (value == sign) proof inner
  | form@(.both _ law whole first second left right) => do
    if value != whole then return ⟨form, value, proof⟩ :: state
    let part field := if whole then .proj ``And field proof else (Expr.proj ``Both field law).app proof
    (← state.assume first (part 0) left).assume second (part 1) right

/-- A disjunction with a false side gives the other, for as long as there is one. -/
partial def State.settle (state : State) (passed : State := []) : Except Expr State :=
  match state with
  | [] => pure passed
  | known :: rest => do
    let .both _ law _ first second left right := known.form | State.settle rest (known :: passed)
    let others : State := passed.reverseAux rest
    let give field proof value form :=
      others.assume value (mkApp2 (.proj ``Both field law) known.proof proof) form >>= State.settle
    if let some (_, h) := (others.value left).filter (·.1 == first) then return ← give 4 h (!second) right
    if let some (_, k) := (others.value right).filter (·.1 == second) then return ← give 5 k (!first) left
    State.settle rest (known :: passed)

/-- The proposition, with the definitions of the present file written out. -/
def written (p : Expr) : MetaM Expr := do
  let env ← getEnv
  let isOwn name := (env.getModuleIdxFor? name).isNone
  let p ← instantiateMVars p
  if p.getUsedConstants.any isOwn then deltaExpand p isOwn else pure p

/-- What follows from the proofs. -/
def consequences (proofs : Array Expr) : MetaM (Except Expr State) := do
  let forms ← proofs.mapM fun proof => do return (proof, ← Form.of (← written (← inferType proof)))
  return forms.foldlM (fun (state : State) (proof, form) => state.assume true proof form) [] >>= State.settle

/-- The first proof that `attempt` gives for a known statement, read on points if it is an atom. It seeks a
`universal` one, or an existential one. -/
def State.first (state : State) (universal : Bool) (attempt : Bool → Expr → Expr → MetaM (Option Expr)) : MetaM Expr := do
  for known in state do
    let .leaf _ p := known.form | continue
    if head p == ``LE.le && known.value != universal then continue
    let (proof, p) := (← onPoints p).elim (known.proof, p) fun (law, q) =>
      ((Expr.proj ``Like (if known.value then 0 else 1) (mkApp3 (mkConst ``Like.iff) p q law)).app known.proof, q)
    if let some found ← attempt known.value proof p then return found
  throwError "this line does not follow from those that it cites"

/-- The type of the first bound variable and the rest as a function, if the quantifier is of that kind. -/
def opened (p : Expr) (universal : Bool) : MetaM (Option (Expr × Expr)) := do
  match p.cleanupAnnotations with
  | .forallE name type body kind =>
    return if universal && !(← isProp type) then some (type, .lam name type body kind) else none
  | p => return (p.app2? ``Exists).filter fun _ => !universal

/-- Closes the goal by the proofs, and by an instance at the `values` if there are any. -/
def byInstance (goal : MVarId) (values proofs : Array Expr) : MetaM Unit := do
  let claim ← goal.getType
  let refutation ← withLocalDeclD `denial (mkNot claim) fun denial => do
    mkLambdaFVars #[denial] <| ← match ← consequences (proofs.push denial) with
      | .error absurdity => pure absurdity
      | .ok state => state.first true fun value proof p => do
        let mut (proof, p) := (proof, p)
        for x in values do
          let some (type, rest) ← opened p value | return none
          unless ← isDefEq type (← inferType x) do return none
          let denied := mkApp3 (mkConst ``Logic.of_not_exists [← getLevel type]) type rest proof
          let all := if value then proof else denied
          (proof, p) := (all.app x, rest.beta #[x])
        if values.isEmpty then return none
        let .error absurdity := state.assume value proof (← Form.of p) >>= State.settle | return none
        return absurdity
  goal.assign (mkApp2 (mkConst ``Classical.byContradiction) claim refutation)

/-- A proof of `claim` from `p`, which has the truth value `value`. Its witnesses get the names `xs`, and `rest`
proves the claim if they satisfy `wanted`. -/
def witnessed (state : State) (value : Bool) (wanted claim rest : Expr) :
    (xs : List Expr) → (proof p : Expr) → MetaM (Option Expr)
  | [], proof, p => do
    let attempt (reads : Bool) : MetaM (Option Expr) := do
      match state.assume value proof (← Form.of p reads) >>= State.settle with
      | .error absurdity => mkFalseElim claim absurdity
      | .ok state => return ((state.value (← Form.of wanted reads)).filter (·.1)).map (rest.app ·.2)
    -- Most lines only quote atoms.
    (← attempt false).elim (attempt true) (pure ∘ some)
  | x :: xs, proof, p => do
    let some (type, inner) ← opened p !value | return none
    unless ← isDefEq type (← inferType x) do return none
    let level := [← getLevel type]
    let body := if value then inner.beta #[x] else mkNot (inner.beta #[x])
    withLocalDeclD `h body fun h => do
      let some done ← witnessed state value wanted claim rest xs h (inner.beta #[x]) | return none
      let exists_ := if value then proof else mkApp3 (mkConst ``Logic.of_not_forall level) type inner proof
      return mkApp5 (mkConst ``Exists.elim level) type (← mkLambdaFVars #[x] body) claim exists_
        (← mkLambdaFVars #[x, h] done)

/-- `p ∧ rest`, where a conjunction `p` of the present file lends its members to the list. -/
partial def lending (env : Environment) (p rest : Expr) : Expr :=
  let own := (env.find? (head p)).filter fun _ => (env.getModuleIdxFor? (head p)).isNone
  let meaning := own.elim p fun it => (it.instantiateValueLevelParams! p.getAppFn.constLevels!).beta p.getAppArgs
  match meaning.and? with
  | some (first, others) => mkAnd first (lending env others rest)
  | none => mkAnd p rest

partial def flattened (env : Environment) (p : Expr) : Expr :=
  p.replace fun part => part.and?.map fun (first, rest) => lending env (flattened env first) (flattened env rest)

def typeOf (text : Term) : TacticM Expr := do instantiateMVars (← Term.withSynthesize (Term.elabType text))

def terms (texts : Array Term) : TacticM (Array Expr) := texts.mapM fun (text : Term) => do
  if text.raw.isIdent then
    if let some named := (← getLCtx).findFromUserName? text.raw.getId then return named.toExpr
  written (← Term.withSynthesize (Term.elabTerm text none))

end Slanted.Argument

namespace Slanted
open Lean Meta Elab Tactic Argument

/-- The proposition, with each list of conjuncts bracketed to the right, through the definitions in it. -/
scoped elab "flat% " text:term : term => do
  return flattened (← getEnv) (← instantiateMVars (← Term.withSynthesize (Term.elabType text)))

/-- Supposes that the goal is false, under this name, for the lines that follow. They run inside this tactic,
since Lean's interpreter otherwise starts afresh for each. -/
scoped elab "suppose_not " name:ident lines:ppDedent(ppLine tacticSeq) : tactic => do
  liftMetaTactic1 fun goal => do
    let claim ← goal.getType
    let rest ← mkFreshExprSyntheticOpaqueMVar (← mkArrow (mkNot claim) (mkConst ``False))
    goal.assign (mkApp2 (mkConst ``Classical.byContradiction) claim rest)
    return (← rest.mvarId!.intro name.getId).2
  -- Only an editor shows the state after each line.
  withEnableInfoTree (Elab.inServer.get (← getOptions)) (evalTactic lines)

/-- Proves the goal from the facts by propagation. -/
scoped elab "propagate" facts:(ppSpace colGt term:max)* : tactic => withMainContext do
  byInstance (← getMainGoal) #[] (← terms facts)

/-- Proves the goal by propagation, and by one universal statement at these values. -/
scoped elab "instance_at" values:(ppSpace term:max)+ " using" facts:(ppSpace colGt term:max)* : tactic =>
  withMainContext do byInstance (← getMainGoal) (← terms values) (← terms facts)

/-- Names the witnesses of an existential statement that follows by propagation, and what holds of them. -/
scoped elab "take" groups:(ppSpace "(" ident+ " : " term ")")+ " with " name:ident " : " statement:term
    " using" facts:(ppSpace colGt term:max)* : tactic => withMainContext do
  let goal ← getMainGoal
  let claim ← goal.getType
  let state ← consequences (← terms facts)
  let mut variables := #[]
  for group in groups do
    let type ← typeOf ⟨group.raw[3]⟩
    variables := variables ++ group.raw[1].getArgs.map (·.getId, type)
  withLocalDeclsDND variables fun xs => do
    let wanted ← typeOf statement
    withLocalDeclD name.getId wanted fun h => do
      let next ← mkFreshExprSyntheticOpaqueMVar claim
      let rest := mkAppN (← mkLambdaFVars (xs.push h) next) xs
      goal.assign <| ← match state with
        | .error absurdity => mkFalseElim claim absurdity
        | .ok state => do
          let wanted ← written wanted
          state.first false fun value => witnessed state value wanted claim rest xs.toList
      replaceMainGoal [next.mvarId!]

end Slanted
