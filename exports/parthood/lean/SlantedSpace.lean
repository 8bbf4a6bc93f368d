import Lean.Elab.SyntheticMVars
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

theorem eq_iff : x = y ↔ x ≤ y ∧ y ≤ x :=
  ⟨fun h => ⟨le_of_eq h, le_of_eq h.symm⟩, fun h => antisymm h.1 h.2⟩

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

/-- A map that has a residual preserves joins. -/
theorem Signed.Residuated.split {A : Type ℓ} [BoundedLattice A] {s t : Bool} {g : Ext A → Ext A} {u v w : Ext A}
    (hg : Residuated t s g) (h : u = join s v w) : g u = join t (g v) (g w) :=
  h ▸ (hg (join t (g v) (g w))).elim fun _ k => Le.antisymm (s := t)
    ((k _).2 (join_le ((k v).1 le_join_left) ((k w).1 le_join_right)))
    (join_le (hg.mono le_join_left) (hg.mono le_join_right))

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

theorem meet_splitting_left1 {v w : Ext A} (h : u1 = join true v w) :
    u1 ⊓ u2 = join true (v ⊓ u2) (w ⊓ u2) :=
  Residuated.split (g := fun u1 => u1 ⊓ u2)
    (fun _ => ⟨_, fun _ => meet_residual_left1⟩) h

theorem meet_splitting_left2 {v w : Ext A} (h : u2 = join true v w) :
    u1 ⊓ u2 = join true (u1 ⊓ v) (u1 ⊓ w) :=
  Residuated.split (g := fun u2 => u1 ⊓ u2)
    (fun _ => ⟨_, fun _ => meet_residual_left2⟩) h

theorem join_splitting_right1 {v w : Ext A} (h : u1 = join false v w) :
    u1 ⊔ u2 = join false (v ⊔ u2) (w ⊔ u2) :=
  Residuated.split (g := fun u1 => u1 ⊔ u2)
    (fun _ => ⟨_, fun _ => join_residual_right1⟩) h

theorem join_splitting_right2 {v w : Ext A} (h : u2 = join false v w) :
    u1 ⊔ u2 = join false (u1 ⊔ v) (u1 ⊔ w) :=
  Residuated.split (g := fun u2 => u1 ⊔ u2)
    (fun _ => ⟨_, fun _ => join_residual_right2⟩) h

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

theorem dia_splitting_left1 {v w : Ext A} (h : u1 = join true v w) :
    ◇[S] u1 = join true (◇[S] v) (◇[S] w) :=
  Residuated.split (g := fun u1 => ◇[S] u1)
    (fun _ => ⟨_, fun _ => S.dia_adjoint⟩) h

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

theorem box_splitting_right1 {v w : Ext A} (h : u1 = join false v w) :
    ■[S] u1 = join false (■[S] v) (■[S] w) :=
  Residuated.split (g := fun u1 => ■[S] u1)
    (fun _ => ⟨_, fun _ => S.dia_adjoint.symm⟩) h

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

theorem rtri_splitting_right1 {v w : Ext A} (h : u1 = join true v w) :
    ▷[S] u1 = join false (▷[S] v) (▷[S] w) :=
  Residuated.split (g := fun u1 => ▷[S] u1)
    (fun _ => ⟨_, fun _ => S.rtri_adjoint⟩) h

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

theorem brtri_splitting_right1 {v w : Ext A} (h : u1 = join true v w) :
    ▶[S] u1 = join false (▶[S] v) (▶[S] w) :=
  Residuated.split (g := fun u1 => ▶[S] u1)
    (fun _ => ⟨_, fun _ => S.rtri_adjoint.symm⟩) h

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

theorem ltri_splitting_left1 {v w : Ext A} (h : u1 = join false v w) :
    ◁[S] u1 = join true (◁[S] v) (◁[S] w) :=
  Residuated.split (g := fun u1 => ◁[S] u1)
    (fun _ => ⟨_, fun _ => S.ltri_adjoint⟩) h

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

theorem bltri_splitting_left1 {v w : Ext A} (h : u1 = join false v w) :
    ◀[S] u1 = join true (◀[S] v) (◀[S] w) :=
  Residuated.split (g := fun u1 => ◀[S] u1)
    (fun _ => ⟨_, fun _ => S.ltri_adjoint.symm⟩) h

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

/-! ## The connectives of the base `boolean` -/

section
variable {A : Type ℓ} [BooleanAlgebra A] {x y z y1 z1 : Point A} {u v u1 u2 : Ext A}

