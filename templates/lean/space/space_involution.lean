theorem neg_by_relation : x ∈ uᶜ ↔ ∃ y : Point A, negR x y ∧ ¬y ∈ u :=
  neg_points.trans ⟨fun h => ⟨_, negR_iff.2 Point.refl, h⟩, fun ⟨_, h, k⟩ l => k (Point.mem_mono l (negR_iff.1 h))⟩

theorem negR_compatible (h : negR x y) (k : x ≤ z) (l : y ≤ z1) : negR z z1 :=
  negR_iff.2 (Point.trans (star_mono k) (Point.trans (negR_iff.1 h) l))

theorem involution_law : ∀ x : Point A, ∃ y : Point A, negR x y ∧ (∀ z, negR x z → y ≤ z) ∧
    negR y x ∧ ∀ z, negR y z → x ≤ z := fun x =>
  ⟨star x, negR_iff.2 Point.refl, fun _ => negR_iff.1, negR_iff.2 star_star_le,
    fun _ h => Point.trans le_star_star (negR_iff.1 h)⟩
