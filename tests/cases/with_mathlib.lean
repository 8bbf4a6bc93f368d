-- Mathlib's algebras, in the theories of `on_each_base` in tests/projects.rs. Lean must reject the last line.
variable {A : Type}

example [Lattice A] [BoundedOrder A] (R : Subordination A) (u : Ext A) (a : A) : ◇[R] (u ⊓ ⟦a⟧) ≤ ◇[R] u ⊔ ⊥ :=
  le_trans (R.dia_mono inf_le_left) le_sup_left

example [CoheytingAlgebra A] (R : Subordination A) (h : Slanted.Heyting.c_axiom R) (a b : A) : R a b → R (￢b) (￢a) := by
  have k := (Slanted.Heyting.c_correspondence R).1 h a b
  simpa only [coheyting_compl] using k

example [BiheytingAlgebra A] (R : Subordination A) (h : Slanted.Rules.c_axiom R) (a b : A) : R a b → R bᶜ aᶜ := by
  simpa using (Slanted.Rules.c_correspondence R).1 h a b

example [BooleanAlgebra A] (R : Subordination A) (h : Slanted.Extends.c_axiom R) (a b : A) : R a b → R bᶜ aᶜ := by
  simpa using (Slanted.Extends.c_correspondence R).1 h a b

example [BooleanAlgebra A] (R : Subordination A) : Slanted.Place.c_axiom R ↔ Slanted.Boolean.c_axiom R :=
  (Slanted.Place.c_correspondence R).trans (Slanted.Boolean.c_correspondence R).symm

example [BooleanAlgebra A] (a b : A) : a \ b = a ⊓ bᶜ := BooleanAlgebra.sdiff_eq a b

example [BooleanAlgebra A] (R : Subordination A) (h : Slanted.Place.k_axiom R) : Slanted.Place.k_condition R := by
  have k := (Slanted.Place.k_correspondence R).1 h
  simp only [Slanted.Place.k_condition, boolean_sdiff] at k ⊢
  exact k

-- Mathlib has these brackets for quotients.
example [Lattice A] [BoundedOrder A] (R : Subordination A) (a : A) (h : R a a) : ◇[R] ⟦a⟧ ≤ ⟦a⟧ := R.dia_iff.2 h

-- The extension has the base's connectives, and they are those of the exported axioms.
example [DistribLattice A] [BoundedOrder A] : DistribLattice (Ext A) := inferInstance

example [HeytingAlgebra A] (R : Subordination A) (h : Slanted.Extends.i_axiom R) (p q : A) :
    ■[R] (⟦p⟧ ⇨ ⟦q⟧) ⊓ ■[R] ⟦p⟧ ≤ ■[R] ⟦q⟧ := le_himp_iff.1 (h p q)

example [HeytingAlgebra A] (R : Subordination A) (h : Slanted.Extends.n_axiom R) (p q : A) :
    (■[R] ⟦p⟧)ᶜ ⊓ ⟦q⟧ᶜ ≤ (◇[R] ⟦q⟧)ᶜᶜ := h p q

example [CoheytingAlgebra A] (R : Subordination A) (h : Slanted.Heyting.k_axiom R) (p q : A) :
    ◇[R] ⟦p⟧ ≤ ◇[R] ⟦q⟧ ⊔ ◇[R] (⟦p⟧ \ ⟦q⟧) := sdiff_le_iff.1 (h p q)

example [CoheytingAlgebra A] (R : Subordination A) (h : Slanted.Heyting.n_axiom R) (p q : A) :
    ￢(■[R] ⟦p⟧) ⊓ ￢⟦q⟧ ≤ ￢￢(◇[R] ⟦q⟧) := h p q

example [BiheytingAlgebra A] (R : Subordination A) (h : Slanted.Rules.i_axiom R) (k : Slanted.Rules.k_axiom R) (p q : A) :
    ■[R] (⟦p⟧ ⇨ ⟦q⟧) ≤ ■[R] ⟦p⟧ ⇨ ■[R] ⟦q⟧ ∧ ◇[R] ⟦p⟧ \ ◇[R] ⟦q⟧ ≤ ◇[R] (⟦p⟧ \ ⟦q⟧) := ⟨h p q, k p q⟩

example [BooleanAlgebra A] (R : Subordination A) (h : Slanted.Place.n_axiom R) (p q : A) :
    (■[R] ⟦p⟧)ᶜ ⊓ ⟦q⟧ᶜ ≤ ◇[R] ⟦q⟧ := compl_compl (◇[R] ⟦q⟧) ▸ h p q

example [BooleanAlgebra A] (R : Subordination A) (h : Slanted.Place.i_axiom R) (k : Slanted.Place.k_axiom R) (p q : A) :
    ■[R] (⟦p⟧ ⇨ ⟦q⟧) ⊓ ■[R] ⟦p⟧ ≤ ■[R] ⟦q⟧ ∧ ◇[R] ⟦p⟧ ≤ ◇[R] ⟦q⟧ ⊔ ◇[R] (⟦p⟧ \ ⟦q⟧) :=
  ⟨le_himp_iff.1 (h p q), sdiff_le_iff.1 (k p q)⟩

example [Slanted.DeMorganAlgebra A] (R : Subordination A) (h : Slanted.Boolean.n_axiom R) (p q : A) :
    (■[R] ⟦p⟧)ᶜ ⊓ ⟦q⟧ᶜ ≤ (◇[R] ⟦q⟧)ᶜᶜ := h p q

example [DistribLattice A] [BoundedOrder A] (f : DiamondPN A) (b : A) : f ⊥ b = ⊥ := f.map_bot1 b
example [HeytingAlgebra A] (R : Subordination A) : Prop := Slanted.Place.c_axiom R
