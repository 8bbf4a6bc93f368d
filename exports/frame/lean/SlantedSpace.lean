import Slanted

/-!
# The dual space of a distributive spd-algebra

Nothing is assumed: Zorn's lemma is proved here, and the space is built from the canonical extension.

## Main definitions

* `Point A`: the completely join-irreducible elements of `Ext A`, in the reverse order.
* `x ∈ u`: the point `x` is below `u`. `x.kappa` is the greatest element that it is not below.
* `Subordination.R`, `Precontact.R`, `DualPrecontact.R`: the relations on points.

## Main statements

The points are join-dense (`Point.join_dense`), and they are the prime filters (`Point.prime`,
`Point.exists_of_prime`, `Point.le_iff`). `le_iff_points` and each relation's `iff_points` say what
the atoms of the algebra say of them.
-/

set_option autoImplicit false

namespace Slanted
open Signed

universe ℓ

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

/-! ## Points -/

/-- A point of the dual space: a completely join-irreducible element of the canonical extension. -/
structure Point (A : Type ℓ) [BoundedLattice A] where
  /-- The element: in ALBA's words, the nominal. -/
  val : Ext A
  irreducible (S : Ext A → Prop) : val = Ext.iSup S id → S val

namespace Point
variable {A : Type ℓ} [BoundedLattice A] {x y z : Point A} {u v k m : Ext A}

/-- The order of the space is the reverse of the extension's. -/
protected def le (x y : Point A) : Prop := y.val ≤ x.val

/-- The point is below the element. -/
protected def mem (u : Ext A) (x : Point A) : Prop := x.val ≤ u

instance : LE (Point A) := ⟨Point.le⟩
instance : Membership (Point A) (Ext A) := ⟨Point.mem⟩

/-- The greatest element that is not above the point: in ALBA's words, the conominal. -/
def kappa (x : Point A) : Ext A := Ext.iSup (fun u => ¬x.val ≤ u) id

/-- Any point, where it does not matter which. -/
noncomputable def any (A : Type ℓ) [BoundedLattice A] [h : Nonempty (Point A)] : Point A :=
  Classical.choice h

theorem val_le : x.val ≤ u ↔ x ∈ u := .rfl
theorem mem_val : x ∈ y.val ↔ y ≤ x := .rfl
theorem mem_top : x ∈ (⊤ : Ext A) ↔ True := iff_true_intro (le_top (a := x.val))
theorem mem_meet : x ∈ u ⊓ v ↔ x ∈ u ∧ x ∈ v := le_inf_iff (a := x.val)
theorem mem_mono (h : x ∈ u) (k : x ≤ y) : y ∈ u := le_trans (a := y.val) k h
theorem mem_of_le (h : x ∈ u) (k : u ≤ v) : x ∈ v := le_trans (a := x.val) h k
theorem refl : x ≤ x := le_rfl (a := x.val)
theorem trans (h : x ≤ y) (k : y ≤ z) : x ≤ z := le_trans (a := z.val) k h
theorem le_of_eq (h : x = y) : x ≤ y := h ▸ refl

theorem antisymm (h : x ≤ y) (k : y ≤ x) : x = y := by
  obtain ⟨u, _⟩ := x
  obtain rfl : u = y.val := le_antisymm k h
  rfl

/-- If each element is either above `k` or below `m`, then `k` is a point. -/
def ofSplit (h : ∀ w, k ≤ w ↔ ¬w ≤ m) : Point A where
  val := k
  irreducible _ e := Logic.of_not_not fun hk => (h _).1 (Slanted.le_of_eq e) <| Ext.iSup_le fun w hw =>
    Logic.of_not_not fun l => hk <|
      le_antisymm (a := w) (le_trans (Ext.le_iSup (f := id) hw) (ge_of_eq e)) ((h w).2 l) ▸ hw

theorem split_prime {F : Filter true A} (hF : F.IsPrime) (w : Ext A) :
    Ext.iInf F.mem embed ≤ w ↔ ¬w ≤ Ext.iSup (¬F.mem ·) embed := by
  let I : Filter false A := .compl false F.mem hF.bot_not_mem fun _ _ =>
    ⟨hF.mem_or_mem, fun h => h.elim (F.mem_of_le · le_sup_left) (F.mem_of_le · le_sup_right)⟩
  refine ⟨fun h k => (Ext.compact (I := I) (le_trans h k)).elim fun _ l => l.2 l.1, fun h => ?_⟩
  refine Logic.of_not_not fun k => h <| dense_below fun c hc l => Logic.of_not_not fun m => k ?_
  refine le_trans (closed_dense hc fun a ha => Ext.iInf_le (Logic.of_not_not fun n => m ?_)) l
  exact le_trans ha (Ext.le_iSup (S := (¬F.mem ·)) n)

/-- The elements of the algebra above the point. -/
def filter (x : Point A) : Filter true A := .above true x.val

/-- Each prime filter is that of a point. -/
theorem exists_of_prime {F : Filter true A} (hF : F.IsPrime) :
    ∃ x : Point A, ∀ a, x ∈ ⟦a⟧ ↔ F.mem a :=
  ⟨ofSplit (split_prime hF), fun _ => F.le_iff⟩

end Point

namespace Point
variable {A : Type ℓ} [DistribLattice A] {x y : Point A} {u v w : Ext A}

