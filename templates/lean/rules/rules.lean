/-! ## The rules that eliminate a variable

Let `x` be bounded by `u`: from below if `s` is `true`, and from above otherwise. Approximation,
compactness and Ackermann's rule each say that `u` can take the place of `x`. They differ in why
the formula is continuous as `x` goes to `u`, which is shown connective by connective.
A term's sign `t` is `true` if it comes down to its limit, and `false` if it goes up.
-/

namespace Rules
variable {A : Type ℓ} [BoundedLattice A] {s : Bool} {u : Ext A} {t : Bool} {f g : A → Ext A}
variable {P Q : A → Prop} {v w z : Ext A} {p q r : Prop}

/-- `P` holds of all the elements of the algebra that are bounded by `u` and near enough to it. -/
def Near (s : Bool) (u : Ext A) (P : A → Prop) : Prop :=
  ∃ a, Le s u ⟦a⟧ ∧ ∀ x, Le s u ⟦x⟧ → Le s x a → P x

theorem Near.of_forall (h : ∀ x, Le s u ⟦x⟧ → P x) : Near s u P :=
  ⟨top s, (Filter.above s u).top_mem, fun x k _ => h x k⟩

theorem Near.const (h : p) : Near s u fun _ => p := .of_forall fun _ _ => h

theorem Near.imp (h : Near s u P) (k : ∀ x, P x → Q x) : Near s u Q :=
  Exists.imp (fun _ ha => ⟨ha.1, fun x hx hxa => k x (ha.2 x hx hxa)⟩) h

theorem Near.and (h : Near s u P) (k : Near s u Q) : Near s u fun x => P x ∧ Q x :=
  h.elim fun a ha => k.elim fun b hb => ⟨meet s a b, (Filter.above s u).meet_mem ha.1 hb.1,
    fun x hx hle => ⟨ha.2 x hx (hle.trans meet_le_left), hb.2 x hx (hle.trans meet_le_right)⟩⟩

theorem Near.exists (h : Near s u P) : ∃ x, Le s u ⟦x⟧ ∧ P x :=
  Exists.imp (fun a ha => ⟨ha.1, ha.2 a ha.1 .refl⟩) h

theorem Near.embed {a : A} (h : Le s u ⟦a⟧) : Near s u fun x => Le s ⟦x⟧ ⟦a⟧ :=
  ⟨a, h, fun _ _ => embed_le.2⟩

theorem exists_eq_embed (h : Closed u) (k : Open u) : ∃ a, u = ⟦a⟧ :=
  (compactness h k le_rfl).imp fun _ ha => le_antisymm ha.1 ha.2

/-! ### Terms -/

/-- `f` reaches `v`, because `u` is in the algebra: the case of Ackermann's rule. -/
structure Reaches (s : Bool) (u : Ext A) (t : Bool) (f : A → Ext A) (v : Ext A) : Prop where
  le (x : A) : Le s u ⟦x⟧ → Le t v (f x)
  near : Near s u fun x => Le t (f x) v

/-- `f` passes each element of the algebra beyond `v`: the case of compactness. -/
structure Tends (s : Bool) (u : Ext A) (t : Bool) (f : A → Ext A) (v : Ext A) : Prop where
  sorted : IsClosed t v
  le (x : A) : Le s u ⟦x⟧ → Le t v (f x)
  near (a : A) : Le t v ⟦a⟧ → Near s u fun x => Le t (f x) ⟦a⟧

/-- `v` is the meet of what `f` passes: the case of approximation. -/
structure Dense (s : Bool) (u : Ext A) (t : Bool) (f : A → Ext A) (v : Ext A) : Prop where
  le (x : A) : Le s u ⟦x⟧ → Le t v (f x)
  dense (w : Ext A) : (∀ z, (Near s u fun x => Le t (f x) z) → Le t w z) → Le t w v

theorem Reaches.const : Reaches s u t (fun _ => v) v := ⟨fun _ _ => .refl, .const .refl⟩

theorem Tends.const (h : IsClosed t v) : Tends s u t (fun _ => v) v :=
  ⟨h, fun _ _ => .refl, fun _ => .const⟩

theorem Dense.const : Dense s u t (fun _ => v) v := ⟨fun _ _ => .refl, fun _ h => h v (.const .refl)⟩

