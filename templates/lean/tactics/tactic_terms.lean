/-! ### Terms -/

namespace Rules.Tactic
open Lean Meta

/-- A lemma, applied to an algebra, to its instance, and to the other arguments. -/
def cite (lemma : Name) (algebra others : Array Expr) : MetaM Expr := do
  let mut laws := algebra[1]!
  if let .forallE _ _ (.forallE _ needed ..) _ := (← getConstInfo lemma).type then
    if needed.isAppOf `Slanted.DistribLattice &&
        laws.isAppOf `Slanted.DistribLattice.toBoundedLattice then
      laws := laws.appArg!
  return mkAppN (mkApp2 (.const lemma [← getDecLevel algebra[0]!]) algebra[0]! laws) others

/-- A term of the extension, taken apart. -/
structure Node where
  /-- The name with which the connective's lemmas begin. -/
  stem : Name
  /-- The algebra and its instance. -/
  algebra : Array Expr
  /-- The relation or operator, if there is one, and the arguments. -/
  others : Array Expr

/-- Whether this is a relation or an operator. One with more laws than a subordination stands under a projection. -/
def isSymbol (e : Expr) : Bool :=
  e.isFVar || e.getAppFn.constName matches .str _ "toSubordination"

/-- The arguments, without the relation or operator. -/
def Node.places (n : Node) : Array Expr := n.others.filter (!isSymbol ·)

/-- The outermost connective of a term. -/
def node (term : Expr) : Node :=
  let all := term.getAppArgs
  let overloaded (stem : Name) : Node := ⟨stem, all[1]!.getAppArgs, all.extract 2⟩
  match term.getAppFn.constName with
  | ``BoundedLattice.inf => overloaded `Slanted.meet
  | ``BoundedLattice.sup => overloaded `Slanted.join
  | ``BoundedLattice.top => overloaded `Slanted.top
  | ``BoundedLattice.bot => overloaded `Slanted.bot
  | `Slanted.HImp.himp => overloaded `himp
  | ``SDiff.sdiff => overloaded `coimp
  | `Slanted.HasCompl.compl => overloaded `neg
  | stem => ⟨stem, all.extract 0 2, all.extract 2⟩

/-- The connective's lemma with that suffix, if it has one. That of a base is in an open namespace. -/
def Node.cite? (n : Node) (suffix : String) (more : Array Expr := #[]) : OptionT MetaM Expr := do
  let name := match n.stem with
    | .str space stem => .str space (stem ++ suffix)
    | other => other
  if (← getEnv).contains name then return ← cite name n.algebra (n.others ++ more)
  let (found, []) :: _ ← resolveGlobalName name | failure
  cite found n.algebra (n.others ++ more)

/-- What a proof proves, as the arguments of its outermost symbol. -/
def statement (proof : Expr) : MetaM (Array Expr) := return (← inferType proof).getAppArgs

/-- Whether a sign is `true`. -/
def positive (sign : Expr) : Bool := sign.isConstOf ``true

mutual

/-- Proves the hypotheses of a lemma about terms. -/
partial def complete (lemma : Expr) : MetaM Expr := go lemma =<< inferType lemma
where go (proof : Expr) : Expr → MetaM Expr
  | .forallE _ goal rest _ => do go (.app proof (← side goal)) rest
  | _ => pure proof

/-- Proves that a term is closed, or else that it is open. -/
partial def sorted (closed : Bool) (term : Expr) : MetaM Expr := do
  let sort := if closed then "closed" else "open"
  let some lemma ← OptionT.run ((node term).cite? ("_" ++ sort) <|> (node term).cite? "_sorted")
    | throwError "this term is not known to be {sort}{indentExpr term}"
  complete lemma

/-- Proves a side condition: that a term is closed or open, or that a family has a limit. -/
partial def side (goal : Expr) : MetaM Expr := do
  let all := goal.getAppArgs
  match goal.getAppFn.constName with
  | ``Closed => sorted true all[2]!
  | ``Open => sorted false all[2]!
  | ``IsClosed => sorted (positive all[2]!) all[3]!
  | ``Rules.Reaches => limit ``Rules.Reaches "_reaches_" all
  | ``Rules.Tends => limit ``Rules.Tends "_tends_" all
  | _ => limit ``Rules.Dense "_dense_" all

/-- Proves `Reaches`, `Tends` or `Dense` of these arguments. -/
partial def limit (kind : Name) (suffix : String) (all : Array Expr) : MetaM Expr := do
  let #[A, laws, s, u, t, f, v] := all | throwError "not a side condition"
  let body := f.bindingBody!
  if !body.hasLooseBVars then return ← complete (← cite (kind.str "const") #[A, laws] #[s, u, t, v])
  if kind != ``Rules.Dense && body.isAppOf ``embed && s == t then
    return ← complete (← cite (kind.str "self") #[A, laws] #[s, u])
  let n := node v
  let suffix := suffix ++ if positive t then "true" else "false"
  if !body.isAppOf ``embed then
    if let some lemma ← (n.cite? suffix (#[s, u] ++ (node body).places.map (family A))).run then
      return ← complete lemma
  if kind == ``Rules.Dense then
    return ← complete (← cite ``Rules.Dense.of_tends #[A, laws] #[s, u, t, f, v])
  throwError "the rule does not apply to the variable in{indentExpr f}"

end

end Rules.Tactic