theorem le_of_primes (h : ∀ F : Filter true A, F.IsPrime → Ext.iInf F.mem embed ≤ u →
    Ext.iInf F.mem embed ≤ v) : u ≤ v :=
  dense_below fun k hk hu => dense_above fun o ho hv => Logic.of_not_not fun l => by
    obtain ⟨F, hF, above, apart⟩ :=
      exists_prime (.above true k) (.above false o) fun ⟨_, a, b⟩ => l (le_trans a b)
    have below := le_trans (closed_dense hk fun a ha => Ext.iInf_le (above a ha)) hu
    exact apart (F.exists_le ho (le_trans (h F hF below) hv))

theorem le_iff_mem : u ≤ v ↔ ∀ x : Point A, x ∈ u → x ∈ v :=
  ⟨fun h _ k => mem_of_le k h, fun h => le_of_primes fun _ hF => h (ofSplit (split_prime hF))⟩

/-- Every element is the join of the points below it. -/
theorem join_dense (u : Ext A) : u = Ext.iSup (fun x : Point A => x ∈ u) val :=
  le_antisymm (le_iff_mem.2 fun _ h => Ext.le_iSup (f := val) h) (Ext.iSup_le fun _ => id)

theorem exists_eq (x : Point A) : ∃ F : Filter true A, F.IsPrime ∧ x.val = Ext.iInf F.mem embed :=
  And.right <| x.irreducible
    (fun w => w ≤ x.val ∧ ∃ F : Filter true A, F.IsPrime ∧ w = Ext.iInf F.mem embed) <|
    le_antisymm (le_of_primes fun F hF h => Ext.le_iSup (f := id) ⟨h, F, hF, rfl⟩)
      (Ext.iSup_le fun _ => And.left)

theorem le_kappa : u ≤ x.kappa ↔ ¬x ∈ u := by
  refine ⟨fun h k => ?_, fun h => Ext.le_iSup (f := id) h⟩
  obtain ⟨F, hF, e⟩ := x.exists_eq
  have split := e ▸ split_prime hF
  exact (split u).1 k (le_trans h (Ext.iSup_le fun w hw => Logic.of_not_not (mt (split w).2 hw)))

theorem mem_iff : x ∈ u ↔ ¬u ≤ x.kappa := Classical.not_not.symm.trans (not_congr le_kappa.symm)
theorem mem_bot : x ∈ (⊥ : Ext A) ↔ False := iff_false_intro (le_kappa.1 bot_le)

theorem mem_kappa : x ∈ y.kappa ↔ ¬x ≤ y := le_kappa (u := x.val)

theorem mem_join : x ∈ u ⊔ v ↔ x ∈ u ∨ x ∈ v := by
  simp only [mem_iff, sup_le_iff, Classical.not_and_iff_not_or_not]

theorem kappa_mono (h : x ≤ y) : y.kappa ≤ x.kappa :=
  le_kappa.2 fun k => le_kappa.1 le_rfl (mem_mono k h)

theorem closed : Closed x.val :=
  x.exists_eq.elim fun _ h => h.2 ▸ isClosed_iMeet (s := true) fun _ => isClosed_embed

theorem val_closed : Closed x.val := closed

theorem kappa_open : Open x.kappa := by
  obtain ⟨F, hF, e⟩ := x.exists_eq
  have split := e ▸ split_prime hF
  have k : Ext.iSup (¬F.mem ·) embed = x.kappa :=
    le_antisymm (le_kappa.2 fun l => (split _).1 l le_rfl)
      (Logic.of_not_not fun l => le_kappa.1 le_rfl ((split _).2 l))
  exact k ▸ isClosed_iMeet (s := false) fun _ => isClosed_embed

/-- The filter of a point is prime. -/
theorem prime (x : Point A) : x.filter.IsPrime where
  bot_not_mem h := mem_bot.1 (mem_of_le (x := x) h (ge_of_eq bot_embed))
  mem_or_mem h := mem_join.1 (mem_of_le (x := x) h (Slanted.le_of_eq embed_sup))

/-- The order of the space is inclusion of filters; so a point is determined by its filter. -/
theorem le_iff : x ≤ y ↔ ∀ a : A, x ∈ ⟦a⟧ → y ∈ ⟦a⟧ :=
  ⟨fun h _ k => mem_mono k h, closed_dense (w := y.val) x.closed⟩

/-- ALBA's first approximation. -/
theorem first_approximation : u ≤ v ↔ ¬∃ x : Point A, x.val ≤ u ∧ v ≤ x.kappa := by
  simp only [le_kappa, val_le, not_exists, not_and, Classical.not_not, ← le_iff_mem]

/-- The nominal if `s` is `true`, and the conominal otherwise. -/
def signed (x : Point A) : Bool → Ext A
  | true => x.val
  | false => x.kappa

theorem signed_le (s : Bool) : Le s (x.signed s) u ↔ ¬Le s u (x.signed !s) := s.rec le_kappa mem_iff

theorem not_le (s : Bool) :
    ¬Le s u v ↔ ∃ y : Point A, ¬Le s (y.signed s) v ∧ Le s (y.signed s) u := by
  cases s <;> refine (not_congr le_iff_mem).trans ?_ <;>
    simp only [Le, signed, le_kappa, val_le, Classical.not_forall, exists_prop, Classical.not_not,
      and_comm]

