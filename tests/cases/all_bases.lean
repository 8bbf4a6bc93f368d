-- A user's file, for the theories of `on_each_base` in tests/projects.rs.
open Slanted

example {A : Type} [HeytingAlgebra A] (R : Subordination A) (h : Slanted.Extends.t_axiom R) :
    Slanted.Normal.t_condition R := (Slanted.Normal.t_correspondence R).1 h

example {A B : Type} [CoheytingAlgebra A] [BooleanAlgebra B] (a : A) (b : B) :
    aᶜ = ⊤ \ a ∧ b ⇨ b = bᶜ ⊔ b := ⟨rfl, rfl⟩

example {A : Type} [HeytingAlgebra A] (a : A) : aᶜ = a ⇨ ⊥ := rfl
example {A : Type} [DeMorganAlgebra A] (u : Ext A) : uᶜᶜ = u := Base.DeMorgan.neg_neg
