/-! A stand-in for `Mathlib.Order.BooleanAlgebra.Basic`: the classes, instances, notation and lemmas
that the bridge uses, with Mathlib's signatures. What Mathlib derives is an axiom here. -/

universe u
variable {α : Type u}

class Top (α : Type u) where top : α
class Bot (α : Type u) where bot : α
class Compl (α : Type u) where compl : α → α
class HImp (α : Type u) where himp : α → α → α
class HNot (α : Type u) where hnot : α → α

notation "⊤" => Top.top
notation "⊥" => Bot.bot
postfix:1024 "ᶜ" => Compl.compl
infixr:60 " ⇨ " => HImp.himp
prefix:72 "￢" => HNot.hnot
infixl:68 " ⊔ " => Max.max
infixl:69 " ⊓ " => Min.min
notation:arg "⟦" a "⟧" => Quotient.mk _ a

class Preorder (α : Type u) extends LE α, LT α where
  protected le_refl : ∀ a : α, a ≤ a
  protected le_trans : ∀ a b c : α, a ≤ b → b ≤ c → a ≤ c
  lt := fun a b => a ≤ b ∧ ¬b ≤ a
  protected lt_iff_le_not_ge : ∀ a b : α, a < b ↔ a ≤ b ∧ ¬b ≤ a := by intros; rfl

class PartialOrder (α : Type u) extends Preorder α where
  protected le_antisymm : ∀ a b : α, a ≤ b → b ≤ a → a = b

class SemilatticeSup (α : Type u) extends PartialOrder α where
  sup : α → α → α
  protected le_sup_left : ∀ a b : α, a ≤ sup a b
  protected le_sup_right : ∀ a b : α, b ≤ sup a b
  protected sup_le : ∀ a b c : α, a ≤ c → b ≤ c → sup a b ≤ c

class SemilatticeInf (α : Type u) extends PartialOrder α where
  inf : α → α → α
  protected inf_le_left : ∀ a b : α, inf a b ≤ a
  protected inf_le_right : ∀ a b : α, inf a b ≤ b
  protected le_inf : ∀ a b c : α, a ≤ b → a ≤ c → a ≤ inf b c

instance [SemilatticeSup α] : Max α := ⟨SemilatticeSup.sup⟩
instance [SemilatticeInf α] : Min α := ⟨SemilatticeInf.inf⟩

class Lattice (α : Type u) extends SemilatticeSup α, SemilatticeInf α

class DistribLattice (α : Type u) extends Lattice α where
  protected le_sup_inf : ∀ x y z : α, (x ⊔ y) ⊓ (x ⊔ z) ≤ x ⊔ y ⊓ z

class OrderTop (α : Type u) [LE α] extends Top α where le_top : ∀ a : α, a ≤ ⊤
class OrderBot (α : Type u) [LE α] extends Bot α where bot_le : ∀ a : α, ⊥ ≤ a
class BoundedOrder (α : Type u) [LE α] extends OrderTop α, OrderBot α

class GeneralizedHeytingAlgebra (α : Type u) extends Lattice α, OrderTop α, HImp α where
  le_himp_iff (a b c : α) : a ≤ b ⇨ c ↔ a ⊓ b ≤ c

class GeneralizedCoheytingAlgebra (α : Type u) extends Lattice α, OrderBot α, SDiff α where
  sdiff_le_iff (a b c : α) : a \ b ≤ c ↔ a ≤ b ⊔ c

class HeytingAlgebra (α : Type u) extends GeneralizedHeytingAlgebra α, OrderBot α, Compl α where
  himp_bot (a : α) : a ⇨ ⊥ = aᶜ

class CoheytingAlgebra (α : Type u) extends GeneralizedCoheytingAlgebra α, OrderTop α, HNot α where
  top_sdiff (a : α) : ⊤ \ a = ￢a

class BiheytingAlgebra (α : Type u) extends HeytingAlgebra α, CoheytingAlgebra α

class BooleanAlgebra (α : Type u) extends DistribLattice α, Compl α, SDiff α, HImp α, Top α, Bot α where
  inf_compl_le_bot : ∀ x : α, x ⊓ xᶜ ≤ ⊥
  top_le_sup_compl : ∀ x : α, ⊤ ≤ x ⊔ xᶜ
  le_top : ∀ a : α, a ≤ ⊤
  bot_le : ∀ a : α, ⊥ ≤ a
  sdiff_eq : ∀ x y : α, x \ y = x ⊓ yᶜ
  himp_eq : ∀ x y : α, x ⇨ y = y ⊔ xᶜ

axiom derived {p : Prop} : p

instance (priority := 100) [HeytingAlgebra α] : BoundedOrder α where
instance (priority := 100) [CoheytingAlgebra α] : BoundedOrder α where
instance (priority := 100) [h : BooleanAlgebra α] : BoundedOrder α := { h with }
instance (priority := 100) [GeneralizedHeytingAlgebra α] : DistribLattice α := ⟨derived⟩
instance (priority := 100) [GeneralizedCoheytingAlgebra α] : DistribLattice α := ⟨derived⟩

instance (priority := 100) [h : BooleanAlgebra α] : BiheytingAlgebra α :=
  { h with
    hnot := Compl.compl, le_himp_iff := derived, sdiff_le_iff := derived
    himp_bot := derived, top_sdiff := derived }

variable {a b c : α}

axiom le_refl [Preorder α] (a : α) : a ≤ a
axiom le_trans [Preorder α] : a ≤ b → b ≤ c → a ≤ c
axiom le_antisymm [PartialOrder α] : a ≤ b → b ≤ a → a = b
axiom le_top [LE α] [OrderTop α] : a ≤ ⊤
axiom bot_le [LE α] [OrderBot α] : ⊥ ≤ a
axiom inf_le_left [SemilatticeInf α] : a ⊓ b ≤ a
axiom inf_le_right [SemilatticeInf α] : a ⊓ b ≤ b
axiom le_inf [SemilatticeInf α] : a ≤ b → a ≤ c → a ≤ b ⊓ c
axiom le_sup_left [SemilatticeSup α] : a ≤ a ⊔ b
axiom le_sup_right [SemilatticeSup α] : b ≤ a ⊔ b
axiom sup_le [SemilatticeSup α] : a ≤ c → b ≤ c → a ⊔ b ≤ c
axiom sup_comm [SemilatticeSup α] (a b : α) : a ⊔ b = b ⊔ a
axiom le_himp_iff [GeneralizedHeytingAlgebra α] : a ≤ b ⇨ c ↔ a ⊓ b ≤ c
axiom sdiff_le_iff [GeneralizedCoheytingAlgebra α] : a \ b ≤ c ↔ a ≤ b ⊔ c
axiom compl_le_compl [HeytingAlgebra α] (h : a ≤ b) : bᶜ ≤ aᶜ
axiom compl_compl [BooleanAlgebra α] (x : α) : xᶜᶜ = x