/-- ALBA's approximation rule, for any map that has a residual. -/
theorem approximate {s t : Bool} {g : Ext A → Ext A} (hg : Residuated t s g) (x : Point A) (u : Ext A) :
    Le t (x.signed t) (g u) ↔ ∃ y : Point A, Le t (x.signed t) (g (y.signed s)) ∧ Le s (y.signed s) u := by
  obtain ⟨v, hv⟩ := hg (x.signed !t)
  simp only [signed_le t (u := g _), hv]
  exact not_le s

theorem val_prime (h : x.val ≤ u ⊔ v) : x.val ≤ u ∨ x.val ≤ v := mem_join.1 h

theorem kappa_prime (h : u ⊓ v ≤ x.kappa) : u ≤ x.kappa ∨ v ≤ x.kappa := by
  simpa only [le_kappa, mem_meet, Classical.not_and_iff_not_or_not] using h

section
open Rules
variable {s : Bool} {f : A → Ext A}

/-- Against a point, Ackermann's rule also passes a limit through the skeleton. -/
theorem val_premise (h : Dense s u false f v) : Premise s u (fun a => x.val ≤ f a) (x.val ≤ v) where
  at_limit a ha l := le_trans l (h.le a ha)
  near l := Logic.of_not_not fun k =>
    le_kappa.1 (h.dense _ fun _ e => le_kappa.2 fun m => k (e.imp fun _ => le_trans (a := x.val) m)) l

theorem kappa_premise (h : Dense s u true f v) :
    Premise s u (fun a => f a ≤ x.kappa) (v ≤ x.kappa) where
  at_limit a ha l := le_trans (h.le a ha) l
  near l := Logic.of_not_not fun k =>
    le_kappa.1 l (h.dense x.val fun _ e => mem_iff.2 fun m => k (e.imp fun _ n => le_trans n m))

end

/-- A residual is open where compactness holds of the map. -/
theorem residual_open (s : Bool) {P : Ext A → Prop} (adjoint : ∀ u, P u ↔ Le s u v)
    (compact : ∀ k, IsClosed s k → P k → ∃ a, Le s k ⟦a⟧ ∧ P ⟦a⟧) : IsOpen s v :=
  isClosed_not.1 <| isClosed_of_le fun _ h => le_not.2 <| le_of_closed fun k hk l =>
    (compact k hk ((adjoint k).2 l)).elim fun a ha =>
      ha.1.trans (le_not.1 (h a (le_not.2 ((adjoint _).1 ha.2))))

theorem mem_arrow (h : ∀ k, k ⊓ u ≤ v ↔ k ≤ w) : x ∈ w ↔ ∀ y : Point A, x ≤ y → y ∈ u → y ∈ v := by
  refine ((h x.val).symm.trans le_iff_mem).trans ?_
  simp only [mem_meet, mem_val, and_imp]

theorem mem_coarrow (h : ∀ k, u ≤ k ⊔ v ↔ w ≤ k) : x ∈ w ↔ ∃ y : Point A, y ≤ x ∧ y ∈ u ∧ ¬y ∈ v := by
  refine (mem_iff.trans (not_congr ((h x.kappa).symm.trans le_iff_mem))).trans ?_
  simp only [mem_join, mem_kappa, Classical.not_forall, exists_prop, not_or, Classical.not_not,
    and_left_comm]

end Point

section
variable {A : Type ℓ} [DistribLattice A] {x : Point A} {a b : A} {u1 u2 : Ext A}

/-- One element is below another iff each of its points is a point of the other. -/
theorem le_iff_points : a ≤ b ↔ ∀ x : Point A, x ∈ ⟦a⟧ → x ∈ ⟦b⟧ :=
  embed_le_iff.symm.trans Point.le_iff_mem

theorem meet_res1_points : x ∈ meet_res1 u1 u2 ↔ ∀ y : Point A, x ≤ y → y ∈ u2 → y ∈ u1 :=
  Point.mem_arrow fun _ => meet_residual_left1

theorem meet_res2_points : x ∈ meet_res2 u1 u2 ↔ ∀ y : Point A, x ≤ y → y ∈ u1 → y ∈ u2 :=
  Point.mem_arrow fun _ => inf_le_comm.trans meet_residual_left2

theorem join_res1_points : x ∈ join_res1 u1 u2 ↔ ∃ y : Point A, y ≤ x ∧ y ∈ u1 ∧ ¬y ∈ u2 :=
  Point.mem_coarrow fun _ => join_residual_right1

theorem join_res2_points : x ∈ join_res2 u1 u2 ↔ ∃ y : Point A, y ≤ x ∧ y ∈ u2 ∧ ¬y ∈ u1 :=
  Point.mem_coarrow fun _ => le_sup_comm.trans join_residual_right2

theorem meet_res1_sorted (h1 : Open u1) (h2 : Closed u2) :
    Open (meet_res1 u1 u2) :=
  Point.residual_open true (fun _ => meet_residual_left1) fun _ k =>
    meet_compact_left1 k h2 h1

theorem meet_res2_sorted (h1 : Closed u1) (h2 : Open u2) :
    Open (meet_res2 u1 u2) :=
  Point.residual_open true (fun _ => meet_residual_left2) fun _ k =>
    meet_compact_left2 h1 k h2

theorem join_res1_sorted (h1 : Closed u1) (h2 : Open u2) :
    Closed (join_res1 u1 u2) :=
  Point.residual_open false (fun _ => join_residual_right1) fun _ k =>
    join_compact_right1 k h2 h1