theorem himp_approximation_right1 : u1 ⇨ u2 ≤ x.kappa ↔
    ∃ y : Point A, y.val ⇨ u2 ≤ x.kappa ∧ y.val ≤ u1 :=
  Point.approximate (t := false) (s := true) (g := fun u1 => u1 ⇨ u2)
    himp_residuated1 x u1

theorem himp_approximation_right2 : u1 ⇨ u2 ≤ x.kappa ↔
    ∃ y : Point A, u1 ⇨ y.kappa ≤ x.kappa ∧ u2 ≤ y.kappa :=
  Point.approximate (t := false) (s := false) (g := fun u2 => u1 ⇨ u2)
    himp_residuated2 x u2

theorem himp_splitting_right1 {v w : Ext A} (h : u1 = join true v w) :
    u1 ⇨ u2 = join false (v ⇨ u2) (w ⇨ u2) :=
  Residuated.split (g := fun u1 => u1 ⇨ u2)
    himp_residuated1 h

theorem himp_splitting_right2 {v w : Ext A} (h : u2 = join false v w) :
    u1 ⇨ u2 = join false (u1 ⇨ v) (u1 ⇨ w) :=
  Residuated.split (g := fun u2 => u1 ⇨ u2)
    himp_residuated2 h

theorem coimp_approximation_left1 : x.val ≤ u1 \ u2 ↔
    ∃ y : Point A, x.val ≤ y.val \ u2 ∧ y.val ≤ u1 :=
  Point.approximate (t := true) (s := true) (g := fun u1 => u1 \ u2)
    coimp_residuated1 x u1

theorem coimp_approximation_left2 : x.val ≤ u1 \ u2 ↔
    ∃ y : Point A, x.val ≤ u1 \ y.kappa ∧ u2 ≤ y.kappa :=
  Point.approximate (t := true) (s := false) (g := fun u2 => u1 \ u2)
    coimp_residuated2 x u2

theorem coimp_splitting_left1 {v w : Ext A} (h : u1 = join true v w) :
    u1 \ u2 = join true (v \ u2) (w \ u2) :=
  Residuated.split (g := fun u1 => u1 \ u2)
    coimp_residuated1 h

theorem coimp_splitting_left2 {v w : Ext A} (h : u2 = join false v w) :
    u1 \ u2 = join true (u1 \ v) (u1 \ w) :=
  Residuated.split (g := fun u2 => u1 \ u2)
    coimp_residuated2 h

theorem neg_approximation_right1 : u1ᶜ ≤ x.kappa ↔
    ∃ y : Point A, y.valᶜ ≤ x.kappa ∧ y.val ≤ u1 :=
  Point.approximate (t := false) (s := true) (g := fun u1 => u1ᶜ)
    (fun _ => ⟨_, fun _ => neg_swap_right⟩) x u1

theorem neg_splitting_right1 {v w : Ext A} (h : u1 = join true v w) :
    u1ᶜ = join false (vᶜ) (wᶜ) :=
  Residuated.split (g := fun u1 => u1ᶜ)
    (fun _ => ⟨_, fun _ => neg_swap_right⟩) h

theorem neg_approximation_left1 : x.val ≤ u1ᶜ ↔
    ∃ y : Point A, x.val ≤ y.kappaᶜ ∧ u1 ≤ y.kappa :=
  Point.approximate (t := true) (s := false) (g := fun u1 => u1ᶜ)
    (fun _ => ⟨_, fun _ => neg_swap_left⟩) x u1

theorem neg_splitting_left1 {v w : Ext A} (h : u1 = join false v w) :
    u1ᶜ = join true (vᶜ) (wᶜ) :=
  Residuated.split (g := fun u1 => u1ᶜ)
    (fun _ => ⟨_, fun _ => neg_swap_left⟩) h

theorem neg_points : x ∈ uᶜ ↔ ¬x ∈ u :=
  ⟨fun h k => Point.mem_bot.1 <|
    Point.mem_of_le (Point.mem_meet.2 ⟨h, k⟩) (himp_adjoint1.2 (ge_of_eq himp_bot)),
  (Point.mem_join.1 (le_trans (le_top (a := x.val)) (coimp_adjoint2.2 (le_of_eq top_coimp)))).resolve_left⟩

/-- The order of the space is equality. -/
theorem point_symm (h : x ≤ y) : y ≤ x := Logic.of_not_not fun k =>
  neg_points.1 (Point.mem_mono (neg_points (u := y.val).2 k) h) (le_rfl (a := y.val))

