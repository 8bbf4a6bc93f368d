/-! ## Contact -/

/-- What sets a line apart from the real one. -/
structure Layout where
  /-- The points across which nothing touches. -/
  gaps : List Nat := []
  /-- Whether every point is a gap. -/
  scattered : Bool := false
  /-- A region with the first point touches one with the second. -/
  arrows : List (Nat × Nat) := []

namespace Layout
open Region
variable (L : Layout) {a b : Region} {z : Rat}

/-- Nothing touches across this point. -/
def IsGap (z : Rat) : Prop := L.scattered = true ∨ ∃ i ∈ L.gaps, z = (i : Rat)

/-- The point lies in the region, or is an end of it. -/
def Near (a : Region) (z : Rat) : Prop := a.has z ∨ ¬L.IsGap z ∧ a.before z

/-- The point is near the region, or an arrow leads to it from there. -/
def Reaches (a : Region) (z : Rat) : Prop :=
  L.Near a z ∨ ∃ p ∈ L.arrows, z = (p.2 : Rat) ∧ L.Near a p.1

/-- The regions have a point in common, their ends included, or an arrow joins them. -/
def Touch (a b : Region) : Prop := ∃ z, L.Reaches a z ∧ L.Near b z

theorem near_sup : L.Near (a ⊔ b) z ↔ L.Near a z ∨ L.Near b z := by simp [Near]; grind

theorem touch_sup_right (a b c : Region) : L.Touch a (b ⊔ c) ↔ L.Touch a b ∨ L.Touch a c := by
  simp only [Touch, near_sup]; grind

/-- Contact on the line. -/
def precontact : Precontact Region where
  rel := L.Touch
  C1 a b h := by constructor <;> rintro rfl <;> simp [Touch, Reaches, Near] at h
  C2 := L.touch_sup_right
  C3 a b c := by simp only [Touch, Reaches, near_sup]; grind

theorem touch_mono {c d : Region} (h : L.Touch a b) (k : a ≤ c) (l : b ≤ d) : L.Touch c d := by
  rw [← sup_of_le_left k, ← sup_of_le_left l]
  exact (L.precontact.C3 ..).2 (.inr ((L.precontact.C2 ..).2 (.inr h)))

/-- One region lies well inside another: it does not touch the complement. -/
def subordination : Subordination Region where
  rel a b := ¬L.Touch a bᶜ
  S1 := ⟨fun h => (L.precontact.C1 _ _ h).1 rfl, fun h => (L.precontact.C1 _ _ h).2 compl_top⟩
  S2 a b c := by simp only [compl_inf, touch_sup_right]; grind
  S3 a b c h k l := ((L.precontact.C3 ..).1 l).elim h k
  S4 a b c d h k l m := k (L.touch_mono m h fun x p q => p (l x q))

/-- The complements touch. -/
def dualPrecontact : DualPrecontact Region where
  rel a b := L.Touch aᶜ bᶜ
  D1 a b h := by
    have := L.precontact.C1 _ _ h
    constructor <;> rintro rfl <;> simp at this
  D2 a b c := by rw [compl_inf]; exact L.precontact.C2 ..
  D3 a b c := by rw [compl_inf]; exact L.precontact.C3 ..

/-! ## The laws of the line -/

theorem atomless (_ : Layout) (a : Region) (h : a ≠ ⊥) : ∃ b : Region, b ≠ ⊥ ∧ b ≤ a ∧ b ≠ a := by
  obtain ⟨⟨x, hx⟩, l, hl⟩ := And.intro (ne_bot.1 h) a.steps
  obtain ⟨u, v, k⟩ := room l x
  have inside (y) (p : x ≤ y) (q : y ≤ v) : a.has y := (hl x y p (by grind)).1 hx
  refine ⟨interval x v, ne_bot.2 ⟨x, by grind [interval]⟩,
    fun y m => inside y m.1 (by grind [interval]), fun e => ?_⟩
  have := inside v (by grind) (by grind)
  grind [interval]

theorem reflexive (a : Region) (h : a ≠ ⊥) : L.Touch a a :=
  (ne_bot.1 h).elim fun z h => ⟨z, .inl (.inl h), .inl h⟩

theorem symmetric (both : ∀ p ∈ L.arrows, (p.2, p.1) ∈ L.arrows) (a b : Region) :
    L.Touch a b → L.Touch b a := by
  rintro ⟨z, h | ⟨p, hp, rfl, h⟩, k⟩
  · exact ⟨z, .inl k, h⟩
  · exact ⟨p.1, .inr ⟨_, both p hp, rfl, k⟩, h⟩