theorem Reaches.self (h : Closed u) (k : Open u) : Reaches s u s (fun x => ⟦x⟧) u :=
  ⟨fun _ => id, (exists_eq_embed h k).elim fun _ h => h ▸ .embed .refl⟩

theorem Tends.self (h : IsClosed s u) : Tends s u s (fun x => ⟦x⟧) u := ⟨h, fun _ => id, fun _ => .embed⟩

theorem Dense.of_tends (h : Tends s u t f v) : Dense s u t f v :=
  ⟨h.le, fun _ k => h.sorted.le fun a ha => k _ (h.near a ha)⟩

theorem Dense.meet (h : Dense s u t f v) (k : Dense s u t g w) :
    Dense s u t (fun x => meet t (f x) (g x)) (meet t v w) where
  le x hx := le_meet (meet_le_left.trans (h.le x hx)) (meet_le_right.trans (k.le x hx))
  dense _ hw := le_meet (h.dense _ fun z e => hw z (e.imp fun _ => meet_le_left.trans))
    (k.dense _ fun z e => hw z (e.imp fun _ => meet_le_right.trans))

/-! ### Formulas -/

/-- `P` gets easier as `x` goes to `u`, where it is `p`; and then it holds before. -/
structure Premise (s : Bool) (u : Ext A) (P : A → Prop) (p : Prop) : Prop where
  at_limit (x : A) : Le s u ⟦x⟧ → P x → p
  near : p → Near s u P

/-- `Q` gets harder as `x` goes to `u`, where it is `q`; and `q` holds if it holds all the way. -/
structure Conclusion (s : Bool) (u : Ext A) (Q : A → Prop) (q : Prop) : Prop where
  of_limit (x : A) : Le s u ⟦x⟧ → q → Q x
  at_limit : Near s u Q → q

theorem Premise.const : Premise s u (fun _ => p) p := ⟨fun _ _ => id, .const⟩

theorem Premise.of_reaches (h : Reaches s u true f v) (k : Reaches s u false g w) :
    Premise s u (fun x => f x ≤ g x) (v ≤ w) where
  at_limit x hx l := le_trans (h.le x hx) (le_trans l (k.le x hx))
  near l := (h.near.and k.near).imp fun _ e => le_trans e.1 (le_trans l e.2)

theorem Premise.of_tends (h : Tends s u true f v) (k : Tends s u false g w) :
    Premise s u (fun x => f x ≤ g x) (v ≤ w) where
  at_limit x hx l := le_trans (h.le x hx) (le_trans l (k.le x hx))
  near l := (compactness h.sorted k.sorted l).elim fun a ha =>
    ((h.near a ha.1).and (k.near a ha.2)).imp fun _ e => le_trans e.1 e.2

theorem Conclusion.const : Conclusion s u (fun _ => q) q :=
  ⟨fun _ _ => id, fun h => h.exists.elim fun _ k => k.2⟩

theorem Conclusion.of_reaches (h : Reaches s u false f v) (k : Reaches s u true g w) :
    Conclusion s u (fun x => f x ≤ g x) (v ≤ w) where
  of_limit x hx l := le_trans (h.le x hx) (le_trans l (k.le x hx))
  at_limit l := (l.and (h.near.and k.near)).exists.elim fun _ e =>
    le_trans e.2.2.1 (le_trans e.2.1 e.2.2.2)

theorem Conclusion.of_dense (h : Dense s u false f v) (k : Dense s u true g w) :
    Conclusion s u (fun x => f x ≤ g x) (v ≤ w) where
  of_limit x hx l := le_trans (h.le x hx) (le_trans l (k.le x hx))
  at_limit l := h.dense _ fun _ e1 => k.dense _ fun _ e2 =>
    (l.and (e1.and e2)).exists.elim fun _ e => le_trans e.2.2.1 (le_trans e.2.1 e.2.2.2)

theorem Conclusion.and (h : Conclusion s u P p) (k : Conclusion s u Q q) :
    Conclusion s u (fun x => P x ∧ Q x) (p ∧ q) where
  of_limit x hx l := ⟨h.of_limit x hx l.1, k.of_limit x hx l.2⟩
  at_limit l := ⟨h.at_limit (l.imp fun _ => And.left), k.at_limit (l.imp fun _ => And.right)⟩

