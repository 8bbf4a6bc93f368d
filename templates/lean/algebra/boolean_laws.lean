/-! ### Everyday laws of Boolean algebra

They have Mathlib's names. `simp` moves complements inwards and drops bounds; add `inf_sup_left` and
`inf_sup_right`, or their duals, to multiply out. -/

@[simp] theorem compl_compl (a : A) : aᶜᶜ = a := le_antisymm (compl_le_comm.1 le_rfl) (le_compl_comm.1 le_rfl)

@[simp] theorem compl_sup : (a ⊔ b)ᶜ = aᶜ ⊓ bᶜ :=
  le_antisymm (le_inf (compl_le_compl le_sup_left) (compl_le_compl le_sup_right))
    (le_compl_comm.1 (sup_le (le_compl_comm.1 inf_le_left) (le_compl_comm.1 inf_le_right)))

@[simp] theorem compl_inf : (a ⊓ b)ᶜ = aᶜ ⊔ bᶜ := by
  rw [← compl_compl (aᶜ ⊔ bᶜ), compl_sup, compl_compl, compl_compl]

@[simp] theorem compl_top : (⊤ : A)ᶜ = ⊥ := le_antisymm (compl_le_comm.1 le_top) bot_le
@[simp] theorem compl_bot : (⊥ : A)ᶜ = ⊤ := le_antisymm le_top (le_compl_comm.1 bot_le)
@[simp] theorem inf_compl_eq_bot : a ⊓ aᶜ = ⊥ := le_antisymm (BooleanAlgebra.inf_compl_le_bot a) bot_le
@[simp] theorem compl_inf_eq_bot : aᶜ ⊓ a = ⊥ := inf_comm.trans inf_compl_eq_bot
@[simp] theorem sup_compl_eq_top : a ⊔ aᶜ = ⊤ := le_antisymm le_top (BooleanAlgebra.top_le_sup_compl a)
@[simp] theorem compl_sup_eq_top : aᶜ ⊔ a = ⊤ := sup_comm.trans sup_compl_eq_top
@[simp] theorem inf_top_eq (a : A) : a ⊓ ⊤ = a := inf_of_le_left le_top
@[simp] theorem top_inf_eq (a : A) : ⊤ ⊓ a = a := inf_comm.trans (inf_top_eq a)
@[simp] theorem sup_bot_eq (a : A) : a ⊔ ⊥ = a := sup_of_le_left bot_le
@[simp] theorem bot_sup_eq (a : A) : ⊥ ⊔ a = a := sup_comm.trans (sup_bot_eq a)
@[simp] theorem bot_inf_eq (a : A) : ⊥ ⊓ a = ⊥ := inf_of_le_left bot_le
@[simp] theorem inf_bot_eq (a : A) : a ⊓ ⊥ = ⊥ := inf_comm.trans (bot_inf_eq a)
@[simp] theorem top_sup_eq (a : A) : ⊤ ⊔ a = ⊤ := sup_of_le_left le_top
@[simp] theorem sup_top_eq (a : A) : a ⊔ ⊤ = ⊤ := sup_comm.trans (top_sup_eq a)
@[simp] theorem inf_idem (a : A) : a ⊓ a = a := inf_of_le_left le_rfl
@[simp] theorem sup_idem (a : A) : a ⊔ a = a := sup_of_le_left le_rfl

@[simp] theorem compl_le_compl_iff_le : aᶜ ≤ bᶜ ↔ b ≤ a := by rw [le_compl_comm, compl_compl]

theorem inf_sup_right (a b c : A) : (a ⊔ b) ⊓ c = a ⊓ c ⊔ b ⊓ c := by
  rw [inf_comm, inf_sup_left, inf_comm (a := c), inf_comm (a := c)]

theorem sup_inf_right (a b c : A) : a ⊓ b ⊔ c = (a ⊔ c) ⊓ (b ⊔ c) := by
  rw [sup_comm, sup_inf_left, sup_comm (a := c), sup_comm (a := c)]

theorem sdiff_eq : a \ b = a ⊓ bᶜ := rfl