theorem join_res2_sorted (h1 : Open u1) (h2 : Closed u2) :
    Closed (join_res2 u1 u2) :=
  Point.residual_open false (fun _ => join_residual_right2) fun _ k =>
    join_compact_right2 h1 k h2

end

/-! ## The relations on points -/

/-- Proves what a connective says of points from the same with signs. -/
local macro "from_signs " h:term : tactic =>
  `(tactic| (refine Iff.trans $h ?_; simp only [Le, Point.signed, Point.val_le, Point.le_kappa,
    not_exists, not_and, Classical.not_not, Classical.or_iff_not_imp_left]))

namespace Subordination
variable {A : Type ℓ} [DistribLattice A] (S : Subordination A) {x z y1 z1 : Point A} {u1 : Ext A} {a b : A}

theorem dia_approximation_left1 : x.val ≤ ◇[S] u1 ↔
    ∃ y : Point A, x.val ≤ ◇[S] y.val ∧ y.val ≤ u1 :=
  Point.approximate (t := true) (s := true) (g := fun u1 => ◇[S] u1)
    (fun _ => ⟨_, fun _ => S.dia_adjoint⟩) x u1

/-- The relation on points. -/
def R (x y1 : Point A) : Prop := x.val ≤ ◇[S] y1.val

theorem dia_related : x.val ≤ ◇[S] y1.val ↔ S.R x y1 := .rfl

theorem R_mono (h : S.R x y1) (k : x ≤ z) (k1 : z1 ≤ y1) :
    S.R z z1 :=
  Le.trans (s := true) (a := z.val) k <| Le.trans (s := true) h <|
    S.dia_mono k1

theorem dia_at_points : x ∈ ◇[S] y1.val ↔ S.R x y1 :=
  S.dia_related

theorem dia_points : x ∈ ◇[S] u1 ↔
    ∃ y1 : Point A, S.R x y1 ∧ y1 ∈ u1 := by
  have h : Le true (x.signed true) (◇[S] u1) ↔
      ∃ y1 : Point A, S.R x y1 ∧ Le true (y1.signed true) u1 :=
    ⟨fun h =>
      (S.dia_approximation_left1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.dia_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := true) (S.dia_related.2 h) (S.dia_mono k1)⟩
  from_signs h

theorem box_approximation_right1 : ■[S] u1 ≤ x.kappa ↔
    ∃ y : Point A, ■[S] y.kappa ≤ x.kappa ∧ u1 ≤ y.kappa :=
  Point.approximate (t := false) (s := false) (g := fun u1 => ■[S] u1)
    (fun _ => ⟨_, fun _ => S.dia_adjoint.symm⟩) x u1

theorem box_related : ■[S] y1.kappa ≤ x.kappa ↔ S.R y1 x :=
  (Point.signed_le false).trans <| (not_congr S.dia_adjoint.symm).trans (Point.signed_le true).symm

theorem box_at_points : x ∈ ■[S] y1.kappa ↔ ¬S.R y1 x :=
  Point.mem_iff.trans (not_congr S.box_related)

theorem box_points : x ∈ ■[S] u1 ↔
    ∀ y1 : Point A, S.R y1 x → y1 ∈ u1 := by
  have h : Le false (x.signed false) (■[S] u1) ↔
      ∃ y1 : Point A, S.R y1 x ∧ Le false (y1.signed false) u1 :=
    ⟨fun h =>
      (S.box_approximation_right1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.box_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := false) (S.box_related.2 h) (S.box_mono k1)⟩
  from_signs Point.mem_iff.trans (not_congr h)

/-- What a subordination says of points. -/
theorem iff_points : S a b ↔ ∀ x y : Point A, S.R x y → y ∈ ⟦a⟧ → x ∈ ⟦b⟧ := by
  refine (S.dia_iff.symm.trans Point.le_iff_mem).trans ?_
  simp only [dia_points, exists_imp, and_imp]

end Subordination

namespace Precontact
variable {A : Type ℓ} [DistribLattice A] (S : Precontact A) {x z y1 z1 : Point A} {u1 : Ext A} {a b : A}

theorem rtri_approximation_right1 : ▷[S] u1 ≤ x.kappa ↔
    ∃ y : Point A, ▷[S] y.val ≤ x.kappa ∧ y.val ≤ u1 :=
  Point.approximate (t := false) (s := true) (g := fun u1 => ▷[S] u1)
    (fun _ => ⟨_, fun _ => S.rtri_adjoint⟩) x u1

/-- The relation on points. -/
def R (x y1 : Point A) : Prop := ▷[S] y1.val ≤ x.kappa

theorem rtri_related : ▷[S] y1.val ≤ x.kappa ↔ S.R x y1 := .rfl

theorem R_mono (h : S.R x y1) (k : z ≤ x) (k1 : z1 ≤ y1) :
    S.R z z1 :=
  Le.trans (s := false) (Point.kappa_mono k) <| Le.trans (s := false) h <|
    S.rtri_mono k1

theorem rtri_at_points : x ∈ ▷[S] y1.val ↔ ¬S.R x y1 :=
  Point.mem_iff.trans (not_congr S.rtri_related)

theorem rtri_points : x ∈ ▷[S] u1 ↔
    ∀ y1 : Point A, S.R x y1 → ¬y1 ∈ u1 := by
  have h : Le false (x.signed false) (▷[S] u1) ↔
      ∃ y1 : Point A, S.R x y1 ∧ Le true (y1.signed true) u1 :=
    ⟨fun h =>
      (S.rtri_approximation_right1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.rtri_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := false) (S.rtri_related.2 h) (S.rtri_mono k1)⟩
  from_signs Point.mem_iff.trans (not_congr h)

theorem brtri_approximation_right1 : ▶[S] u1 ≤ x.kappa ↔
    ∃ y : Point A, ▶[S] y.val ≤ x.kappa ∧ y.val ≤ u1 :=
  Point.approximate (t := false) (s := true) (g := fun u1 => ▶[S] u1)
    (fun _ => ⟨_, fun _ => S.rtri_adjoint.symm⟩) x u1

theorem brtri_related : ▶[S] y1.val ≤ x.kappa ↔ S.R y1 x :=
  (Point.signed_le false).trans <| (not_congr S.rtri_adjoint.symm).trans (Point.signed_le false).symm

theorem brtri_at_points : x ∈ ▶[S] y1.val ↔ ¬S.R y1 x :=
  Point.mem_iff.trans (not_congr S.brtri_related)

theorem brtri_points : x ∈ ▶[S] u1 ↔
    ∀ y1 : Point A, S.R y1 x → ¬y1 ∈ u1 := by
  have h : Le false (x.signed false) (▶[S] u1) ↔
      ∃ y1 : Point A, S.R y1 x ∧ Le true (y1.signed true) u1 :=
    ⟨fun h =>
      (S.brtri_approximation_right1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.brtri_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := false) (S.brtri_related.2 h) (S.brtri_mono k1)⟩
  from_signs Point.mem_iff.trans (not_congr h)

/-- What a precontact says of points. -/
theorem iff_points : S a b ↔ ∃ x y : Point A, S.R x y ∧ y ∈ ⟦a⟧ ∧ x ∈ ⟦b⟧ := by
  refine (Classical.not_not.symm.trans (not_congr (S.rtri_iff.symm.trans Point.le_iff_mem))).trans ?_
  simp only [rtri_points, Classical.not_forall, exists_prop, Classical.not_not]
  exact ⟨fun ⟨x, h, y, k, l⟩ => ⟨x, y, k, l, h⟩, fun ⟨x, y, k, l, h⟩ => ⟨x, h, y, k, l⟩⟩

end Precontact

namespace DualPrecontact
variable {A : Type ℓ} [DistribLattice A] (S : DualPrecontact A) {x z y1 z1 : Point A} {u1 : Ext A} {a b : A}

theorem ltri_approximation_left1 : x.val ≤ ◁[S] u1 ↔
    ∃ y : Point A, x.val ≤ ◁[S] y.kappa ∧ u1 ≤ y.kappa :=
  Point.approximate (t := true) (s := false) (g := fun u1 => ◁[S] u1)
    (fun _ => ⟨_, fun _ => S.ltri_adjoint⟩) x u1

/-- The relation on points. -/
def R (x y1 : Point A) : Prop := x.val ≤ ◁[S] y1.kappa

theorem ltri_related : x.val ≤ ◁[S] y1.kappa ↔ S.R x y1 := .rfl

theorem R_mono (h : S.R x y1) (k : x ≤ z) (k1 : y1 ≤ z1) :
    S.R z z1 :=
  Le.trans (s := true) (a := z.val) k <| Le.trans (s := true) h <|
    S.ltri_mono (Point.kappa_mono k1)

theorem ltri_at_points : x ∈ ◁[S] y1.kappa ↔ S.R x y1 :=
  S.ltri_related

theorem ltri_points : x ∈ ◁[S] u1 ↔
    ∃ y1 : Point A, S.R x y1 ∧ ¬y1 ∈ u1 := by
  have h : Le true (x.signed true) (◁[S] u1) ↔
      ∃ y1 : Point A, S.R x y1 ∧ Le false (y1.signed false) u1 :=
    ⟨fun h =>
      (S.ltri_approximation_left1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.ltri_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := true) (S.ltri_related.2 h) (S.ltri_mono k1)⟩
  from_signs h

theorem bltri_approximation_left1 : x.val ≤ ◀[S] u1 ↔
    ∃ y : Point A, x.val ≤ ◀[S] y.kappa ∧ u1 ≤ y.kappa :=
  Point.approximate (t := true) (s := false) (g := fun u1 => ◀[S] u1)
    (fun _ => ⟨_, fun _ => S.ltri_adjoint.symm⟩) x u1

theorem bltri_related : x.val ≤ ◀[S] y1.kappa ↔ S.R y1 x :=
  (Point.signed_le true).trans <| (not_congr S.ltri_adjoint.symm).trans (Point.signed_le true).symm

theorem bltri_at_points : x ∈ ◀[S] y1.kappa ↔ S.R y1 x :=
  S.bltri_related

theorem bltri_points : x ∈ ◀[S] u1 ↔
    ∃ y1 : Point A, S.R y1 x ∧ ¬y1 ∈ u1 := by
  have h : Le true (x.signed true) (◀[S] u1) ↔
      ∃ y1 : Point A, S.R y1 x ∧ Le false (y1.signed false) u1 :=
    ⟨fun h =>
      (S.bltri_approximation_left1.1 h).elim fun y1 ⟨h, k1⟩ =>
      ⟨y1, S.bltri_related.1 h, k1⟩,
    fun ⟨_, h, k1⟩ =>
      Le.trans (s := true) (S.bltri_related.2 h) (S.bltri_mono k1)⟩
  from_signs h

/-- What a dual precontact says of points. -/
theorem iff_points : S a b ↔ ∃ x y : Point A, S.R x y ∧ ¬x ∈ ⟦a⟧ ∧ ¬y ∈ ⟦b⟧ := by
  refine (Classical.not_not.symm.trans (not_congr (S.ltri_iff.symm.trans Point.le_iff_mem))).trans ?_
  simp only [ltri_points, Classical.not_forall, exists_prop]
  exact ⟨fun ⟨x, ⟨y, h, k⟩, l⟩ => ⟨x, y, h, l, k⟩, fun ⟨x, y, h, l, k⟩ => ⟨x, ⟨y, h, k⟩, l⟩⟩

end DualPrecontact

/-! ## Tactics -/

/-- Puts a closed or open term for variables of a system. -/
scoped elab "ackermann_on_points" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-! ### Translation -/

namespace Rules.Tactic
open Lean Meta

/-- The lemma that says when the point `x` is in a term, unless that is an element of the algebra. -/
def membership (algebra : Array Expr) (x term : Expr) : OptionT MetaM Expr := do
  let n := node term
  let (symbol, places) := n.others.partition (·.isFVar)
  let ofPoint (lemma stem : Name) : OptionT MetaM Expr := do
    let laws := algebra[1]!.appArg!
    if laws.isAppOf `Slanted.BooleanAlgebra.toDistribLattice then
      Node.cite? ⟨stem, laws.getAppArgs, #[x, term.appArg!]⟩ "_points"
    else cite lemma algebra #[x, term.appArg!]
  let heads (term : Expr) := (node term).others.map (·.getAppFn.constName)
  let atPoints : OptionT MetaM Expr := do
    guard (places.all fun place => place.isAppOf ``Point.val || place.isAppOf ``Point.kappa)
    let proof ← { n with others := symbol.push x }.cite? "_at_points" (places.map Expr.appArg!)
    guard (heads (← statement proof)[0]!.appFn!.appArg! == heads term)
    return proof
  match n.stem with
  | ``embed => failure
  | ``Point.val => ofPoint ``Point.mem_val `val
  | ``Point.kappa => ofPoint ``Point.mem_kappa `kappa
  | `Slanted.top => cite ``Point.mem_top algebra #[x]
  | `Slanted.bot => cite ``Point.mem_bot algebra #[x]
  | `Slanted.meet => cite ``Point.mem_meet algebra (#[x] ++ places)
  | `Slanted.join => cite ``Point.mem_join algebra (#[x] ++ places)
  | _ => atPoints <|> { n with others := symbol.push x }.cite? "_points" places

/-- What an atom about the extension says of points. -/
partial def onPoints (atom : Expr) : MetaM (Option Result) := OptionT.run do
  let proof ← match atom.getAppFn.constName, atom.getAppArgs with
    | ``LE.le, #[.app (.app (.const ``Ext _) A) laws, _, u, v] =>
      if u.isAppOf ``Point.val then cite ``Point.val_le #[A, laws] #[u.appArg!, v]
      else if v.isAppOf ``Point.kappa then cite ``Point.le_kappa #[A, laws] #[v.appArg!, u]
      else cite ``Point.le_iff_mem #[A, laws] #[u, v]
    | ``Membership.mem, #[_, extension, _, term, x] => membership extension.getAppArgs x term
    | _, _ => failure
  let first : Result := ⟨(← statement proof)[1]!, proof⟩
  return ((← OptionT.lift (changeAtoms onPoints first.formula)).map (first.trans atom)).getD first

end Rules.Tactic

open Rules.Tactic in
/-- Says with points what inequalities of the extension say. -/
scoped elab "on_points" r:rest : tactic =>
  link (fun F G => return ((← changeAtoms onPoints F).getD (.same F), .same G)) r

/-! ### Regrouping

Both sides deny that some points and elements have the same properties, in another order. -/

namespace Rules.Tactic
open Lean Meta

/-- What a refutation of one side has in hand. -/
structure Parts where
  /-- The points and elements, in the order of their quantifiers. -/
  values : Array Expr := #[]
  /-- What holds of them, with the proofs. -/
  claims : Array (Expr × Expr) := #[]

/-- Takes a proof of `F` apart into witnesses and conjuncts, on the way to `goal`. -/
partial def Parts.take (parts : Parts) (goal h : Expr) (F : Expr) (next : Parts → MetaM Expr) :
    MetaM Expr :=
  match F with
  | .app (.app (.const ``Exists levels) α) P@(.lam x _ body _) => withLocalDeclD x α fun x => do
    let body := body.instantiate1 x
    withLocalDeclD `h body fun k => do
      let inner ← Parts.take { parts with values := parts.values.push x } goal k body next
      return mkApp5 (.const ``Exists.elim levels) α P goal h (← mkLambdaFVars #[x, k] inner)
  | .app (.app (.const ``And _) P) Q =>
    parts.take goal (.proj ``And 0 h) P fun parts => parts.take goal (.proj ``And 1 h) Q next
  | _ => next { parts with claims := parts.claims.push (F, h) }

/-- Proves `F`, by refuting all that its failure would give. -/
partial def Parts.prove (parts : Parts) (F : Expr) (refute : Parts → MetaM Expr) : MetaM Expr :=
  let suppose (P Q : Expr) : MetaM Expr := withLocalDeclD `h P fun h => do
    mkLambdaFVars #[h] (← parts.take Q h P (·.prove Q refute))
  match F with
  | .forallE x α body _ => do
    if ← isProp α then suppose α body else withLocalDeclD x α fun x => do
      let parts := { parts with values := parts.values.push x }
      mkLambdaFVars #[x] (← parts.prove (body.instantiate1 x) refute)
  | .app (.const ``Not _) P => suppose P (.const ``False [])
  | .const ``False _ => refute parts
  | _ => return mkApp2 (.const ``Logic.of_not_not []) F (← suppose (mkNot F) (.const ``False []))

/-- The next of the values that are left. -/
def nextValue : StateT (List Expr) MetaM Expr := do
  let value :: others ← get | throwError "the two sides differ in their variables"
  set others
  return value

/-- Puts a proof of `F` together from the parts. -/
partial def Parts.give (parts : Parts) : Expr → StateT (List Expr) MetaM Expr
  | .app (.app (.const ``Exists levels) α) P@(.lam _ _ body _) => do
    let x ← nextValue
    return mkApp4 (.const ``Exists.intro levels) α P x (← parts.give (body.instantiate1 x))
  | .app (.app (.const ``And _) P) Q =>
    return mkApp4 (.const ``And.intro []) P Q (← parts.give P) (← parts.give Q)
  | F => do
    if let some (_, h) := parts.claims.find? (·.1 == F) then return h
    let some (_, h) ← parts.claims.findM? (withReducibleAndInstances <| isDefEq ·.1 F)
      | throwError "mismatch: only one side has{indentExpr F}"
    return h

/-- Contradicts a proof of `F` by the parts. -/
partial def Parts.refute (parts : Parts) (h : Expr) : Expr → StateT (List Expr) MetaM Expr
  | .forallE _ α body _ => do
    let argument ← if ← isProp α then parts.give α else nextValue
    parts.refute (.app h argument) (body.instantiate1 argument)
  | .app (.const ``Not _) P => return .app h (← parts.give P)
  | .const ``False _ => pure h
  | F => return .app (← parts.give (mkNot F)) h

/-- Proves `F → G`. The `n`th variable of `F` is the `place n`th of `G`, counting from zero. -/
def regroup (place : Nat → Nat) (F G : Expr) : MetaM Expr := do
  let opened (H : Expr) : MetaM Expr :=
    if H.isAppOf ``Not then pure H else return (← unfoldDefinition? H).getD H
  withLocalDeclD `h F fun h => do
    mkLambdaFVars #[h] =<< Parts.prove {} (← opened G) fun parts => do
      let values := (List.range parts.values.size).filterMap (parts.values[place ·]?)
      (parts.refute h (← opened F)).run' values

end Rules.Tactic

open Lean in
/-- Moves quantifiers and conjuncts about. If the variables change places, the numbers say which on
the left each on the right is. -/
scoped elab "regrouping" order:(ppSpace num)* : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  let some (F, G) := (← instantiateMVars (← goal.getType)).consumeMData.iff?
    | throwError "the goal is not an equivalence"
  let order := order.toList.map (·.getNat - 1)
  goal.assign <| mkApp4 (.const ``Iff.intro []) F G
    (← Rules.Tactic.regroup (fun n => (order.idxOf? n).getD n) F G)
    (← Rules.Tactic.regroup (fun n => order.getD n n) G F)

/-! ### The empty space -/

/-- A proof on points treats the empty space, which is that of the one-element algebra, apart. -/
theorem space_cases (A : Type ℓ) [DistribLattice A] {p : Prop} (empty : ¬Nonempty (Point A) → p)
    (inhabited : Nonempty (Point A) → p) : p :=
  (Classical.em _).elim inhabited empty

namespace Rules

/-- `b` is the truth value of `p`. -/
def Is (p : Prop) (b : Bool) : Prop := p ↔ b = true

namespace Is
section
variable {p q : Prop} {a b : Bool}

theorem holds (h : p) : Is p true := iff_of_true h rfl
theorem fails (h : ¬p) : Is p false := iff_of_false h nofun
theorem same (h : Is p b) (k : Is q b) : p ↔ q := Iff.trans h (Iff.symm k)
theorem not (h : Is p a) : Is (¬p) (!a) := (not_congr h).trans (by cases a <;> decide)

theorem and (h : Is p a) (k : Is q b) : Is (p ∧ q) (a && b) := (and_congr h k).trans Bool.and_eq_true_iff.symm
theorem or (h : Is p a) (k : Is q b) : Is (p ∨ q) (a || b) := (or_congr h k).trans Bool.or_eq_true_iff.symm
theorem iff (h : Is p a) (k : Is q b) : Is (p ↔ q) (a == b) := (iff_congr h k).trans (by revert a b; simp)

theorem imp (h : Is p a) (k : Is q b) : Is (p → q) (!a || b) :=
  (imp_congr h k).trans (by cases a <;> cases b <;> decide)

end

variable {A : Type ℓ} [DistribLattice A] (h : ¬Nonempty (Point A))

theorem all {P : A → Prop} {b : Bool} (k : ∀ x, Is (P x) b) : Is (∀ x, P x) b :=
  ⟨fun l => (k ⊤).1 (l ⊤), fun l x => (k x).2 l⟩

theorem some {P : A → Prop} {b : Bool} (k : ∀ x, Is (P x) b) : Is (∃ x, P x) b :=
  ⟨fun ⟨x, l⟩ => (k x).1 l, fun l => ⟨⊤, (k ⊤).2 l⟩⟩

include h
theorem all_points {P : Point A → Prop} : Is (∀ x, P x) true := holds fun x => absurd ⟨x⟩ h
theorem some_point {P : Point A → Prop} : Is (∃ x, P x) false := fails fun ⟨x, _⟩ => h ⟨x⟩
theorem ext_le {u v : Ext A} : Is (u ≤ v) true := Point.le_iff_mem.trans (all_points h)
theorem le {a b : A} : Is (a ≤ b) true := le_iff_points.trans (all_points h)
theorem ext_eq {u v : Ext A} : Is (u = v) true := holds (le_antisymm ((ext_le h).2 rfl) ((ext_le h).2 rfl))
theorem eq {a b : A} : Is (a = b) true := holds (le_antisymm ((le h).2 rfl) ((le h).2 rfl))
theorem subordination (S : Subordination A) {a b : A} : Is (S a b) true := S.iff_points.trans (all_points h)
theorem precontact (S : Precontact A) {a b : A} : Is (S a b) false := S.iff_points.trans (some_point h)
theorem dual (S : DualPrecontact A) {a b : A} : Is (S a b) false := S.iff_points.trans (some_point h)

end Is

namespace Tactic
open Lean Meta

/-- The truth value of a formula, and the proof of `Is`, where `h` says that there is no point. -/
partial def evaluate (algebra : Array Expr) (h F : Expr) : MetaM (Bool × Expr) := do
  let all := F.getAppArgs
  let known (b : Bool) (lemma : Name) (others : Array Expr) : MetaM (Bool × Expr) :=
    return (b, ← cite lemma algebra (#[h] ++ others))
  let binary (lemma : Name) (table : Bool → Bool → Bool) (P Q : Expr) : MetaM (Bool × Expr) := do
    let ((a, p), (b, q)) := (← evaluate algebra h P, ← evaluate algebra h Q)
    return (table a b, mkApp6 (.const lemma []) P Q (toExpr a) (toExpr b) p q)
  let quantified (universal : Bool) (α body : Expr) : MetaM (Bool × Expr) := do
    unless α.isFVar do
      return ← known universal (if universal then ``Is.all_points else ``Is.some_point) #[family α body]
    let (b, proof) ← evaluate algebra h body
    let lemma := if universal then ``Is.all else ``Is.some
    return (b, ← cite lemma algebra #[family α body, toExpr b, family α proof])
  if let .forallE _ α body _ := F then
    return ← if ← isProp α then binary ``Is.imp (!· || ·) α (body.lowerLooseBVars 1 1)
      else quantified true α body
  match F.getAppFn.constName with
  | ``Exists => quantified false all[0]! all[1]!.bindingBody!
  | ``And => binary ``Is.and and all[0]! all[1]!
  | ``Or => binary ``Is.or or all[0]! all[1]!
  | ``Iff => binary ``Is.iff BEq.beq all[0]! all[1]!
  | ``Not =>
    let (b, proof) ← evaluate algebra h all[0]!
    return (!b, mkApp3 (.const ``Is.not []) all[0]! (toExpr b) proof)
  | ``True => return (true, mkApp2 (.const ``Is.holds []) F (.const ``True.intro []))
  | ``False => return (false, mkApp2 (.const ``Is.fails []) F (.const ``not_false []))
  | ``LE.le => known true (if all[0]!.isFVar then ``Is.le else ``Is.ext_le) (all.extract 2)
  | ``Eq => known true (if all[0]!.isFVar then ``Is.eq else ``Is.ext_eq) (all.extract 1)
  | ``Subordination.rel => known true ``Is.subordination (all.extract 2)
  | ``Precontact.rel => known false ``Is.precontact (all.extract 2)
  | ``DualPrecontact.rel => known false ``Is.dual (all.extract 2)
  | _ => evaluate algebra h (← unfoldDefinition F)

end Rules.Tactic

open Lean Meta Rules.Tactic in
/-- Evaluates both sides of an equivalence in the one-element algebra. -/
scoped elab "empty_space" : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  goal.assign <| ← forallTelescope (← instantiateMVars (← goal.getType)).consumeMData fun given claim => do
    let (#[h], some (F, G)) := (given, claim.iff?) | throwError "the goal is not an equivalence"
    let algebra := (← inferType h).appArg!.appArg!.getAppArgs
    let ((a, left), (b, right)) := (← evaluate algebra h F, ← evaluate algebra h G)
    unless a == b do throwError "mismatch: only one side holds in the one-element algebra"
    mkLambdaFVars given (mkApp5 (.const ``Rules.Is.same []) F G (toExpr a) left right)

/-! ## Arguments by cases

The rules by which the proof of a goal takes a formula, or its negation, apart. -/

namespace Cases
variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem clash (h : p) (k : ¬p) : False := k h
theorem not_true (h : ¬True) : False := h trivial
theorem not_not (h : ¬¬p) : p := Logic.of_not_not h
theorem not_not_intro (h : p) : ¬¬p := fun k => k h
theorem not_forall (h : ¬∀ x, P x) : ∃ x, ¬P x := Logic.of_not_forall h
theorem not_exists (h : ¬∃ x, P x) : ∀ x, ¬P x := Logic.of_not_exists h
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

end Slanted