theorem connected (whole : L.scattered = false ∧ L.gaps = []) (a : Region)
    (h : a ≠ ⊥ ∧ a ≠ ⊤) : L.Touch a aᶜ := by
  refine Classical.byContradiction fun apart => ?_
  obtain ⟨⟨x, hx⟩, y, hy⟩ := And.intro (ne_bot.1 h.1) (ne_top h.2)
  refine hy ((constant (fun z => ?_) x y).1 hx)
  have : ¬(L.Near a z ∧ L.Near aᶜ z) := fun k => apart ⟨z, .inl k.1, k.2⟩
  simp [Near, IsGap, whole] at this
  grind

theorem same (a b : Region) : L.Touch a b ↔ L.Touch a b := .rfl

theorem overlapping (all : L.scattered = true ∧ L.arrows = []) (a b : Region) :
    L.Touch a b → a ⊓ b ≠ ⊥ := by
  simp [Touch, Reaches, Near, IsGap, all, ne_bot]

/-- A point that a region does not reach has a neighbourhood that the region does not touch. -/
theorem around (far : ¬L.Reaches a z) : ∃ b, ¬L.Touch a b ∧ ¬L.Near bᶜ z := by
  obtain ⟨l, hl⟩ := a.steps
  obtain ⟨u, v, hu, hv, clear⟩ := room (l ++ L.arrows.map fun p => (p.2 : Rat)) z
  have cuts (c) (h : c ∈ l) := clear c (List.mem_append_left _ h)
  have marks (p) (h : p ∈ L.arrows) := clear _ (List.mem_append_right _ (List.mem_map_of_mem h))
  have away : ¬L.Near a z := fun h => far (.inl h)
  have within (w : Rat) (p : u ≤ w) (q : w ≤ v) (side : L.IsGap z → z ≤ w) : ¬L.Reaches a w := by
    by_cases same : w = z
    · exact same ▸ far
    have smooth := before_of_not_cut (z := w) hl (by grind)
    have right (h : z ≤ w) := hl z w h (by grind)
    have left (h : w < z) := before_iff hl h (by grind)
    rintro (h | ⟨r, hr, h, _⟩)
    · unfold Near at h away; grind
    · have := marks r hr; grind
  obtain ⟨s, hs⟩ : ∃ s, L.IsGap z ∧ s = z ∨ ¬L.IsGap z ∧ s = u := by
    by_cases h : L.IsGap z <;> simp [h]
  refine ⟨interval s v, fun ⟨w, h, k⟩ => ?_, ?_⟩
  · have : s ≤ w ∧ w ≤ v := by rw [Near, before_interval] at k; grind [interval]
    exact within w (by grind) this.2 (by grind) h
  · simp only [Near, before_compl, before_interval, has_compl]; grind [interval]

theorem extensional (a : Region) (h : a ≠ ⊤) : ∃ b : Region, b ≠ ⊥ ∧ ¬L.Touch a b := by
  obtain ⟨⟨x, hx⟩, l, hl⟩ := And.intro (ne_top h) a.steps
  obtain ⟨u, v, hu, hv, clear⟩ := room (l ++ L.arrows.map fun p => (p.2 : Rat)) x
  have cuts (c) (h : c ∈ l) := clear c (List.mem_append_left _ h)
  have far : ¬L.Reaches a v := by
    have smooth := before_of_not_cut (z := v) hl (by grind)
    have same := hl x v (by grind) (by grind)
    rintro (h | ⟨p, hp, h, _⟩)
    · unfold Near at h; grind
    · have := clear _ (List.mem_append_right _ (List.mem_map_of_mem hp)); grind
  obtain ⟨b, apart, inside⟩ := L.around far
  exact ⟨b, ne_bot.2 ⟨v, by simp [Near] at inside; exact inside.1⟩, apart⟩

theorem coextensional (a : Region) (h : a ≠ ⊤) : ∃ b : Region, b ≠ ⊥ ∧ ¬L.Touch b a := by
  obtain ⟨b, some, apart⟩ := extensional { L with arrows := L.arrows.map Prod.swap } a h
  refine ⟨b, some, ?_⟩
  rintro ⟨z, h | ⟨p, hp, rfl, h⟩, k⟩
  · exact apart ⟨z, .inl k, h⟩
  · exact apart ⟨p.1, .inr ⟨p.swap, List.mem_map_of_mem hp, rfl, k⟩, h⟩

/-- A region that `a` does not touch can grow around any finitely many points that `a` does not reach. -/
theorem cushion (h : ¬L.Touch a b) (l : List Rat) :
    ∃ c, b ≤ c ∧ ¬L.Touch a c ∧ ∀ z ∈ l, L.Near cᶜ z → L.Reaches a z := by
  induction l with
  | nil => exact ⟨b, le_rfl, h, by simp⟩
  | cons z l ih =>
    obtain ⟨c, le, apart, rest⟩ := ih
    by_cases far : L.Reaches a z
    · exact ⟨c, le, apart, by grind⟩
    obtain ⟨d, hd, inside⟩ := L.around far
    refine ⟨c ⊔ d, le_trans le le_sup_left, by rw [touch_sup_right]; grind, ?_⟩
    simp only [Near, has_compl, has_sup, before_compl, before_sup] at *
    grind

