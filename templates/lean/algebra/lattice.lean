/-! ## Bounded lattices -/

/-- A bounded lattice. -/
class BoundedLattice (A : Type ℓ) extends LE A where
  /-- The greatest element, `⊤`. -/
  top : A
  /-- The least element, `⊥`. -/
  bot : A
  /-- The meet, `a ⊓ b`. -/
  inf : A → A → A
  /-- The join, `a ⊔ b`. -/
  sup : A → A → A
  le_refl (a : A) : a ≤ a
  le_trans (a b c : A) : a ≤ b → b ≤ c → a ≤ c
  le_antisymm (a b : A) : a ≤ b → b ≤ a → a = b
  le_top (a : A) : a ≤ top
  bot_le (a : A) : bot ≤ a
  inf_le_left (a b : A) : inf a b ≤ a
  inf_le_right (a b : A) : inf a b ≤ b
  le_inf (a b c : A) : a ≤ b → a ≤ c → a ≤ inf b c
  le_sup_left (a b : A) : a ≤ sup a b
  le_sup_right (a b : A) : b ≤ sup a b
  sup_le (a b c : A) : a ≤ c → b ≤ c → sup a b ≤ c

@[inherit_doc] scoped notation "⊤" => BoundedLattice.top
@[inherit_doc] scoped notation "⊥" => BoundedLattice.bot
@[inherit_doc] scoped infixl:69 " ⊓ " => BoundedLattice.inf
@[inherit_doc] scoped infixl:68 " ⊔ " => BoundedLattice.sup

section
variable {A : Type ℓ} [BoundedLattice A] {a b c d : A}

theorem le_rfl : a ≤ a := BoundedLattice.le_refl a
theorem le_trans (h : a ≤ b) (k : b ≤ c) : a ≤ c := BoundedLattice.le_trans a b c h k
theorem le_antisymm (h : a ≤ b) (k : b ≤ a) : a = b := BoundedLattice.le_antisymm a b h k
theorem le_top : a ≤ ⊤ := BoundedLattice.le_top a
theorem bot_le : ⊥ ≤ a := BoundedLattice.bot_le a
theorem inf_le_left : a ⊓ b ≤ a := BoundedLattice.inf_le_left a b
theorem inf_le_right : a ⊓ b ≤ b := BoundedLattice.inf_le_right a b
theorem le_inf (h : a ≤ b) (k : a ≤ c) : a ≤ b ⊓ c := BoundedLattice.le_inf a b c h k
theorem le_sup_left : a ≤ a ⊔ b := BoundedLattice.le_sup_left a b
theorem le_sup_right : b ≤ a ⊔ b := BoundedLattice.le_sup_right a b
theorem sup_le (h : a ≤ c) (k : b ≤ c) : a ⊔ b ≤ c := BoundedLattice.sup_le a b c h k
theorem le_of_eq (h : a = b) : a ≤ b := h ▸ le_rfl
theorem ge_of_eq (h : a = b) : b ≤ a := le_of_eq h.symm

theorem le_antisymm_iff : a = b ↔ a ≤ b ∧ b ≤ a :=
  ⟨fun h => ⟨le_of_eq h, ge_of_eq h⟩, fun h => le_antisymm h.1 h.2⟩

theorem sup_le_iff : a ⊔ b ≤ c ↔ a ≤ c ∧ b ≤ c :=
  ⟨fun h => ⟨le_trans le_sup_left h, le_trans le_sup_right h⟩, fun h => sup_le h.1 h.2⟩

theorem le_inf_iff : a ≤ b ⊓ c ↔ a ≤ b ∧ a ≤ c :=
  ⟨fun h => ⟨le_trans h inf_le_left, le_trans h inf_le_right⟩, fun h => le_inf h.1 h.2⟩

theorem inf_le_inf (h : a ≤ b) (k : c ≤ d) : a ⊓ c ≤ b ⊓ d :=
  le_inf (le_trans inf_le_left h) (le_trans inf_le_right k)

theorem sup_le_sup (h : a ≤ b) (k : c ≤ d) : a ⊔ c ≤ b ⊔ d :=
  sup_le (le_trans h le_sup_left) (le_trans k le_sup_right)

theorem inf_comm : a ⊓ b = b ⊓ a :=
  le_antisymm (le_inf inf_le_right inf_le_left) (le_inf inf_le_right inf_le_left)

theorem sup_comm : a ⊔ b = b ⊔ a :=
  le_antisymm (sup_le le_sup_right le_sup_left) (sup_le le_sup_right le_sup_left)

theorem inf_of_le_left (h : a ≤ b) : a ⊓ b = a := le_antisymm inf_le_left (le_inf le_rfl h)
theorem sup_of_le_left (h : b ≤ a) : a ⊔ b = a := le_antisymm (sup_le le_rfl h) le_sup_left

theorem inf_le_comm : a ⊓ b ≤ c ↔ b ⊓ a ≤ c := iff_of_eq (congrArg (· ≤ c) inf_comm)
theorem le_sup_comm : c ≤ a ⊔ b ↔ c ≤ b ⊔ a := iff_of_eq (congrArg (c ≤ ·) sup_comm)

end
