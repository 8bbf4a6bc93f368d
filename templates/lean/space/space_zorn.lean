/-! ## Zorn's lemma, and prime filters -/

namespace Zorn
variable {α : Type ℓ} {C : (α → Prop) → Prop} {start s t : α → Prop}

/-- Inclusion. -/
def Sub (s t : α → Prop) : Prop := ∀ a, s a → t a

theorem Sub.trans {r : α → Prop} (h : Sub r s) (k : Sub s t) : Sub r t := fun a ha => k a (h a ha)
theorem Sub.antisymm (h : Sub s t) (k : Sub t s) : s = t := funext fun a => propext ⟨h a, k a⟩

open Classical in
/-- A larger member of `C`, if there is one. -/
noncomputable def next (C : (α → Prop) → Prop) (s : α → Prop) : α → Prop :=
  if h : ∃ t, C t ∧ Sub s t ∧ ¬Sub t s then choose h else s

theorem next_spec (C : (α → Prop) → Prop) (s : α → Prop) : Sub s (next C s) ∧ (C s → C (next C s)) ∧
    (Sub (next C s) s → ∀ t, C t → Sub s t → Sub t s) := by
  unfold next
  split
  next h =>
    have k := Classical.choose_spec h
    exact ⟨k.2.1, fun _ => k.1, fun l => absurd l k.2.2⟩
  next h => exact ⟨fun _ => id, id, fun _ t ht k => Logic.of_not_not fun l => h ⟨t, ht, k, l⟩⟩

/-- What `next` and unions make of `start`. -/
inductive Tower (C : (α → Prop) → Prop) (start : α → Prop) : (α → Prop) → Prop
  | step {s : α → Prop} : Tower C start s → Tower C start (next C s)
  | union (c : (α → Prop) → Prop) :
    (∀ s, c s → Tower C start s) → Tower C start fun a => start a ∨ ∃ s, c s ∧ s a

theorem Tower.start_sub (h : Tower C start s) : Sub start s := by
  induction h with
  | step _ ih => exact ih.trans (next_spec _ _).1
  | union => exact fun _ => .inl

theorem Tower.compare (hs : Tower C start s) (ht : Tower C start t)
    (gap : ∀ r, Tower C start r → Sub r t → r = t ∨ Sub (next C r) t) :
    Sub s t ∨ Sub (next C t) s := by
  induction hs with
  | step hs ih =>
    refine ih.elim (fun h => ?_) fun h => .inr (h.trans (next_spec _ _).1)
    exact (gap _ hs h).elim (fun e => .inr (e ▸ fun _ => id)) .inl
  | union c _ ih =>
    refine Classical.or_iff_not_imp_right.2 fun h a ha => ha.elim (ht.start_sub a) fun ⟨s, hs, k⟩ => ?_
    exact (ih s hs).resolve_right (fun l => h fun b hb => .inr ⟨s, hs, l b hb⟩) a k

theorem Tower.gap (ht : Tower C start t) :
    ∀ r, Tower C start r → Sub r t → r = t ∨ Sub (next C r) t := by
  induction ht with
  | step ht ih =>
    refine fun r hr h => (hr.compare ht ih).elim (fun k => .inr ?_) fun k => .inl (h.antisymm k)
    exact (ih r hr k).elim (fun e => e ▸ fun _ => id) fun l => l.trans (next_spec _ _).1
  | union c hc ih =>
    refine fun r hr h => Classical.or_iff_not_imp_right.2 fun k => h.antisymm fun a ha => ?_
    refine ha.elim (hr.start_sub a) fun ⟨s, hs, l⟩ => ?_
    refine (hr.compare (hc s hs) (ih s hs)).elim (fun m => ?_) fun m => m a ((next_spec _ _).1 a l)
    exact (ih s hs r hr m).resolve_right (fun n => k fun b hb => .inr ⟨s, hs, n b hb⟩) ▸ l

end Zorn

