/-! ## Regions with whole numbers as their ends

Cell `i` lies between `i` and `i + 1`, and cell 0 has all that lies before it too. What is said of
such regions without quantifiers is computed on their bits. -/

/-- A set of cells: those of `bits`, or if it is `flipped` all others. -/
structure Strip where
  bits : Nat
  flipped : Bool

namespace Strip
variable {s t : Strip} {i : Nat}

/-- Whether it has the cell. -/
def has (s : Strip) (i : Nat) : Bool := s.bits.testBit i ^^ s.flipped

/-- The other cells. -/
def compl (s : Strip) : Strip := ⟨s.bits, !s.flipped⟩

/-- The cells of both. -/
def inf : Strip → Strip → Strip
  | ⟨m, false⟩, ⟨n, false⟩ => ⟨m &&& n, false⟩
  | ⟨m, false⟩, ⟨n, true⟩ | ⟨n, true⟩, ⟨m, false⟩ => ⟨m ^^^ (m &&& n), false⟩
  | ⟨m, true⟩, ⟨n, true⟩ => ⟨m ||| n, true⟩

/-- The cells of either. -/
def sup (s t : Strip) : Strip := (s.compl.inf t.compl).compl

/-- Whether it has any cell. -/
def any (s : Strip) : Bool := s.flipped || s.bits != 0

/-- It has the first cell or not, and changes at each of the `ends`. -/
def of (first : Bool) (ends : List Nat) : Strip :=
  ends.foldr (fun i s => ⟨s.bits ^^^ (2 ^ i - 1), !s.flipped⟩) ⟨0, first⟩

/-- Just these cells. -/
def listed (l : List Nat) : Strip := ⟨l.foldr (fun i m => 2 ^ i ||| m) 0, false⟩

@[simp] theorem has_compl : s.compl.has i = !s.has i := by simp [has, compl]

@[simp] theorem has_inf : (s.inf t).has i = (s.has i && t.has i) := by
  obtain ⟨⟨m, _ | _⟩, n, _ | _⟩ := s, t <;> simp [has, inf] <;> grind

@[simp] theorem has_sup : (s.sup t).has i = (s.has i || t.has i) := by simp [sup]

theorem has_listed {l : List Nat} : (listed l).has i = true ↔ i ∈ l := by
  induction l with
  | nil => simp [listed, has]
  | cons j l ih => simp_all [listed, has, Nat.testBit_two_pow]; grind

theorem has_far (h : s.bits ≤ i) : s.has i = s.flipped := by
  simp [has, Nat.testBit_lt_two_pow (Nat.lt_of_le_of_lt h Nat.lt_two_pow_self)]

theorem any_iff : s.any = true ↔ ∃ i, s.has i = true := by
  obtain ⟨m, _ | _⟩ := s
  · simp only [any, has, Bool.false_or, bne_iff_ne, Bool.xor_false]
    exact ⟨Nat.exists_testBit_of_ne_zero, by rintro ⟨i, h⟩ rfl; simp at h⟩
  · exact ⟨fun _ => ⟨m, has_far (Nat.le_refl m)⟩, fun _ => rfl⟩

end Strip

/-- The cell of a point. -/
def cell (x : Rat) : Nat := x.floor.toNat

theorem le_cell {x : Rat} {i : Nat} : i ≤ cell x ↔ i = 0 ∨ (i : Rat) ≤ x := by
  have : (i : Int) ≤ x.floor ↔ (i : Rat) ≤ x := Rat.le_floor_iff
  unfold cell; grind

theorem cell_eq {x : Rat} {i : Nat} (h : i = 0 ∨ (i : Rat) ≤ x) (k : x < i + 1) : cell x = i := by
  have := le_cell.2 h
  have := le_cell (x := x) (i := i + 1)
  grind

@[simp] theorem cell_natCast {i : Nat} : cell i = i := cell_eq (by grind) (by grind)

/-- The region that is made of some cells. -/
def cells (s : Strip) : Region where
  has x := s.has (cell x) = true
  steps := by
    refine ⟨(List.range (s.bits + 1)).map Nat.cast, fun x y h clear => ?_⟩
    have lower := le_cell.1 (Nat.le_refl (cell x))
    have mono : cell x ≤ cell y := le_cell.2 (by grind)
    by_cases far : s.bits ≤ cell x
    · simp only [s.has_far far, s.has_far (Nat.le_trans far mono)]
    have := clear _ (List.mem_map_of_mem (List.mem_range.2 (by omega : cell x + 1 < s.bits + 1)))
    have := le_cell (x := x) (i := cell x + 1)
    simp only [cell_eq (x := y) (i := cell x) (by grind) (by grind)]

/-- It has the far left of the line or not, and changes at each of the `ends`. -/
abbrev region (first : Bool) (ends : List Nat) : Region := cells (.of first ends)

section
variable {s t : Strip}

