/-! ## Closed and open elements -/

namespace Signed
variable {A : Type ℓ} [BoundedLattice A] {s t : Bool} {a b : A} {u v w : Ext A}

/-- Closed for `Le s`. -/
def IsClosed : Bool → Ext A → Prop
  | true, u => Closed u
  | false, u => Open u

/-- Open for `Le s`. -/
def IsOpen : Bool → Ext A → Prop
  | true, u => Open u
  | false, u => Closed u

theorem isClosed_not : IsClosed (!s) u ↔ IsOpen s u := s.rec Iff.rfl Iff.rfl
theorem isOpen_not : IsOpen (!s) u ↔ IsClosed s u := s.rec Iff.rfl Iff.rfl
theorem embed_le : Le s ⟦a⟧ ⟦b⟧ ↔ Le s a b := s.rec embed_le_iff embed_le_iff
theorem embed_top : (⟦top s⟧ : Ext A) = top s := s.rec bot_embed.symm top_embed.symm
theorem embed_bot : (⟦bot s⟧ : Ext A) = bot s := s.rec top_embed.symm bot_embed.symm
theorem embed_meet : ⟦meet s a b⟧ = meet s ⟦a⟧ ⟦b⟧ := s.rec embed_sup embed_inf
theorem embed_join : ⟦join s a b⟧ = join s ⟦a⟧ ⟦b⟧ := s.rec embed_inf embed_sup

theorem Normal.embed {g : A → A} (h : Normal t s g) : Normal t s fun a => ⟦g a⟧ :=
  ⟨(congrArg _ h.map_bot).trans embed_bot,
    fun a b => (congrArg _ (h.map_join a b)).trans embed_join⟩

theorem le_of_closed : (∀ k, IsClosed s k → Le s k u → Le s k w) → Le s u w :=
  s.rec dense_above dense_below

theorem le_of_open : (∀ o, IsOpen s o → Le s u o → Le s w o) → Le s w u :=
  s.rec dense_below dense_above

/-- The elements of the algebra above `u`. -/
def Filter.above (s : Bool) (u : Ext A) : Filter s A where
  mem a := Le s u ⟦a⟧
  top_mem := Le.top.trans (.of_eq embed_top.symm)
  mem_of_le h k := h.trans (embed_le.2 k)
  meet_mem h k := (le_meet h k).trans (.of_eq embed_meet.symm)

