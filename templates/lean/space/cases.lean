/-! ## Arguments by cases

The rules by which a proof takes a formula, or its negation, apart. -/

namespace Cases
variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem clash (h : p) (k : ¬p) : False := k h
theorem not_true (h : ¬True) : False := h trivial
theorem not_not (h : ¬¬p) : p := Logic.of_not_not h
theorem not_not_intro (h : p) : ¬¬p := fun k => k h
theorem not_forall (h : ¬∀ x, P x) : ∃ x, ¬P x := Logic.of_not_forall h
theorem not_exists (h : ¬∃ x, P x) : ∀ x, ¬P x := Logic.of_not_exists h
theorem witness (h : ∃ x, P x) (k : ∀ x, P x → False) : False := h.elim k
theorem counterexample (h : ¬∀ x, P x) (k : ∀ x, ¬P x → False) : False := (not_forall h).elim k
theorem along (h : p) (e : p ↔ q) : q := e.1 h
theorem against (h : ¬p) (e : p ↔ q) : ¬q := mt e.2 h
theorem both_ways : (p ↔ q) ↔ (p → q) ∧ (q → p) := ⟨fun h => ⟨h.1, h.2⟩, fun h => ⟨h.1, h.2⟩⟩

theorem and_intro (h : p) (k : q) : p ∧ q := ⟨h, k⟩
theorem and_left (h : p ∧ q) : p := h.1
theorem and_right (h : p ∧ q) : q := h.2
theorem and_not_left (h : ¬(p ∧ q)) (k : p) : ¬q := fun l => h ⟨k, l⟩
theorem and_not_right (h : ¬(p ∧ q)) (k : q) : ¬p := fun l => h ⟨l, k⟩

theorem or_intro (h : ¬p) (k : ¬q) : ¬(p ∨ q) := fun l => l.elim h k
theorem or_left (h : ¬(p ∨ q)) : ¬p := (Logic.of_not_or h).1
theorem or_right (h : ¬(p ∨ q)) : ¬q := (Logic.of_not_or h).2
theorem or_not_left (h : p ∨ q) (k : ¬p) : q := h.resolve_left k
theorem or_not_right (h : p ∨ q) (k : ¬q) : p := h.resolve_right k

theorem imp_intro (h : p) (k : ¬q) : ¬(p → q) := fun l => k (l h)
theorem imp_left (h : ¬(p → q)) : p := (Logic.of_not_imp h).1
theorem imp_right (h : ¬(p → q)) : ¬q := (Logic.of_not_imp h).2
theorem imp_not_left (h : p → q) (k : p) : q := h k
theorem imp_not_right (h : p → q) (k : ¬q) : ¬p := mt h k

variable {A : Type ℓ} [BoundedLattice A] {x y : Point A} {u v : Ext A}

theorem through (e : u = v) (h : x ∈ u ↔ q) : x ∈ v ↔ q := e ▸ h

theorem same_point : x = y ↔ x ≤ y ∧ y ≤ x :=
  ⟨fun h => ⟨Point.le_of_eq h, Point.le_of_eq h.symm⟩, fun h => Point.antisymm h.1 h.2⟩

end Cases