open Zorn in
/-- **Zorn's lemma**: a family of sets that holds the union of each of its nonempty chains has a
maximal member above each member. -/
theorem zorn {α : Type ℓ} (C : (α → Prop) → Prop) {start : α → Prop} (h : C start)
    (chains : ∀ c : (α → Prop) → Prop, c start → (∀ s, c s → C s) →
      (∀ s t, c s → c t → Sub s t ∨ Sub t s) → C fun a => ∃ s, c s ∧ s a) :
    ∃ m, C m ∧ Sub start m ∧ ∀ t, C t → Sub m t → Sub t m := by
  have member {s} (hs : Tower C start s) : C s := by
    induction hs with
    | step _ ih => exact (next_spec _ _).2.1 ih
    | union c hc ih =>
      have k := chains (fun s => s = start ∨ c s) (.inl rfl) (fun s hs => hs.elim (· ▸ h) (ih s)) <| by
        rintro s t (rfl | hs) (rfl | ht)
        · exact .inl fun _ => id
        · exact .inl (hc t ht).start_sub
        · exact .inr (hc s hs).start_sub
        · exact ((hc s hs).compare (hc t ht) (hc t ht).gap).imp_right (next_spec _ _).1.trans
      simpa only [exists_eq_or_imp] using k
  have last := Tower.union (C := C) (start := start) (Tower C start) fun _ => id
  exact ⟨_, member last, last.start_sub, (next_spec _ _).2.2 fun _ ha => .inr ⟨_, last.step, ha⟩⟩

/-- A filter that misses the bottom, and holds a join only if it holds an argument. -/
structure Signed.Filter.IsPrime {A : Type ℓ} [BoundedLattice A] (F : Filter true A) : Prop where
  bot_not_mem : ¬F.mem ⊥
  mem_or_mem {a b : A} : F.mem (a ⊔ b) → F.mem a ∨ F.mem b

/-- **The prime filter theorem**. -/
theorem exists_prime {A : Type ℓ} [DistribLattice A] (F : Filter true A) (I : Filter false A)
    (h : ¬F.Meets I) : ∃ P : Filter true A, P.IsPrime ∧ (∀ a, F.mem a → P.mem a) ∧ ¬P.Meets I := by
  obtain ⟨_, ⟨P, rfl, apart⟩, above, maximal⟩ :=
    zorn (fun s => ∃ G : Filter true A, G.mem = s ∧ ¬G.Meets I) ⟨F, rfl, h⟩ fun c hF hc total => by
      refine ⟨⟨fun a => ∃ s, c s ∧ s a, ⟨_, hF, F.top_mem⟩, ?_, ?_⟩, rfl, ?_⟩
      · rintro a b ⟨s, hs, ha⟩ k
        obtain ⟨G, rfl, _⟩ := hc s hs
        exact ⟨_, hs, G.mem_of_le ha k⟩
      · rintro a b ⟨s, hs, ha⟩ ⟨t, ht, hb⟩
        obtain ⟨G, rfl, _⟩ := hc s hs
        obtain ⟨H, rfl, _⟩ := hc t ht
        exact (total _ _ hs ht).elim (fun k => ⟨_, ht, H.meet_mem (k _ ha) hb⟩)
          fun k => ⟨_, hs, G.meet_mem ha (k _ hb)⟩
      · rintro ⟨a, ⟨s, hs, ha⟩, k⟩
        obtain ⟨G, rfl, hG⟩ := hc s hs
        exact hG ⟨a, ha, k⟩
  have outside (a : A) (ha : ¬P.mem a) : ∃ p, P.mem p ∧ I.mem (p ⊓ a) := Logic.of_not_not fun k =>
    let G : Filter true A :=
      { mem b := ∃ p, P.mem p ∧ p ⊓ a ≤ b
        top_mem := ⟨_, P.top_mem, le_top⟩
        mem_of_le hb l := hb.imp fun _ hp => ⟨hp.1, le_trans hp.2 l⟩
        meet_mem := fun ⟨p, hp, l⟩ ⟨q, hq, m⟩ => ⟨p ⊓ q, P.meet_mem hp hq,
          le_inf (le_trans (inf_le_inf inf_le_left le_rfl) l) (le_trans (inf_le_inf inf_le_right le_rfl) m)⟩ }
    ha <| maximal G.mem ⟨G, rfl, fun ⟨_, ⟨p, hp, l⟩, hb⟩ => k ⟨p, hp, I.mem_of_le hb l⟩⟩
      (fun p hp => ⟨p, hp, inf_le_left⟩) a ⟨_, P.top_mem, inf_le_right⟩
  refine ⟨P, ⟨fun k => apart ⟨_, k, I.top_mem⟩, fun {a b} k => Logic.of_not_not fun l => ?_⟩, above, apart⟩
  obtain ⟨p, hp, hpa⟩ := outside a (Logic.of_not_or l).1
  obtain ⟨q, hq, hqb⟩ := outside b (Logic.of_not_or l).2
  refine apart ⟨p ⊓ q ⊓ (a ⊔ b), P.meet_mem (P.meet_mem hp hq) k, I.mem_of_le (I.meet_mem hpa hqb) ?_⟩
  exact le_trans (le_of_eq (inf_sup_left ..))
    (sup_le_sup (inf_le_inf inf_le_left le_rfl) (inf_le_inf inf_le_right le_rfl))
