import Mathlib.Order.BooleanAlgebra.Basic
import Slanted

/-!
# Mathlib's algebras are ours

This file needs Mathlib, so the project does not build it. Import it from a project that requires both.

Then `open SlantedMathlib`, and not `Slanted`. The classes and the notation of lattices keep Mathlib's
meaning, and the relations, the canonical extension and the modal operators come into scope.
-/

set_option autoImplicit false

namespace SlantedMathlib

universe ℓ
variable {A : Type ℓ}

export Slanted (Subordination Precontact DualPrecontact Ext Closed Open embed)

-- Mathlib has the same brackets for the class of an element in a quotient.
@[inherit_doc] scoped notation:max (priority := high) "⟦" a "⟧" => Slanted.embed a
@[inherit_doc] scoped notation:max "◇[" R "] " u:max => Slanted.Subordination.dia R u
@[inherit_doc] scoped notation:max "■[" R "] " u:max => Slanted.Subordination.box R u
@[inherit_doc] scoped notation:max "▷[" R "] " u:max => Slanted.Precontact.rtri R u
@[inherit_doc] scoped notation:max "▶[" R "] " u:max => Slanted.Precontact.brtri R u
@[inherit_doc] scoped notation:max "◁[" R "] " u:max => Slanted.DualPrecontact.ltri R u
@[inherit_doc] scoped notation:max "◀[" R "] " u:max => Slanted.DualPrecontact.bltri R u

/-! ## Bounded lattices -/

-- On Mathlib's types, `≤` is to be found by Mathlib's own path.
attribute [instance 10] Slanted.BoundedLattice.toLE

section
variable [Lattice A] [BoundedOrder A]

instance (priority := 100) boundedLattice : Slanted.BoundedLattice A where
  toLE := Preorder.toLE
  top := ⊤
  bot := ⊥
  inf a b := a ⊓ b
  sup a b := a ⊔ b
  le_refl := le_refl
  le_trans _ _ _ := le_trans
  le_antisymm _ _ := le_antisymm
  le_top _ := le_top
  bot_le _ := bot_le
  inf_le_left _ _ := inf_le_left
  inf_le_right _ _ := inf_le_right
  le_inf _ _ _ := le_inf
  le_sup_left _ _ := le_sup_left
  le_sup_right _ _ := le_sup_right
  sup_le _ _ _ := sup_le

@[simp] theorem top_eq : (Slanted.BoundedLattice.top : A) = ⊤ := rfl
@[simp] theorem bot_eq : (Slanted.BoundedLattice.bot : A) = ⊥ := rfl
@[simp] theorem inf_eq (a b : A) : Slanted.BoundedLattice.inf a b = a ⊓ b := rfl
@[simp] theorem sup_eq (a b : A) : Slanted.BoundedLattice.sup a b = a ⊔ b := rfl

end

/-- The canonical extension is a lattice of Mathlib's. -/
instance extLattice [Slanted.BoundedLattice A] : Lattice (Ext A) where
  le := Slanted.BoundedLattice.toLE.le
  inf := Slanted.BoundedLattice.inf
  sup := Slanted.BoundedLattice.sup
  le_refl := Slanted.BoundedLattice.le_refl
  le_trans := Slanted.BoundedLattice.le_trans
  le_antisymm := Slanted.BoundedLattice.le_antisymm
  inf_le_left := Slanted.BoundedLattice.inf_le_left
  inf_le_right := Slanted.BoundedLattice.inf_le_right
  le_inf := Slanted.BoundedLattice.le_inf
  le_sup_left := Slanted.BoundedLattice.le_sup_left
  le_sup_right := Slanted.BoundedLattice.le_sup_right
  sup_le := Slanted.BoundedLattice.sup_le

instance extBoundedOrder [Slanted.BoundedLattice A] : BoundedOrder (Ext A) where
  top := Slanted.BoundedLattice.top
  bot := Slanted.BoundedLattice.bot
  le_top := Slanted.BoundedLattice.le_top
  bot_le := Slanted.BoundedLattice.bot_le

instance (priority := 100) distribLattice [DistribLattice A] [BoundedOrder A] :
    Slanted.DistribLattice A where
  toBoundedLattice := boundedLattice
  le_sup_inf a b c := DistribLattice.le_sup_inf a b c

instance extDistribLattice [Slanted.DistribLattice A] : DistribLattice (Ext A) where
  le_sup_inf := Slanted.Ext.distribLattice.le_sup_inf

/-! ## The base `boolean` -/

section
variable [BooleanAlgebra A]

instance (priority := 100) boolean : Slanted.BooleanAlgebra A where
  toDistribLattice := distribLattice
  compl a := aᶜ
  inf_compl_le_bot := BooleanAlgebra.inf_compl_le_bot
  top_le_sup_compl := BooleanAlgebra.top_le_sup_compl

-- Ours is `a ⊓ bᶜ`, which Mathlib's equals but need not unfold to.
attribute [instance 10] Slanted.instSDiff_slanted

@[simp] theorem boolean_himp (a b : A) : Slanted.HImp.himp a b = a ⇨ b :=
  (sup_comm aᶜ b).trans (BooleanAlgebra.himp_eq a b).symm

@[simp] theorem boolean_sdiff (a b : A) :
    Slanted.instSDiff_slanted.sdiff a b = a \ b :=
  (BooleanAlgebra.sdiff_eq a b).symm

@[simp] theorem boolean_compl (a : A) :
    (Slanted.BooleanAlgebra.toHasCompl (self := boolean)).compl a = aᶜ := rfl

end

section
variable [Slanted.BooleanAlgebra A]

instance (priority := 90) extBooleanAlgebra : BooleanAlgebra (Ext A) :=
  letI algebra : Slanted.BooleanAlgebra (Ext A) :=
    { toDistribLattice := Slanted.Ext.distribLattice
      compl := Slanted.Ext.compl
      inf_compl_le_bot _ := Slanted.himp_adjoint2.2 (Slanted.ge_of_eq Slanted.himp_bot)
      top_le_sup_compl _ := Slanted.coimp_adjoint2.2 (Slanted.le_of_eq Slanted.top_coimp) }
  { toDistribLattice := extDistribLattice
    top := Slanted.BoundedLattice.top
    bot := Slanted.BoundedLattice.bot
    le_top := Slanted.BoundedLattice.le_top
    bot_le := Slanted.BoundedLattice.bot_le
    compl := Slanted.Ext.compl
    himp := Slanted.Ext.himp
    sdiff := Slanted.Ext.sdiff
    inf_compl_le_bot := algebra.inf_compl_le_bot
    top_le_sup_compl := algebra.top_le_sup_compl
    sdiff_eq _ _ := Slanted.le_antisymm
      (Slanted.coimp_adjoint2.1 (Slanted.sdiff_le_iff.1 Slanted.le_rfl))
      (Slanted.sdiff_le_iff.2 (Slanted.coimp_adjoint2.2 Slanted.le_rfl))
    himp_eq _ _ := Eq.trans (Slanted.le_antisymm
      (Slanted.le_himp_iff.2 (Slanted.himp_adjoint1.2 Slanted.le_rfl))
      (Slanted.himp_adjoint1.1 (Slanted.le_himp_iff.1 Slanted.le_rfl))) Slanted.sup_comm }

end

end SlantedMathlib