theorem point_eq (h : x ≤ y) : x = y := Point.antisymm h (point_symm h)
theorem point_le_iff : x ≤ y ↔ x = y := ⟨point_eq, Point.le_of_eq⟩
theorem point_eq_iff : x = y ↔ x ≤ y := point_le_iff.symm
theorem val_points : x ∈ y.val ↔ y = x := Point.mem_val.trans point_le_iff
theorem kappa_points : x ∈ y.kappa ↔ ¬x = y := Point.mem_kappa.trans (not_congr point_le_iff)

theorem himp_points : x ∈ u ⇨ v ↔ (x ∈ u → x ∈ v) := by
  simp only [Point.mem_arrow (w := u ⇨ v) fun _ => himp_adjoint1, point_le_iff, forall_eq']

theorem coimp_points : x ∈ u \ v ↔ x ∈ u ∧ ¬x ∈ v := by
  simp only [Point.mem_coarrow (w := u \ v) fun _ => coimp_adjoint1, point_le_iff, exists_eq_left]

theorem himp_eq : u ⇨ v = uᶜ ⊔ v := by
  apply le_antisymm <;> refine Point.le_iff_mem.2 fun x => ?_ <;>
    simp only [himp_points, Point.mem_join, neg_points, Classical.or_iff_not_imp_left, Classical.not_not] <;>
    exact id

theorem coimp_eq : u \ v = u ⊓ vᶜ := by
  apply le_antisymm <;> refine Point.le_iff_mem.2 fun x => ?_ <;>
    simp only [coimp_points, Point.mem_meet, neg_points] <;> exact id

end

/-! ## Tactics -/

open Lean Meta in
/-- The formula that a definition stands for, or the formula itself. -/
def Rules.Tactic.opened (F : Expr) : MetaM Expr :=
  if F.isAppOf ``Not || F.isAppOf ``LE.le then pure F else return (← unfoldDefinition? F).getD F

open Lean Meta in
/-- The formulas that the sides of the goal stand for. -/
def Rules.Tactic.openedSides (goal : MVarId) : MetaM (Expr × Expr) := do
  let (F, G) ← sides goal
  return (← opened F, ← opened G)

/-- Puts a closed or open term for variables of a system. -/
scoped elab "ackermann_on_points" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-! ### Reduction -/

open Lean Meta in
/-- Rewrites an inequality, and then those of its result, by the next of the rules. -/
partial def Rules.Tactic.reduce (rules : IO.Ref (List Syntax)) (atom : Expr) : MetaM (Option Result) := do
  unless atom.isAppOf ``LE.le do return none
  let rule :: later ← rules.get | return none
  rules.set later
  if rule.isOfKind ``Parser.Term.hole then return none
  let after ← mkFreshExprMVar (Expr.sort .zero)
  let proof ← Elab.Term.TermElabM.run' <| Elab.Term.withoutErrToSorry <| Elab.Term.withSynthesize <|
    Elab.Term.elabTermEnsuringType rule (mkIff atom after)
  let first : Result := ⟨← instantiateMVars after, ← instantiateMVars proof⟩
  return ((← changeAtoms (reduce rules) first.formula true).map (first.trans atom)).getD first

open Rules.Tactic in
/-- Approximation, splitting and residuation. The list has a rule, or `_`, for each inequality in reading order. -/
scoped elab "reduction " "[" rules:term,* "]" r:rest : tactic => do
  let rules ← IO.mkRef (rules.getElems.toList.map (·.raw))
  link (fun F G => return ((← changeAtoms (reduce rules) (← opened F) true).getD (.same F), .same G)) r

/-! ### Splitting into cases -/

theorem Rules.split {A : Type ℓ} [BoundedLattice A] (t : Bool) (u v w z : Ext A) (h : u = join t v w) :
    Le t u z ↔ Le t v z ∧ Le t w z := by
  subst h
  exact t.rec le_inf_iff sup_le_iff

open Lean Meta in
/-- Proves `u = join t v w`, where `v` and `w` are `u` with either half of one join or meet in its skeleton. -/
partial def Rules.Tactic.split (t : Bool) (u v w : Expr) : MetaM Expr := do
  let n := node u
  if n.stem == (if t then `Slanted.join else `Slanted.meet) && n.others == #[v, w] then return ← mkEqRefl u
  let places (term : Expr) := (node term).places
  let some place := ((places u).zip (places v)).findIdx? fun (old, new) => old != new
    | throwError "mismatch: this is not split{indentExpr u}"
  let halves := #[(places v)[place]!, (places w).getD place w]
  let some lemma ← (n.cite? s!"_splitting_{if t then "left" else "right"}{place + 1}" halves).run
    | throwError "mismatch: the connective is not in the skeleton{indentExpr u}"
  let sign := (← inferType lemma).bindingDomain!.appArg!.getArg! 2
  return .app lemma (← split (positive sign) (places u)[place]! halves[0]! halves[1]!)

open Lean Meta Rules.Tactic in
/-- Splits an inequality in two, at a join or meet in its skeleton. -/
scoped elab "splitting" : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  let (F, G) ← openedSides goal
  let (#[extension, _, u, z], some (.app (.app _ v) v', .app (.app _ w) w')) := (F.getAppArgs, G.and?)
    | throwError "the goal does not split an inequality"
  let (t, u, v, w, z) := if u == v then (false, z, v', w', u) else (true, u, v, w, z)
  goal.assign (← cite ``Rules.split extension.getAppArgs #[toExpr t, u, v, w, z, ← split t u v w])

/-! ### Translation -/

namespace Rules.Tactic
open Lean Meta

/-- The lemma that says when the point `x` is in a term, unless that is an element of the algebra. -/
def membership (algebra : Array Expr) (x term : Expr) : OptionT MetaM Expr := do
  let n := node term
  let (symbol, places) := n.others.partition isSymbol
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
def regroup (place : Nat → Nat) (F G : Expr) : MetaM Expr :=
  withLocalDeclD `h F fun h => do
    mkLambdaFVars #[h] =<< Parts.prove {} G fun parts => do
      let values := (List.range parts.values.size).filterMap (parts.values[place ·]?)
      (parts.refute h F).run' values

end Rules.Tactic

open Lean in
/-- Moves quantifiers and conjuncts about. If the variables change places, the numbers say which on
the left each on the right is. -/
scoped elab "regrouping" order:(ppSpace num)* : tactic => Elab.Tactic.liftMetaFinishingTactic fun goal => do
  let (F, G) ← Rules.Tactic.openedSides goal
  let order := order.toList.map (·.getNat - 1)
  goal.assign <| mkApp4 (.const ``Iff.intro []) F G
    (← Rules.Tactic.regroup (fun n => (order.idxOf? n).getD n) F G)
    (← Rules.Tactic.regroup (fun n => order.getD n n) G F)

/-! ### Atoms that follow by the order -/

namespace Rules.Tactic
open Lean Meta

/-- The dual space of an algebra, with the lemmas about its order. -/
structure Space where
  /-- Where the types of lemmas are read. -/
  environment : Environment
  /-- The universe of the algebra. -/
  level : Level
  /-- The algebra, and its instance of `BoundedLattice`. -/
  algebra : Array Expr
  /-- The instance of the base's class. -/
  laws : Expr
  /-- The namespace of the base's lemmas. -/
  scope : Name
  /-- Whether the order is equality. -/
  discrete : Bool
  /-- Whether points have a `star`. -/
  starred : Bool
  /-- The proof that there is a point. -/
  inhabited : Expr

/-- The space that the local context knows to have a point. -/
def Space.current : MetaM Space := do
  let some known := (← getLocalInstances).findRev? (·.className == ``Nonempty)
    | throwError "the space is not known to have a point"
  let point := (← instantiateMVars (← inferType known.fvar)).appArg!
  let algebra := point.getAppArgs
  let laws := (algebra[1]!.find? fun part => part.isFVar && part != algebra[0]!).get!
  let base := (← inferType laws).getAppFn.constName
  let (discrete, starred) := (base == `Slanted.BooleanAlgebra, base == `Slanted.DeMorganAlgebra)
  let own ← resolveGlobalName (if discrete then `point_symm else `star_mono)
  return { environment := ← getEnv, level := ← getDecLevel algebra[0]!, algebra, laws, discrete, starred
           scope := (own.headD default).1.getPrefix, inhabited := known.fvar }

/-- A comparison of two points. -/
structure Edge where
  /-- The lower point. -/
  low : Expr
  /-- The higher point. -/
  high : Expr
  /-- The proof. -/
  proof : Expr

/-- The atoms that are known to hold. -/
structure Atoms where
  /-- Each with its proof. -/
  all : List (Expr × Expr) := []
  /-- What they say of the order. -/
  edges : List Edge := []

namespace Space
variable (X : Space)

/-- A lemma about the points of any algebra. -/
def common (lemma : Name) (others : Array Expr) : Expr := mkAppN (.const lemma [X.level]) (X.algebra ++ others)

/-- A lemma of the base. -/
def own (lemma : Name) (others : Array Expr) : Expr :=
  mkAppN (mkApp2 (.const (X.scope ++ lemma) [X.level]) X.algebra[0]! X.laws) others

/-- The edges between a point and itself without pairs of stars, before the `others`. -/
partial def unstarred (point : Expr) (others : List Edge) : List Edge :=
  let isStar (point : Expr) := point.isAppOf (X.scope ++ `star)
  if !(X.starred && isStar point && isStar point.appArg!) then others else
  let inner := point.appArg!.appArg!
  ⟨point, inner, X.own `star_star_le #[inner]⟩ :: ⟨inner, point, X.own `le_star_star #[inner]⟩ ::
    unstarred inner others

/-- The comparison that an atom amounts to, and the proof of that equivalence, unless they are the same. -/
def comparison? : Expr → Option (Expr × Expr × Option (Expr × Expr))
  | .app (.app (.app (.app (.const ``LE.le _) α) _) x) y => if α.isAppOf ``Point then some (x, y, none) else none
  | .app (.app (.app (.const ``Eq _) α) x) y =>
    if X.discrete && α.isAppOf ``Point then some (x, y, meaning x y `point_eq_iff x y) else none
  | .app (.app (.app (.app (.const (.str _ "negR") _) _) _) x) y =>
    some (X.own `star #[x], y, meaning (X.own `star #[x]) y `negR_iff x y)
  | _ => none
where meaning (low high : Expr) (lemma : Name) (x y : Expr) : Option (Expr × Expr) :=
  some (X.common ``Point.le #[low, high], X.own lemma #[x, y])

/-- Adds the atom `F`, which `h` proves. -/
def learn (known : Atoms) (F h : Expr) : Atoms := Id.run do
  let all := (F, h) :: known.all
  let some (x, y, meaning) := X.comparison? F | return { known with all }
  let h := if let some (G, iff) := meaning then mkApp4 (.const ``Iff.mp []) F G iff h else h
  let add (edge : Edge) (edges : List Edge) := edge :: X.unstarred edge.low (X.unstarred edge.high edges)
  let edges := add ⟨x, y, h⟩ known.edges
  if X.discrete then return ⟨all, add ⟨y, x, X.own `point_symm #[x, y, h]⟩ edges⟩
  if X.starred then
    return ⟨all, add ⟨X.own `star #[y], X.own `star #[x], X.own `star_mono #[x, y, h]⟩ edges⟩
  return ⟨all, edges⟩

/-- Proves `low ≤ high` by a chain of known comparisons. -/
partial def below (known : Atoms) (low high : Expr) : Option Expr :=
  if low == high then some (X.common ``Point.refl #[low]) else
  let (first, others) := (X.unstarred low (X.unstarred high known.edges)).partition (·.low == low)
  search others first
where search (unused : List Edge) : List Edge → Option Expr
  | [] => none
  | path :: later =>
    if path.high == high then some path.proof else
    let (next, unused) := unused.partition (·.low == path.high)
    search unused <| later ++ next.map fun edge =>
      ⟨low, edge.high, X.common ``Point.trans #[low, path.high, edge.high, path.proof, edge.proof]⟩

/-- Proves the atom `G` by moving the points of `F`, which `h` proves. -/
def moved (known : Atoms) (G F h : Expr) : Option Expr := do
  let .const head levels := G.getAppFn | none
  guard (F.isAppOf head)
  if head == ``Membership.mem then
    let (x, y, u) := (F.appArg!, G.appArg!, G.appFn!.appArg!)
    guard (F.appFn!.appArg! == u)
    return X.common ``Point.mem_mono #[x, y, u, h, ← X.below known x y]
  guard (head matches .str _ "R" && F.getArg! 2 == G.getArg! 2)
  let (old, new, lemma) := (F.getAppArgs, G.getAppArgs, head.appendAfter "_mono")
  let points := ((old.zip new).extract 3).flatMap fun (x, y) => #[x, y]
  let arguments := (old.extract 0 3 ++ points).push h
  let type := (← X.environment.find? lemma).type
  premises (mkAppN (.const lemma levels) arguments)
    ((type.getForallBodyMaxDepth arguments.size).instantiateRev arguments)
where premises (proof : Expr) : Expr → Option Expr
  | .forallE _ (.app (.app _ x) y) rest _ => do premises (.app proof (← X.below known x y)) rest
  | _ => some proof

/-- Proves an atom from those that are known. -/
def recall (known : Atoms) (G : Expr) : Option Expr := known.all.lookup G <|> do
  let some (x, y, meaning) := X.comparison? G | known.all.findSome? fun (F, h) => X.moved known G F h
  let h ← X.below known x y
  return if let some (F, iff) := meaning then mkApp4 (.const ``Iff.mpr []) G F iff h else h

end Space
end Rules.Tactic

/-! ### The tableau

It proves an equivalence that follows from logic and the order of the space. A universal variable takes
the witnesses of its own name, and those that it is given. So there are finitely many instances, and
the proof only distinguishes cases. -/

namespace Cases
variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem witness (h : ∃ x, P x) (k : ∀ x, P x → False) : False := h.elim k
theorem counterexample (h : ¬∀ x, P x) (k : ∀ x, ¬P x → False) : False := (Logic.of_not_forall h).elim k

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

end Cases

namespace Rules.Tactic
open Lean Meta

/-- A junctor has `value` just if its first operand has `first`, and its second has `value`. -/
structure Junctor where
  /-- The beginning of the names of its lemmas in `Cases`. -/
  stem : String
  /-- Its truth value in that one case. -/
  value : Bool
  /-- That of its first operand. -/
  first : Bool

/-- The outermost symbol of a formula. -/
inductive View
  | truth (value : Bool)
  | atom
  | negation (P : Expr)
  | junction (junctor : Junctor) (P Q : Expr)
  | binder (universal : Bool) (x : Name) (α body : Expr)

/-- Takes a formula apart. -/
def view : Expr → View
  | .app (.app (.const ``And _) P) Q => .junction ⟨"and", true, true⟩ P Q
  | .app (.app (.const ``Or _) P) Q => .junction ⟨"or", false, false⟩ P Q
  | .app (.app (.const ``Exists _) α) (.lam x _ body _) => .binder false x α body
  | .app (.const ``Not _) P => .negation P
  | .forallE x α body _ =>
    if α.isFVar || α.isAppOf ``Point then .binder true x α body
    else .junction ⟨"imp", false, true⟩ α (body.lowerLooseBVars 1 1)
  | .const name _ => .truth (name == ``True)
  | _ => .atom

/-- Gives the quantifiers of a formula the next of the names, in reading order. -/
partial def label (names : List Name) (F : Expr) : Expr × List Name :=
  match F with
  | .mdata _ F => label names F
  | .lam x α body i => (label names.tail body).map (.lam (names.headD x) α · i) id
  | .forallE x α body i =>
    if α.isFVar || α.isAppOf ``Point then (label names.tail body).map (.forallE (names.headD x) α · i) id else
    let (α, names) := label names α
    (label names body).map (.forallE x α · i) id
  | .app junctor@(.app (.const ``Exists _) _) P | .app junctor@(.const ``Not _) P =>
    (label names P).map junctor.app id
  | .app (.app junctor@(.const ``And _) P) Q | .app (.app junctor@(.const ``Or _) P) Q =>
    let (P, names) := label names P
    (label names Q).map (mkApp2 junctor P) id
  | _ => (F, names)

/-- The atoms of a formula before the `others`, with each variable as the first witness of its name. -/
partial def atomsOf (F : Expr) (others : List Expr := []) : List Expr :=
  match view F with
  | .negation P => atomsOf P others
  | .junction _ P Q => atomsOf P (atomsOf Q others)
  | .binder _ x _ body => atomsOf (body.instantiate1 (.fvar ⟨x⟩)) others
  | _ => F :: others

/-- That the formula has the truth value. -/
def stated (value : Bool) (F : Expr) : Expr := if value then F else mkNot F

/-- Proves that `F` has the truth value, where `absurd` refutes the other, its loose variable. -/
def byRefuting (value : Bool) (F absurd : Expr) : Expr :=
  let refutation := Expr.lam `h (stated (!value) F) absurd .default
  if value then mkApp2 (.const ``Logic.of_not_not []) F refutation else refutation

/-- The junctor's lemma with that suffix. -/
def Junctor.rule (junctor : Junctor) (suffix : String) (P Q : Expr) : Expr :=
  mkApp2 (.const (.str `Slanted.Cases (junctor.stem ++ suffix)) []) P Q

/-- What is known of a formula. -/
structure Claim where
  /-- Its truth value. -/
  value : Bool
  /-- The formula. -/
  formula : Expr
  /-- The proof of the formula, or of its negation. -/
  proof : Expr
  /-- Whether it comes of denying the goal. -/
  ofGoal : Bool

/-- A value for a universal variable. -/
structure Instance where
  /-- The name of the variable. -/
  name : Name
  /-- The name of the witnesses that it takes. With none, any value serves. -/
  witness : Option Name
  /-- The number of stars on each. -/
  stars : Nat := 0

/-- What is known on one branch of a tableau. -/
structure Branch where
  /-- The atoms that hold. -/
  atoms : Atoms := {}
  /-- The atoms that fail, each with its refutation. -/
  denials : List (Expr × Expr) := []
  /-- The claims about all values. -/
  universals : List Claim := []
  /-- The claims that leave two cases, the latest first. -/
  splits : List Claim := []
  /-- The witnesses, by the names of their quantifiers. -/
  witnesses : List (Name × Expr) := []
  /-- The number of assumptions, which keeps their names apart. -/
  depth : Nat := 0
  /-- The case that was assumed last. -/
  latest : Claim

namespace Space
variable (X : Space) (given : List Instance)

/-- Proves that `F` has the truth value, if the literals of the branch show that. -/
partial def settle (branch : Branch) (value : Bool) (F : Expr) : Option Expr :=
  match view F with
  | .truth actual => if actual != value then none else some (.const (if value then ``True.intro else ``not_false) [])
  | .atom => if value then X.recall branch.atoms F else branch.denials.lookup F
  | .negation P => (settle branch (!value) P).map fun h =>
    if value then h else mkApp2 (.const ``not_not_intro []) P h
  | .junction junctor P Q =>
    if value == junctor.value then do
      return mkApp2 (junctor.rule "_intro" P Q) (← settle branch junctor.first P) (← settle branch value Q)
    else
      let against (suffix : String) (actual : Bool) (part : Expr) := (settle branch actual part).map fun h =>
        let k := Expr.app (junctor.rule suffix P Q) (.bvar 0)
        byRefuting value F (if actual then .app k h else .app h k)
      against "_left" (!junctor.first) P <|> against "_right" value Q
  | .binder .. => none

/-- The instances of a universal claim at the witness of that name, or else those that need no witness. -/
def instances (witness : Option (Name × Expr)) (claim : Claim) : List Claim := Id.run do
  let .binder universal x α body := view claim.formula | return []
  let name := witness.map (·.1)
  let wanted := if !body.hasLooseBVars then [⟨x, none, 0⟩] else ⟨x, x, 0⟩ :: given.filter (·.name == x)
  let proof := if universal then claim.proof
    else mkApp3 (.const ``Logic.of_not_exists [X.level.succ]) α (family α body) claim.proof
  return (wanted.filter (·.witness == name)).map fun { stars, .. } =>
    let plain := if let some (_, value) := witness then value
      else if α.isFVar then X.common ``BoundedLattice.top #[] else X.common ``Point.any #[X.inhabited]
    let value := stars.repeat (X.own `star #[·]) plain
    { claim with formula := body.instantiate1 value, proof := .app proof value }

/-- What is left of a claim with two cases: all of it, or the one case that is open. Nothing if one is known. -/
def narrow (branch : Branch) (claim : Claim) : Option (Claim ⊕ Claim) := do
  let .junction junctor P Q := view claim.formula | none
  let case (value : Bool) (formula : Expr) (suffix : String) (h : Expr) : Claim ⊕ Claim :=
    .inr { claim with value, formula, proof := mkApp2 (junctor.rule suffix P Q) claim.proof h }
  if let some h := X.settle branch junctor.first P then return case claim.value Q "_not_left" h
  if let some h := X.settle branch junctor.value Q then return case (!junctor.first) P "_not_right" h
  guard ((X.settle branch (!junctor.first) P).isNone && (X.settle branch claim.value Q).isNone)
  return .inl claim

/-- The claim to split, which is the counterpart of what was assumed last, and the others. -/
def nextSplit (latest : Claim) (splits : List Claim) : Option (Claim × List Claim) := do
  if let [only] := splits then return (only, [])
  let near := atomsOf latest.formula
  let rank (claim : Claim) :=
    let atoms := atomsOf claim.formula
    (if claim.ofGoal == latest.ofGoal then 200 else 0) + 100 * atoms.countP (!near.contains ·) / atoms.length
  let ranks := splits.map rank
  let best := ranks.idxOf (← ranks.min?)
  return (← splits[best]?, splits.eraseIdx best)

mutual

/-- Proves `False` on the branch, with more claims. -/
partial def refute (branch : Branch) : List Claim → Option Expr
  | [] => close branch
  | claim@⟨value, F, h, ofGoal⟩ :: pending =>
    match view F with
    | .truth actual =>
      if actual == value then refute branch pending else if value then h else h.app (.const ``True.intro [])
    | .atom =>
      if value then refute { branch with atoms := X.learn branch.atoms F h } pending
      else refute { branch with denials := (F, h) :: branch.denials } pending
    | .negation P =>
      refute branch (⟨!value, P, if value then h else mkApp2 (.const ``Logic.of_not_not []) P h, ofGoal⟩ :: pending)
    | .junction junctor P Q =>
      if value != junctor.value then refute { branch with splits := claim :: branch.splits } pending else
      refute branch <| ⟨junctor.first, P, .app (junctor.rule "_left" P Q) h, ofGoal⟩ ::
        ⟨value, Q, .app (junctor.rule "_right" P Q) h, ofGoal⟩ :: pending
    | .binder universal x α body =>
      if universal == value then
        let new := (none :: branch.witnesses.map some).flatMap (X.instances given · claim)
        refute { branch with universals := claim :: branch.universals } (new ++ pending)
      else do
        let witness := Expr.fvar ⟨if (branch.witnesses.lookup x).isSome then x.num branch.depth else x⟩
        let (k, G) := (Expr.fvar ⟨.num .anonymous branch.depth⟩, body.instantiate1 witness)
        let new := branch.universals.flatMap (X.instances given (x, witness))
        let branch := { branch with witnesses := (x, witness) :: branch.witnesses, depth := branch.depth + 1 }
        let absurd := (← refute branch (⟨value, G, k, ofGoal⟩ :: new ++ pending)).abstract #[witness, k]
        if !absurd.hasLooseBVars then return absurd
        let rule := Expr.const (if value then ``Cases.witness else ``Cases.counterexample) [X.level.succ]
        return mkApp4 rule α (family α body) h (family α (.lam `h (stated value body) absurd .default))

/-- Proves `False` on a branch whose claims have been taken apart. -/
partial def close (branch : Branch) : Option Expr :=
  branch.denials.findSome? (fun (F, h) => (X.recall branch.atoms F).map h.app) <|> do
  let (splits, forced) := (branch.splits.filterMap (X.narrow branch)).partitionMap id
  if !forced.isEmpty then return ← refute { branch with splits } forced
  let (claim, splits) ← nextSplit branch.latest splits
  let .junction junctor P Q := view claim.formula | none
  let h := Expr.fvar ⟨.num .anonymous branch.depth⟩
  let case (value : Bool) (formula : Expr) : Option Expr :=
    let latest := { claim with value, formula, proof := h }
    (refute { branch with splits, latest, depth := branch.depth + 1 } [latest]).map (·.abstract #[h])
  -- A case that is refuted without its assumption spares the other.
  let first ← case (!junctor.first) P
  if !first.hasLooseBVars then return first
  let second ← case claim.value Q
  if !second.hasLooseBVars then return second
  return .app (.lam `h (stated claim.value Q) second .default)
    (mkApp2 (junctor.rule "_not_left" P Q) claim.proof (byRefuting junctor.first P first))

end

/-- Proves `F → G`. -/
def entail (F G : Expr) : MetaM Expr := do
  let (h, k) := (Expr.fvar ⟨.num .anonymous 0⟩, Expr.fvar ⟨.num .anonymous 1⟩)
  let latest : Claim := ⟨true, F, h, false⟩
  let some absurd := X.refute given { latest, depth := 2 } [⟨false, G, k, true⟩, latest]
    | throwError "mismatch: the tableau has an open branch, from{indentExpr F}\nto{indentExpr G}"
  return .lam `h F (byRefuting true G (absurd.abstract #[h, k])) .default

end Space

/-- `y = x` gives `y` the witnesses of `x`, `y = x *` their stars, and `y = _` any value. -/
syntax value := ident " = " (ident <|> "_") "*"*

/-- The instances for one direction. -/
syntax values := " (" value,* ")"

end Rules.Tactic

open Lean Meta Rules.Tactic in
/-- `tableau NAMES (FORWARDS) (BACKWARDS)`, where the names are those of the quantifiers, in reading order. -/
scoped elab "tableau" names:(ppSpace ident)* lists:Rules.Tactic.values* : tactic =>
  Elab.Tactic.liftMetaFinishingTactic fun goal => do
    let (F, G) ← openedSides goal
    let (F, names) := label (names.toList.map (·.getId)) F
    let (G, _) := label names G
    let given (direction : Nat) : List Instance := lists[direction]?.elim [] fun list =>
      list.raw[1].getSepArgs.toList.map fun value =>
        ⟨value[0].getId, if value[2].isIdent then value[2].getId else none, value[3].getNumArgs⟩
    let X ← Space.current
    goal.assign (mkApp4 (.const ``Iff.intro []) F G (← X.entail (given 0) F G) (← X.entail (given 1) G F))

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

end Slanted