theorem Conclusion.exists {Q : A → A → Prop} {R : A → Prop}
    (h : ∀ y, Conclusion s u (fun x => Q x y) (R y)) (hu : Closed u) (ho : Open u) :
    Conclusion s u (fun x => ∃ y, Q x y) (∃ y, R y) where
  of_limit x hx l := l.imp fun y => (h y).of_limit x hx
  at_limit l := by
    obtain ⟨a, rfl⟩ := exists_eq_embed hu ho
    obtain ⟨b, hb, l⟩ := l
    refine (l a .refl (embed_le.1 hb)).imp fun y k => (h y).at_limit ⟨a, .refl, fun x hx hxa => ?_⟩
    exact hxa.antisymm (embed_le.1 hx) ▸ k

/-- `P` is the bound `v` together with premises that are `p` at `u`. -/
structure Premises (s : Bool) (u : Ext A) (P : A → Prop) (v : Ext A) (p : Prop) : Prop where
  bound (x : A) : P x → Le s v ⟦x⟧
  at_limit (x : A) : Le s u ⟦x⟧ → P x → p
  near : Le s v u → p → Near s u P

theorem Premises.of_premise (h : Premise s u P p) : Premises s u P (bot s) p :=
  ⟨fun _ _ => .bot, h.at_limit, fun _ => h.near⟩

theorem Premises.of_bound : Premises s u (fun x => Le s v ⟦x⟧) v True :=
  ⟨fun _ => id, fun _ _ _ => trivial, fun h _ => .of_forall fun _ => h.trans⟩

/-- `z` is the join of `v` and `w` for `Le s`. -/
def Joined (s : Bool) (v w z : Ext A) : Prop := ∀ u, Le s z u ↔ Le s v u ∧ Le s w u

theorem Joined.left : Joined s v (bot s) v := fun _ => (and_iff_left .bot).symm
theorem Joined.right : Joined s (bot s) w w := fun _ => (and_iff_right .bot).symm
theorem Joined.both : Joined s v w (join s v w) := s.rec (fun _ => le_inf_iff) fun _ => sup_le_iff

theorem Premises.and (h : Premises s u P v p) (k : Premises s u Q w q) (j : Joined s v w z)
    (b : p ∧ q ↔ r) : Premises s u (fun x => P x ∧ Q x) z r where
  bound x l := (j _).2 ⟨h.bound x l.1, k.bound x l.2⟩
  at_limit x hx l := b.1 ⟨h.at_limit x hx l.1, k.at_limit x hx l.2⟩
  near hz l := (h.near ((j u).1 hz).1 (b.2 l).1).and (k.near ((j u).1 hz).2 (b.2 l).2)

/-- `p₁ ∧ … ∧ pₙ ∧ q`. -/
def Before (ps : List Prop) (q : Prop) : Prop := ps.rec q fun p _ r => p ∧ r

/-- Atoms without the variable are crossed all at once. -/
theorem Premises.skip (k : Premises s u Q w q) (ps : List Prop) :
    Premises s u (fun x => Before ps (Q x)) w (Before ps q) :=
  ps.rec k fun _ _ k => (of_premise .const).and k .right .rfl

/-! ### The rules -/

/-- **Compactness**, and Ackermann's rule for a witness. -/
theorem witness (h : Premises s u P u p) : (∃ x, P x) ↔ p :=
  ⟨fun l => l.elim fun x hx => h.at_limit x (h.bound x hx) hx,
    fun l => (h.near .refl l).exists.imp fun _ => And.right⟩

/-- **Approximation**, and Ackermann's rule for a universal variable. -/
theorem universal (h : Premises s u P u p) (k : Conclusion s u Q q) (i : (p → q) ↔ r) :
    (∀ x, P x → Q x) ↔ r :=
  .trans ⟨fun l hp => k.at_limit ((h.near .refl hp).imp l),
    fun l x hx => k.of_limit x (h.bound x hx) (l (h.at_limit x (h.bound x hx) hx))⟩ i

/-- The same, for a variable that has no bound. -/
theorem unbounded (h : Conclusion s (bot s) Q q) : (∀ x, Q x) ↔ q :=
  ⟨fun k => h.at_limit (.of_forall fun x _ => k x), fun k x => h.of_limit x .bot k⟩

end Rules
