/-! ## Regions -/

/-- The set does not change between two points that no cut parts. A cut belongs to its right side. -/
def Steps (cuts : List Rat) (s : Rat → Prop) : Prop :=
  ∀ x y, x ≤ y → (∀ c ∈ cuts, c ≤ x ∨ y < c) → (s x ↔ s y)

/-- A finite union of intervals of the rational line. -/
structure Region where
  /-- Its points. Each interval has its left end, and lacks its right one. -/
  has : Rat → Prop
  steps : ∃ cuts, Steps cuts has

namespace Region
variable {a b : Region} {x z : Rat}

theorem ext (h : ∀ x, a.has x ↔ b.has x) : a = b := by
  cases a; cases b; congr; exact funext fun x => propext (h x)

/-- Two regions, combined point by point. -/
def combine (f : Prop → Prop → Prop) (a b : Region) : Region where
  has x := f (a.has x) (b.has x)
  steps := by
    obtain ⟨⟨l, hl⟩, m, hm⟩ := And.intro a.steps b.steps
    refine ⟨l ++ m, fun x y h k => ?_⟩
    simp only [hl x y h fun c hc => k c (by simp [hc]), hm x y h fun c hc => k c (by simp [hc])]

instance : BooleanAlgebra Region where
  le a b := ∀ x, a.has x → b.has x
  top := ⟨fun _ => True, [], fun _ _ _ _ => .rfl⟩
  bot := ⟨fun _ => False, [], fun _ _ _ _ => .rfl⟩
  inf := combine And
  sup := combine Or
  compl a := combine (fun p _ => ¬p) a a
  le_refl _ _ h := h
  le_trans _ _ _ h k x l := k x (h x l)
  le_antisymm _ _ h k := ext fun x => ⟨h x, k x⟩
  le_top _ _ _ := trivial
  bot_le _ _ := False.elim
  inf_le_left _ _ _ := And.left
  inf_le_right _ _ _ := And.right
  le_inf _ _ _ h k x l := ⟨h x l, k x l⟩
  le_sup_left _ _ _ := Or.inl
  le_sup_right _ _ _ := Or.inr
  sup_le _ _ _ h k x l := l.elim (h x) (k x)
  le_sup_inf _ _ _ _ h := or_and_left.2 h
  inf_compl_le_bot _ _ h := h.2 h.1
  top_le_sup_compl _ _ _ := Classical.em _

theorem le_iff : a ≤ b ↔ ∀ x, a.has x → b.has x := .rfl
@[simp] theorem has_top : (⊤ : Region).has x ↔ True := .rfl
@[simp] theorem has_bot : (⊥ : Region).has x ↔ False := .rfl
@[simp] theorem has_inf : (a ⊓ b).has x ↔ a.has x ∧ b.has x := .rfl
@[simp] theorem has_sup : (a ⊔ b).has x ↔ a.has x ∨ b.has x := .rfl
@[simp] theorem has_compl : aᶜ.has x ↔ ¬a.has x := .rfl

theorem ne_bot : a ≠ ⊥ ↔ ∃ x, a.has x :=
  ⟨fun h => Classical.byContradiction fun k => h (ext fun x => by simp; grind),
    fun ⟨_, h⟩ k => by simp [k] at h⟩

theorem ne_top (h : a ≠ ⊤) : ∃ x, ¬a.has x :=
  Classical.byContradiction fun k => h (ext fun x => by simp; grind)

/-- The points from `u` up to `v`. -/
def interval (u v : Rat) : Region :=
  ⟨fun x => u ≤ x ∧ x < v, [u, v], fun x y h k => by simp at k; grind⟩

/-- Around each point is an interval with no other point of a list. -/
theorem room (l : List Rat) (z : Rat) :
    ∃ u v, u < z ∧ z < v ∧ ∀ c ∈ l, c < u ∨ c = z ∨ v < c := by
  induction l with
  | nil => exact ⟨z - 1, z + 1, by grind⟩
  | cons c l ih =>
    obtain ⟨u, v, h⟩ := ih
    exact ⟨if u ≤ c ∧ c < z then (c + z) / 2 else u, if z < c ∧ c ≤ v then (c + z) / 2 else v,
      by grind⟩

/-- The region has the points just before `z`. -/
def before (a : Region) (z : Rat) : Prop :=
  ∀ u, u < z → ∃ y, u ≤ y ∧ y < z ∧ a.has y

theorem before_iff {l : List Rat} (h : Steps l a.has) (k : x < z)
    (clear : ∀ c ∈ l, c ≤ x ∨ z ≤ c) : a.before z ↔ a.has x := by
  constructor
  · intro m
    obtain ⟨y, m⟩ := m x k
    exact (h x y m.1 (by grind)).2 m.2.2
  · intro m u _
    exact ⟨max u x, by grind, by grind, (h x _ (by grind) (by grind)).1 m⟩

theorem eventually (a : Region) (z : Rat) :
    ∃ u, u < z ∧ ∀ x, u ≤ x → x < z → (a.before z ↔ a.has x) := by
  obtain ⟨l, h⟩ := a.steps
  obtain ⟨u, v, k⟩ := room l z
  exact ⟨u, k.1, fun x _ m => before_iff h m (by grind)⟩

theorem before_of_not_cut {l : List Rat} (h : Steps l a.has) (k : z ∉ l) :
    a.before z ↔ a.has z := by
  obtain ⟨u, v, m⟩ := room l z
  exact (before_iff h m.1 (by grind)).trans (h u z (by grind) (by grind))

theorem before_combine (f : Prop → Prop → Prop) :
    (combine f a b).before z ↔ f (a.before z) (b.before z) := by
  obtain ⟨u, hu, ha⟩ := a.eventually z
  obtain ⟨v, hv, hb⟩ := b.eventually z
  obtain ⟨w, hw, hc⟩ := (combine f a b).eventually z
  have lt : max u (max v w) < z := by grind
  rw [ha _ (by grind) lt, hb _ (by grind) lt, hc _ (by grind) lt]
  rfl

@[simp] theorem before_sup : (a ⊔ b).before z ↔ a.before z ∨ b.before z := before_combine Or
@[simp] theorem before_compl : aᶜ.before z ↔ ¬a.before z := before_combine fun p _ => ¬p

@[simp] theorem before_bot : (⊥ : Region).before z ↔ False :=
  before_of_not_cut (l := []) (fun _ _ _ _ => .rfl) (by simp)

theorem before_interval {u v : Rat} : (interval u v).before z ↔ u < z ∧ z ≤ v ∧ u < v := by
  obtain ⟨w, hw, h⟩ := (interval u v).eventually z
  obtain ⟨p, q, k⟩ := room [u, v] z
  rw [h (max w p) (by grind) (by grind)]
  simp [interval] at k ⊢
  grind

/-- A region with no border is empty or the whole. -/
theorem constant (smooth : ∀ z, a.before z ↔ a.has z) (x y : Rat) : a.has x ↔ a.has y := by
  obtain ⟨l, h⟩ := a.steps
  induction l with
  | nil => have := h x y; have := h y x; grind
  | cons c l ih =>
    refine ih fun p q le clear => ?_
    by_cases inside : p < c ∧ c ≤ q
    · rw [← before_iff h inside.1 (by grind), smooth]
      exact h c q inside.2 (by grind)
    · exact h p q le (by grind)

end Region