/-- A region separates two that do not touch, unless two arrows lead from the one to the other. -/
theorem separable_iff : (∃ c : Region, ¬L.Touch a c ∧ ¬L.Touch cᶜ b) ↔ ¬L.Touch a b ∧
    ¬∃ p ∈ L.arrows, ∃ q ∈ L.arrows, p.2 = q.1 ∧ L.Near a p.1 ∧ L.Near b q.2 := by
  constructor
  · rintro ⟨c, h, k⟩
    have either (z : Rat) : L.Near c z ∨ L.Near cᶜ z := (Classical.em (c.has z)).imp .inl .inl
    refine ⟨fun ⟨z, l, m⟩ => ?_, fun ⟨p, hp, q, hq, e, l, m⟩ => ?_⟩
    · exact (either z).elim (fun n => h ⟨z, l, n⟩) fun n => k ⟨z, .inl n, m⟩
    · exact (either p.2).elim (fun n => h ⟨_, .inr ⟨p, hp, rfl, l⟩, n⟩)
        fun n => k ⟨_, .inr ⟨q, hq, rfl, e ▸ n⟩, m⟩
  rintro ⟨h, far⟩
  obtain ⟨l, hl⟩ := b.steps
  obtain ⟨c, le, apart, rest⟩ := L.cushion h (l ++ L.arrows.map fun p => (p.1 : Rat))
  refine ⟨c, apart, ?_⟩
  rintro ⟨z, k | ⟨q, hq, rfl, k⟩, near⟩
  · by_cases cut : z ∈ l
    · exact h ⟨z, rest z (List.mem_append_left _ cut) k, near⟩
    have smooth := before_of_not_cut hl cut
    rw [← sup_of_le_left le] at k
    simp only [Near, has_compl, has_sup, before_compl, before_sup] at k near
    grind
  · rcases rest _ (List.mem_append_right _ (List.mem_map_of_mem hq)) k with k | ⟨p, hp, e, k⟩
    · exact h ⟨_, .inr ⟨q, hq, rfl, k⟩, near⟩
    · exact far ⟨p, hp, q, hq, Rat.natCast_inj.1 e.symm, k, near⟩

theorem normal
    (transitive : ∀ p ∈ L.arrows, ∀ q ∈ L.arrows, p.2 = q.1 → p.1 = q.2 ∨ (p.1, q.2) ∈ L.arrows)
    (a b : Region) (h : ¬L.Touch a b) : ∃ c : Region, ¬L.Touch a c ∧ ¬L.Touch cᶜ b :=
  L.separable_iff.2 ⟨h, fun ⟨p, hp, q, hq, e, k, l⟩ => (transitive p hp q hq e).elim
    (fun e => h ⟨_, .inl (e ▸ k), l⟩) fun e => h ⟨_, .inr ⟨_, e, rfl, k⟩, l⟩⟩

/-! ## The same laws, as they are stated of a subordination -/

theorem S5 (a b : Region) (h : ¬L.Touch a bᶜ) : a ≤ b := fun z k =>
  Classical.byContradiction fun l => h ⟨z, .inl (.inl k), .inl l⟩

theorem S6 (both : ∀ p ∈ L.arrows, (p.2, p.1) ∈ L.arrows) (a b : Region) :
    ¬L.Touch a bᶜ → ¬L.Touch bᶜ a :=
  mt (L.symmetric both _ _)

theorem S7
    (transitive : ∀ p ∈ L.arrows, ∀ q ∈ L.arrows, p.2 = q.1 → p.1 = q.2 ∨ (p.1, q.2) ∈ L.arrows)
    (a b : Region) (h : ¬L.Touch a bᶜ) : ∃ c : Region, ¬L.Touch a cᶜ ∧ ¬L.Touch c bᶜ :=
  let ⟨c, k⟩ := L.normal transitive a bᶜ h
  ⟨cᶜ, by rwa [compl_compl]⟩

theorem S8 (a : Region) (h : a ≠ ⊥) : ∃ b : Region, b ≠ ⊥ ∧ ¬L.Touch b aᶜ :=
  L.coextensional aᶜ fun e => h (by rw [← compl_compl a, e, compl_top])

theorem remainder (a b : Region) (h : ¬a ≤ b) : ∃ c : Region, c ≠ ⊥ ∧ c ≤ a ∧ ¬L.Touch c b := by
  obtain ⟨c, some, inside⟩ := L.S8 (a ⊓ bᶜ) fun e =>
    h fun x p => Classical.byContradiction fun q => ne_bot.2 ⟨x, And.intro p q⟩ e
  exact ⟨c, some, le_trans (L.S5 _ _ inside) inf_le_left,
    fun k => inside (L.touch_mono k le_rfl fun _ p q => q.2 p)⟩

end Layout
