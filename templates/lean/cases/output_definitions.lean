/-- The rules that a logic has beside TOP, SI, WO and AND. -/
structure Logic where
  hasOR : Bool
  hasCT : Bool
  hasID : Bool
  hasBOT : Bool

/-- Norms and permits, each a body and a head under a number. -/
structure Code (A : Type ℓ) where
  logic : Logic
  /-- What holds in every world. Each inequality is read within it. -/
  facts : A
  norms : List (Nat × A × A)
  permits : List (Nat × A × A)
  /-- `(m, n)` says that `m` is at least as good as `n`. -/
  ranking : List (Nat × Nat)
  /-- Whether the permits are members of the families. -/
  exceptions : Bool

/-- A code with an input, and perhaps a constraint. -/
structure Case (A : Type ℓ) where
  code : Code A
  given : A
  constraint : Option A

export Case (code given)

section
variable {A : Type ℓ} [BooleanAlgebra A]

/-- The least relation that has the pairs `N`, and is closed under the rules of the logic. -/
inductive Derives (L : Logic) (facts : A) (N : A × A → Prop) : A → A → Prop
  | norm {a x} : N (a, x) → Derives L facts N a x
  | TOP : Derives L facts N ⊤ ⊤
  | SI {a b x} : Derives L facts N b x → facts ⊓ a ≤ b → Derives L facts N a x
  | WO {a x y} : Derives L facts N a x → facts ⊓ x ≤ y → Derives L facts N a y
  | AND {a x y} : Derives L facts N a x → Derives L facts N a y → Derives L facts N a (x ⊓ y)
  | OR {a b x} : L.hasOR = true → Derives L facts N a x → Derives L facts N b x → Derives L facts N (a ⊔ b) x
  | CT {a x y} : L.hasCT = true → Derives L facts N a x → Derives L facts N (a ⊓ x) y → Derives L facts N a y
  | ID {a} : L.hasID = true → Derives L facts N a a
  | BOT : L.hasBOT = true → Derives L facts N ⊥ ⊥

theorem Derives.mono {L : Logic} {facts a x : A} {N M : A × A → Prop} (h : Derives L facts N a x)
    (k : ∀ p, N p → M p) : Derives L facts M a x := by
  induction h with
  | norm h => exact .norm (k _ h)
  | TOP => exact .TOP
  | SI _ l h => exact h.SI l
  | WO _ l h => exact h.WO l
  | AND _ _ h l => exact h.AND l
  | OR has _ _ h l => exact .OR has h l
  | CT has _ _ h l => exact .CT has h l
  | ID has => exact .ID has
  | BOT has => exact .BOT has

/-- The pairs whose numbers are in `F`. -/
def Among (pairs : List (Nat × A × A)) (F : Nat → Prop) (p : A × A) : Prop := ∃ n, F n ∧ (n, p) ∈ pairs

/-- `N` is the norms of `F`, alone or with one of its permits. -/
def Variant (C : Code A) (F : Nat → Prop) (N : A × A → Prop) : Prop :=
  N = Among C.norms F ∨ ∃ q, Among C.permits F q ∧ N = fun p => p = q ∨ Among C.norms F p

/-- The pair follows from the norms of `F`. -/
def Gives (C : Code A) (F : Nat → Prop) (a x : A) : Prop := Derives C.logic C.facts (Among C.norms F) a x

/-- The pair follows from the norms of `F` with at most one of its permits. -/
def Allows (C : Code A) (F : Nat → Prop) (a x : A) : Prop := ∃ N, Variant C F N ∧ Derives C.logic C.facts N a x

/-- What families are made of. -/
def Code.members (C : Code A) : List Nat := (C.norms ++ bif C.exceptions then C.permits else []).map (·.1)

/-- All the members but for `D`. -/
def without (C : Code A) (D : List Nat) (n : Nat) : Prop := n ∈ C.members ∧ n ∉ D

/-- The code with one more norm. -/
def adding (C : Code A) (norm : Nat × A × A) : Code A := { C with norms := norm :: C.norms }