theorem top_cells : (⊤ : Region) = cells ⟨0, true⟩ := Region.ext fun _ => by simp [cells, Strip.has]
theorem bot_cells : (⊥ : Region) = cells ⟨0, false⟩ := Region.ext fun _ => by simp [cells, Strip.has]
theorem compl_cells : (cells s)ᶜ = cells s.compl := Region.ext fun _ => by simp [cells]
theorem inf_cells : cells s ⊓ cells t = cells (s.inf t) := Region.ext fun _ => by simp [cells]
theorem sup_cells : cells s ⊔ cells t = cells (s.sup t) := Region.ext fun _ => by simp [cells]
theorem himp_cells : cells s ⇨ cells t = (cells s)ᶜ ⊔ cells t := rfl
theorem sdiff_cells : cells s \ cells t = cells s ⊓ (cells t)ᶜ := rfl

theorem le_cells : cells s ≤ cells t ↔ (s.inf t.compl).any = false := by
  rw [← Bool.not_eq_true, Strip.any_iff]
  simp only [Region.le_iff, cells, Strip.has_inf, Strip.has_compl]
  exact ⟨fun h ⟨i, k⟩ => by have := h i; simp_all, by grind⟩

theorem eq_cells :
    cells s = cells t ↔ (s.inf t.compl).any = false ∧ (t.inf s.compl).any = false := by
  rw [le_antisymm_iff, le_cells, le_cells]

theorem before_cells {z : Rat} {i : Nat} (h : i = 0 ∨ (i : Rat) < z) (k : z ≤ i + 1) :
    (cells s).before z ↔ s.has i = true := by
  obtain ⟨u, hu, same⟩ := (cells s).eventually z
  rw [same (if i = 0 then u else max u i) (by grind) (by grind)]
  simp only [cells]
  rw [cell_eq (i := i) (by grind) (by grind)]

namespace Layout
variable (L : Layout)

/-- The whole numbers that are near a region. -/
def ends (s : Strip) : Strip :=
  if L.scattered then s
  else s.sup (Strip.inf ⟨s.bits <<< 1, s.flipped⟩ (Strip.listed (0 :: L.gaps)).compl)

theorem near_cells {i : Nat} : L.Near (cells s) i ↔ (L.ends s).has i = true := by
  have gap : L.IsGap i ↔ L.scattered = true ∨ i ∈ L.gaps := by simp [IsGap, Rat.natCast_inj]
  have listed := Strip.has_listed (i := i) (l := 0 :: L.gaps)
  have here : (cells s).has i ↔ s.has i = true := by simp [cells]
  have shifted (h : i ≠ 0) : Strip.has ⟨s.bits <<< 1, s.flipped⟩ i = s.has (i - 1) := by
    simp [Strip.has, Nat.one_le_iff_ne_zero, h]
  have left : (cells s).before i ↔ s.has (i - 1) = true := by
    cases i <;> exact before_cells (by grind) (by grind)
  unfold Near ends
  split <;> grind [Strip.has_sup, Strip.has_inf, Strip.has_compl]

theorem near_cell {z : Rat} (h : L.Near (cells s) z) : L.Near (cells s) (cell z) := by
  by_cases whole : z = cell z
  · exact whole ▸ h
  have := le_cell.1 (Nat.le_refl (cell z))
  have := le_cell (x := z) (i := cell z + 1)
  have left := before_cells (s := s) (z := z) (i := cell z) (by grind) (by grind)
  exact .inl (by simpa [cells] using h.elim id fun h => left.1 h.2)

theorem touch_cells : L.Touch (cells s) (cells t) ↔ ((L.ends s).inf (L.ends t)).any = true ∨
    ∃ p ∈ L.arrows, (L.ends s).has p.1 = true ∧ (L.ends t).has p.2 = true := by
  simp only [Strip.any_iff, Strip.has_inf, Bool.and_eq_true, ← near_cells]
  constructor
  · rintro ⟨z, h | ⟨p, hp, rfl, h⟩, k⟩
    · exact .inl ⟨_, L.near_cell h, L.near_cell k⟩
    · exact .inr ⟨p, hp, h, k⟩
  · rintro (⟨i, h, k⟩ | ⟨p, hp, h, k⟩)
    · exact ⟨_, .inl h, k⟩
    · exact ⟨_, .inr ⟨p, hp, rfl, h⟩, k⟩

theorem separable_cells : (∃ c : Region, ¬L.Touch (cells s) c ∧ ¬L.Touch cᶜ (cells t)) ↔
    ¬L.Touch (cells s) (cells t) ∧ ¬∃ p ∈ L.arrows, ∃ q ∈ L.arrows,
      p.2 = q.1 ∧ (L.ends s).has p.1 = true ∧ (L.ends t).has q.2 = true := by
  simp only [separable_iff, near_cells]

theorem precontact_iff {a b : Region} : L.precontact a b ↔ L.Touch a b := .rfl
theorem subordination_iff {a b : Region} : L.subordination a b ↔ ¬L.Touch a bᶜ := .rfl
theorem dualPrecontact_iff {a b : Region} : L.dualPrecontact a b ↔ L.Touch aᶜ bᶜ := .rfl

end Layout
end
