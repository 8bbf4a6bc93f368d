/-! ## Rewriting -/

namespace Rules
variable {A : Type ℓ} [BoundedLattice A]

theorem lattice_laws :
    (∀ u : Ext A, ⊥ ⊓ u = ⊥) ∧ (∀ u : Ext A, u ⊓ ⊥ = ⊥) ∧ (∀ u : Ext A, ⊤ ⊓ u = u) ∧
    (∀ u : Ext A, u ⊓ ⊤ = u) ∧ (∀ u : Ext A, u ⊓ u = u) ∧
    (∀ u : Ext A, ⊤ ⊔ u = ⊤) ∧ (∀ u : Ext A, u ⊔ ⊤ = ⊤) ∧ (∀ u : Ext A, ⊥ ⊔ u = u) ∧
    (∀ u : Ext A, u ⊔ ⊥ = u) ∧ (∀ u : Ext A, u ⊔ u = u) :=
  ⟨fun _ => inf_of_le_left bot_le, fun _ => inf_comm.trans (inf_of_le_left bot_le),
    fun _ => inf_comm.trans (inf_of_le_left le_top), fun _ => inf_of_le_left le_top,
    fun _ => inf_of_le_left le_rfl,
    fun _ => sup_of_le_left le_top, fun _ => sup_comm.trans (sup_of_le_left le_top),
    fun _ => sup_comm.trans (sup_of_le_left bot_le), fun _ => sup_of_le_left bot_le,
    fun _ => sup_of_le_left le_rfl⟩

theorem join_assoc (s : Bool) (u v w : Ext A) : join s (join s u v) w = join s u (join s v w) :=
  Le.antisymm (s := s)
    (join_le (join_le le_join_left (le_join_left.trans le_join_right))
      (le_join_right.trans le_join_right))
    (join_le (le_join_left.trans le_join_left)
      (join_le (le_join_right.trans le_join_left) le_join_right))

theorem sup_assoc (u v w : Ext A) : u ⊔ v ⊔ w = u ⊔ (v ⊔ w) := join_assoc true u v w
theorem inf_assoc (u v w : Ext A) : u ⊓ v ⊓ w = u ⊓ (v ⊓ w) := join_assoc false u v w

end Rules

/-- Applies the laws of bounds, repetition and negation, with those in the list. -/
scoped syntax "simplification" (" [" term,* "]")? : tactic

macro_rules
  | `(tactic| simplification $[[$more,*]]?) => do
    let more := (more.map (·.getElems)).getD #[]
    `(tactic| simp only [Rules.lattice_laws,
      Subordination.dia_absorbs_left, Subordination.box_absorbs_right,
      Precontact.rtri_absorbs_right, Precontact.brtri_absorbs_right,
      DualPrecontact.ltri_absorbs_left, DualPrecontact.bltri_absorbs_left, $[$more:term],*])

/-- Splits the joins on the left of `≤`. -/
scoped macro "splitting_joins" : tactic => `(tactic| simp only [sup_le_iff, and_assoc])

/-- Splits the meets on the right of `≤`. -/
scoped macro "splitting_meets" : tactic => `(tactic| simp only [le_inf_iff, and_assoc])

/-- Drops each `True` that a step has left. -/
scoped macro "drop_true" : tactic =>
  `(tactic| simp only [and_true, true_and, true_implies, implies_true])

/-- Moves brackets in meets and joins. -/
scoped macro "associativity" : tactic => `(tactic| simp only [Rules.sup_assoc, Rules.inf_assoc])