/-- `F` gives nothing against the constraint, if there is one. -/
def Consistent (K : Case A) (F : Nat → Prop) : Prop := ∀ c, K.constraint = some c → ¬Allows K.code F K.given cᶜ

/-- `F` is a maximal consistent set of members. -/
def Maximal (K : Case A) (F : Nat → Prop) : Prop :=
  (∀ n, F n → n ∈ K.code.members) ∧ Consistent K F ∧
    ∀ G : Nat → Prop, (∀ n, G n → n ∈ K.code.members) → Consistent K G → (∀ n, F n → G n) → G = F

/-- For each member that only `G` has, `F` alone has one that is at least as good. -/
def AsGood (C : Code A) (F G : Nat → Prop) : Prop := ∀ n, G n → ¬F n → ∃ m, F m ∧ ¬G m ∧ (m, n) ∈ C.ranking

/-- `F` is a family: it is maximal, and no maximal set is strictly better. -/
def Preferred (K : Case A) (F : Nat → Prop) : Prop :=
  Maximal K F ∧ ∀ G, Maximal K G → AsGood K.code G F → AsGood K.code F G

/-- The output of `F` is just what follows from `t`. -/
def Yields (K : Case A) (F : Nat → Prop) (t : A) : Prop := ∀ x, Gives K.code F K.given x ↔ K.code.facts ⊓ t ≤ x

/-- The families are exactly these, each given by the members that it leaves out and by its output. -/
def Families (K : Case A) (listed : List (List Nat × A)) : Prop :=
  (∀ F, Preferred K F ↔ ∃ f ∈ listed, F = without K.code f.1) ∧ ∀ f ∈ listed, Yields K (without K.code f.1) f.2

/-- `x` is in the output of every family. -/
def Obligatory (K : Case A) (x : A) : Prop := ∀ F, Preferred K F → Gives K.code F K.given x

/-- `x` is in the output of some family. -/
def Credulous (K : Case A) (x : A) : Prop := ∃ F, Preferred K F ∧ Gives K.code F K.given x

/-- What is obligatory is just what follows from `t`. -/
def Sceptical (K : Case A) (t : A) : Prop := ∀ x, Obligatory K x ↔ K.code.facts ⊓ t ≤ x

/-- The negation of `x` is not obligatory. -/
def Negatively (K : Case A) (x : A) : Prop := ¬Obligatory K xᶜ

/-- With exceptions each family allows `x`, and otherwise the whole code does. -/
def Statically (K : Case A) (x : A) : Prop :=
  bif K.code.exceptions then ∀ F, Preferred K F → Allows K.code F K.given x
  else Allows K.code (fun _ => True) K.given x

/-- To forbid `x` given `a` would, for some consistent input, forbid what the whole code allows there. -/
def Protects (C : Code A) (a x : A) : Prop :=
  ∃ c z, ¬C.facts ⊓ c ≤ ⊥ ∧ Allows C (fun _ => True) c z ∧
    Derives C.logic C.facts (fun p => p = (a, xᶜ) ∨ Among C.norms (fun _ => True) p) c zᶜ

/-- The bodies of `N` can hold together with `a`, and its heads can hold together and give `x`. -/
def Prospect (facts : A) (N : A × A → Prop) (a x : A) : Prop :=
  ∃ c u, ¬facts ⊓ (a ⊓ c) ≤ ⊥ ∧ ¬facts ⊓ u ≤ ⊥ ∧ (∀ p, N p → c ≤ p.1 ∧ u ≤ p.2) ∧
    ∀ y, (∀ p, N p → y ≤ p.2) → facts ⊓ y ≤ x

/-- With exceptions a code forbids what it permits, and so protects everything. Then only what all
families keep counts. -/
def Dynamically (K : Case A) (x : A) : Prop :=
  bif K.code.exceptions then Statically K x ∨ ∃ S N, (∀ F, Preferred K F → ∀ n, S n → F n) ∧
    Variant K.code S N ∧ Prospect K.code.facts N K.given x
  else Protects K.code K.given x

end
