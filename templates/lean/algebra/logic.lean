/-! ## Logic

The classical laws by which a condition is put into clause form. -/

namespace Logic

variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem of_not_not (h : ¬¬p) : p := Classical.byContradiction h

theorem or_of_imp (h : p → q) : ¬p ∨ q :=
  (Classical.em p).elim (fun hp => Or.inr (h hp)) Or.inl

theorem of_not_and (h : ¬(p ∧ q)) : p → ¬q := fun hp hq => h ⟨hp, hq⟩

theorem of_not_or (h : ¬(p ∨ q)) : ¬p ∧ ¬q := ⟨fun hp => h (Or.inl hp), fun hq => h (Or.inr hq)⟩

theorem of_not_imp (h : ¬(p → q)) : p ∧ ¬q :=
  ⟨of_not_not fun hp => h fun hp' => absurd hp' hp, fun hq => h fun _ => hq⟩

theorem of_not_exists (h : ¬∃ x, P x) : ∀ x, ¬P x := fun x hx => h ⟨x, hx⟩

theorem of_not_forall (h : ¬∀ x, P x) : ∃ x, ¬P x :=
  of_not_not fun hn => h fun x => of_not_not (of_not_exists hn x)

end Logic
