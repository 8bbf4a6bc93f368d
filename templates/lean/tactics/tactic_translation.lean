/-! ### Translation -/

namespace Rules
variable {A : Type ℓ} [BoundedLattice A] {u v : Ext A} {a b : A}

theorem embed_value : ⟦a⟧ = ⟦a⟧ := rfl
theorem le_value (h : u = ⟦a⟧) (k : v = ⟦b⟧) : u ≤ v ↔ a ≤ b := le_flat h k

end Rules

namespace Rules.Tactic
open Lean Meta

/-- The proof of `term = ⟦a⟧`, if the term is built from elements of the algebra by its connectives. -/
partial def inAlgebra (term : Expr) : OptionT MetaM Expr := do
  if term.isAppOf ``embed then
    let algebra := term.appFn!.getAppArgs
    return ← cite ``Rules.embed_value algebra #[term.appArg!]
  let n := node term
  if n.others.isEmpty then return ← n.cite? "_embed"
  guard (n.algebra.size == 2 && !term.isFVar)
  let proofs ← n.places.mapM inAlgebra
  n.cite? "_value" ((← proofs.mapM (element ·)) ++ proofs)
where
  /-- The `a` of a proof of `term = ⟦a⟧`. -/
  element (proof : Expr) : MetaM Expr := return (← statement proof)[2]!.appArg!

/-- What an inequality of the extension says of the algebra, if it is flat. -/
def flat (algebra : Array Expr) (u v : Expr) : OptionT MetaM Expr :=
  let sides (u v : Expr) : OptionT MetaM (Array Expr) := do
    let (h, k) := (← inAlgebra u, ← inAlgebra v)
    return #[u, v, ← inAlgebra.element h, ← inAlgebra.element k, h, k]
  let modal (suffix : String) (term other : Expr) : OptionT MetaM Expr := do
    let n := node term
    guard (n.others.size == 2 && (← getEnv).contains (n.stem.appendAfter suffix))
    cite (n.stem.appendAfter suffix) n.algebra (#[n.others[0]!] ++ (← sides n.others[1]! other))
  modal "_below" u v <|> modal "_above" v u <|> do cite ``Rules.le_value algebra (← sides u v)

/-- Changes the atoms of a formula. It gives `none` if `atom` does for all. Unless it is `closed`,
an atom comes with its bound variables loose. -/
partial def changeAtoms (atom : Expr → MetaM (Option Result)) (F : Expr) (closed := false) :
    MetaM (Option Result) := do
  let change (P : Expr) := changeAtoms atom P closed
  let operands (lemma : Name) (build : Expr → Expr → Expr) (P Q : Expr) : MetaM (Option Result) := do
    let (h?, k?) := (← change P, ← change Q)
    if h?.isNone && k?.isNone then return none
    let (h, k) := (h?.getD (.same P), k?.getD (.same Q))
    return some ⟨build h.formula k.formula,
      mkApp6 (.const lemma []) P h.formula Q k.formula h.proof k.proof⟩
  let under (universal : Bool) (x : Name) (A body : Expr) : MetaM (Option Result) := do
    let inner := if !closed then change body
      else withLocalDeclD x A fun y => return (← change (body.instantiate1 y)).map (·.close y)
    let some r ← inner | return none
    let lemma := if universal then ``Rules.pass_forall else ``Rules.pass_exists
    r.bind lemma universal x A (#[family A body, ·])
  match F with
  | .mdata _ F => change F
  | .app (.app (.const ``And _) P) Q => operands ``Rules.pass_and mkAnd P Q
  | .app (.app (.const ``Or _) P) Q => operands ``Rules.pass_or mkOr P Q
  | .app (.app (.const ``Iff _) P) Q => operands ``Rules.pass_iff mkIff P Q
  | .app (.const ``Not _) P => return (← change P).map (·.negated P)
  | .app (.app (.const ``Exists _) A) (.lam x _ body _) => under false x A body
  | .forallE x A body _ =>
    if universals F > 12 && !F.hasLooseBVars then
      return ← underAll F (universals F) fun _ body => return (← change body).getD (.same body)
    if !(← isProp A) then under true x A body else
    let implies (P Q : Expr) : Expr := .forallE x P (Q.liftLooseBVars 0 1) .default
    operands ``Rules.pass_imp implies A (body.lowerLooseBVars 1 1)
  | _ => atom F

/-- Translates the flat inequalities of a formula. -/
def translate : Expr → MetaM (Option Result) := changeAtoms fun
  | .app (.app (.app (.app (.const ``LE.le _) (.app (.app (.const ``Ext _) A) laws)) _) u) v => do
    let some proof ← (flat #[A, laws] u v).run | return none
    return some ⟨(← statement proof)[1]!, proof⟩
  | _ => return none

/-- Translates both sides of the goal. -/
def translation : Syntax → Elab.Tactic.TacticM Unit := link fun F G =>
  return ((← translate F).getD (.same F), (← translate G).getD (.same G))

end Rules.Tactic

/-- Reads flat inequalities as atoms about the algebra. -/
scoped elab "translation" r:Rules.Tactic.rest : tactic => Rules.Tactic.translation r