variable {ι : Type ℓ'} {S : ι → Prop} {f : ι → Ext A} {i : ι}

/-- The meet for `Le s` of the `f i` with `S i`. -/
def iMeet : Bool → (ι → Prop) → (ι → Ext A) → Ext A
  | true => Ext.iInf
  | false => Ext.iSup

/-- The join for `Le s` of the `f i` with `S i`. -/
def iJoin : Bool → (ι → Prop) → (ι → Ext A) → Ext A
  | true => Ext.iSup
  | false => Ext.iInf

theorem iMeet_le : S i → Le s (iMeet s S f) (f i) := s.rec Ext.le_iSup Ext.iInf_le
theorem le_iJoin : S i → Le s (f i) (iJoin s S f) := s.rec Ext.iInf_le Ext.le_iSup

theorem le_iMeet : (∀ i, S i → Le s w (f i)) → Le s w (iMeet s S f) :=
  s.rec Ext.iSup_le Ext.le_iInf

theorem iJoin_le : (∀ i, S i → Le s (f i) w) → Le s (iJoin s S f) w :=
  s.rec Ext.le_iInf Ext.iSup_le

theorem isClosed_iff : IsClosed s u ↔ ∃ S : A → Prop, u = iMeet s S embed := s.rec Iff.rfl Iff.rfl

theorem IsClosed.le (hu : IsClosed s u) (h : ∀ a, Le s u ⟦a⟧ → Le s w ⟦a⟧) : Le s w u := by
  obtain ⟨S, rfl⟩ := isClosed_iff.1 hu
  exact le_iMeet fun a ha => h a (iMeet_le ha)

theorem isClosed_of_le (h : ∀ w, (∀ a, Le s u ⟦a⟧ → Le s w ⟦a⟧) → Le s w u) : IsClosed s u :=
  isClosed_iff.2 ⟨(Le s u ⟦·⟧), (le_iMeet fun _ ha => ha).antisymm (h _ fun _ ha => iMeet_le ha)⟩

theorem isClosed_embed : IsClosed s ⟦a⟧ := isClosed_of_le fun _ h => h a .refl
theorem isOpen_embed : IsOpen s ⟦a⟧ := isClosed_not.1 isClosed_embed

theorem isClosed_iMeet (h : ∀ i, IsClosed s (f i)) : IsClosed s (iMeet s S f) :=
  isClosed_of_le fun _ hw =>
    le_iMeet fun i hi => (h i).le fun a ha => hw a ((iMeet_le hi).trans ha)

theorem Filter.exists_le (F : Filter s A) (hv : IsOpen s v) (h : Le s (iMeet s F.mem embed) v) :
    ∃ a, F.mem a ∧ Le s ⟦a⟧ v := by
  have hv : Le (!s) (iMeet (!s) (above (!s) v).mem embed) v :=
    (isClosed_not.2 hv).le fun _ ha => iMeet_le ha
  have h := h.trans (le_not.1 hv)
  cases s
  · exact (Ext.compact (F := .above true v) (I := F) h).imp fun _ => And.symm
  · exact Ext.compact (F := F) (I := .above false v) h

theorem Filter.le_iff (F : Filter s A) : Le s (iMeet s F.mem embed) ⟦a⟧ ↔ F.mem a :=
  ⟨fun h => (F.exists_le isOpen_embed h).elim fun _ hb => F.mem_of_le hb.1 (embed_le.1 hb.2),
    iMeet_le⟩

theorem interpolate (hu : IsClosed s u) (hv : IsOpen s v) (h : Le s u v) :
    ∃ a, Le s u ⟦a⟧ ∧ Le s ⟦a⟧ v :=
  (Filter.above s u).exists_le hv ((hu.le fun _ ha => iMeet_le ha).trans h)

/-- Compactness, for a family of closed elements that is directed downwards. -/
theorem exists_le_of_iMeet_le (hf : ∀ i, IsClosed s (f i)) (hS : ∃ i, S i)
    (hd : ∀ i j, S i → S j → ∃ k, S k ∧ Le s (f k) (f i) ∧ Le s (f k) (f j))
    (hv : IsOpen s v) (h : Le s (iMeet s S f) v) : ∃ i, S i ∧ Le s (f i) v := by
  let F : Filter s A :=
    { mem a := ∃ i, S i ∧ Le s (f i) ⟦a⟧
      top_mem := hS.imp fun i hi => ⟨hi, (Filter.above s (f i)).top_mem⟩
      mem_of_le ha k := ha.imp fun _ hi => ⟨hi.1, hi.2.trans (embed_le.2 k)⟩
      meet_mem ha hb := ha.elim fun i hi => hb.elim fun j hj =>
        (hd i j hi.1 hj.1).imp fun k hk =>
          ⟨hk.1, (Filter.above s (f k)).meet_mem (hk.2.1.trans hi.2) (hk.2.2.trans hj.2)⟩ }
  have hF : Le s (iMeet s F.mem embed) (iMeet s S f) :=
    le_iMeet fun i hi => (hf i).le fun _ ha => iMeet_le ⟨i, hi, ha⟩
  obtain ⟨a, ⟨i, hi, ha⟩, hav⟩ := F.exists_le hv (hF.trans h)
  exact ⟨i, hi, ha.trans hav⟩

/-- Compactness, for a family of open elements that is directed upwards. -/
theorem exists_le_of_le_iJoin : (∀ i, IsOpen s (f i)) → (∃ i, S i) →
    (∀ i j, S i → S j → ∃ k, S k ∧ Le s (f i) (f k) ∧ Le s (f j) (f k)) →
    IsClosed s u → Le s u (iJoin s S f) → ∃ i, S i ∧ Le s u (f i) :=
  s.rec (exists_le_of_iMeet_le (s := true)) (exists_le_of_iMeet_le (s := false))

theorem isClosed_join (hu : IsClosed s u) (hv : IsClosed s v) : IsClosed s (join s u v) := by
  refine isClosed_of_le fun w hw => le_of_open fun o ho h => ?_
  obtain ⟨a, hua, hao⟩ := interpolate hu ho (le_join_left.trans h)
  obtain ⟨b, hvb, hbo⟩ := interpolate hv ho (le_join_right.trans h)
  have hw := hw (join s a b)
  rw [embed_join] at hw
  exact (hw (join_le (hua.trans le_join_left) (hvb.trans le_join_right))).trans (join_le hao hbo)

end Signed

section
variable {A : Type ℓ} [BoundedLattice A] {a : A} {u v w : Ext A}

theorem embed_closed : Closed ⟦a⟧ := isClosed_embed (s := true)
theorem embed_open : Open ⟦a⟧ := isOpen_embed (s := true)
theorem closed_of_eq (h : u = ⟦a⟧) : Closed u := h ▸ embed_closed
theorem open_of_eq (h : u = ⟦a⟧) : Open u := h ▸ embed_open

theorem join_closed (hu : Closed u) (hv : Closed v) : Closed (u ⊔ v) :=
  isClosed_join (s := true) hu hv

theorem meet_open (hu : Open u) (hv : Open v) : Open (u ⊓ v) := isClosed_join (s := false) hu hv

theorem compactness (hu : Closed u) (hv : Open v) (h : u ≤ v) : ∃ a, u ≤ ⟦a⟧ ∧ ⟦a⟧ ≤ v :=
  interpolate (s := true) hu hv h

theorem closed_dense (hu : Closed u) (h : ∀ a, u ≤ ⟦a⟧ → w ≤ ⟦a⟧) : w ≤ u :=
  IsClosed.le (s := true) hu h

theorem open_dense (hu : Open u) (h : ∀ a, ⟦a⟧ ≤ u → ⟦a⟧ ≤ w) : u ≤ w :=
  IsClosed.le (s := false) hu h

attribute [irreducible] Closed Open

end
