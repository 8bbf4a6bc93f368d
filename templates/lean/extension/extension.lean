/-! ## The canonical extension -/

/-- The canonical extension `A^δ`: the sets of filters that are Galois-stable for the relation
"this filter meets that ideal". -/
structure Ext (A : Type ℓ) [BoundedLattice A] where
  /-- The filters whose meet lies below the element. -/
  filters : Filter true A → Prop
  stable (F : Filter true A) : (∀ I, (∀ G, filters G → G.Meets I) → F.Meets I) → filters F

namespace Ext
variable {A : Type ℓ} [BoundedLattice A] {ι : Type ℓ'}

/-- The order of the canonical extension is inclusion. -/
protected def le (u v : Ext A) : Prop := ∀ F, u.filters F → v.filters F

/-- The meet of the `f i` with `S i`. -/
def iInf (S : ι → Prop) (f : ι → Ext A) : Ext A where
  filters F := ∀ i, S i → (f i).filters F
  stable F h i hi := (f i).stable F fun I hI => h I fun G hG => hI G (hG i hi)

/-- The join of the `f i` with `S i`. -/
def iSup (S : ι → Prop) (f : ι → Ext A) : Ext A := iInf (fun w => ∀ i, S i → (f i).le w) id

instance (priority := high) : BoundedLattice (Ext A) where
  le := Ext.le
  top := iInf (fun _ => False) id
  bot := iInf (fun _ => True) id
  inf u v := iInf (fun w => w = u ∨ w = v) id
  sup u v := iInf (fun w => u.le w ∧ v.le w) id
  le_refl _ _ h := h
  le_trans _ _ _ h k F hF := k F (h F hF)
  le_antisymm := fun ⟨S, _⟩ ⟨T, _⟩ h k => by
    obtain rfl : S = T := funext fun F => propext ⟨h F, k F⟩
    rfl
  le_top _ _ _ _ := False.elim
  bot_le u _ h := h u trivial
  inf_le_left u _ _ h := h u (.inl rfl)
  inf_le_right _ v _ h := h v (.inr rfl)
  le_inf _ _ _ h k F hF _ hw := hw.elim (· ▸ h F hF) (· ▸ k F hF)
  le_sup_left _ _ F hF _ hw := hw.1 F hF
  le_sup_right _ _ F hF _ hw := hw.2 F hF
  sup_le _ _ w h k _ hF := hF w ⟨h, k⟩

variable {S : ι → Prop} {f : ι → Ext A} {i : ι} {w : Ext A}

theorem iInf_le (hi : S i) : iInf S f ≤ f i := fun _ h => h i hi
theorem le_iInf (h : ∀ i, S i → w ≤ f i) : w ≤ iInf S f := fun F hF i hi => h i hi F hF
theorem le_iSup (hi : S i) : f i ≤ iSup S f := fun F hF _ h => h i hi F hF
theorem iSup_le (h : ∀ i, S i → f i ≤ w) : iSup S f ≤ w := fun _ hF => hF w h

/-- **Completeness**: every subset has a least upper bound and a greatest lower bound. -/
theorem complete (S : Ext A → Prop) (w : Ext A) :
    (iSup S id ≤ w ↔ ∀ u, S u → u ≤ w) ∧ (w ≤ iInf S id ↔ ∀ u, S u → w ≤ u) :=
  ⟨⟨fun h _ hu => le_trans (le_iSup (f := id) hu) h, iSup_le⟩,
    ⟨fun h _ hu => le_trans h (iInf_le (f := id) hu), le_iInf⟩⟩

end Ext

section
variable {A : Type ℓ} [BoundedLattice A] {a b c d : A} {u v w : Ext A}

/-- An element of the algebra, as an element of the canonical extension. -/
def embed (a : A) : Ext A where
  filters F := F.mem a
  stable F h :=
    (h (.principal false a) fun _ ha => ⟨a, ha, Filter.mem_principal false a⟩).elim fun _ hb =>
      F.mem_of_le hb.1 hb.2

@[inherit_doc] scoped notation:max "⟦" a "⟧" => embed a

/-- The closed elements, `K(A^δ)`: the meets of elements of the algebra. -/
def Closed (u : Ext A) : Prop := ∃ S : A → Prop, u = Ext.iInf S embed

/-- The open elements, `O(A^δ)`: the joins of elements of the algebra. -/
def Open (u : Ext A) : Prop := ∃ S : A → Prop, u = Ext.iSup S embed

theorem embed_le_iff : ⟦a⟧ ≤ ⟦b⟧ ↔ a ≤ b :=
  ⟨fun h => h (.principal true a) (Filter.mem_principal true a), fun h F ha => F.mem_of_le ha h⟩

theorem embed_injective (h : ⟦a⟧ = ⟦b⟧) : a = b :=
  le_antisymm (embed_le_iff.1 (le_of_eq h)) (embed_le_iff.1 (ge_of_eq h))

theorem embed_eq_iff : ⟦a⟧ = ⟦b⟧ ↔ a = b := ⟨embed_injective, congrArg _⟩

theorem embed_le_congr (h : a ≤ b ↔ c ≤ d) : ⟦a⟧ ≤ ⟦b⟧ ↔ ⟦c⟧ ≤ ⟦d⟧ :=
  embed_le_iff.trans (h.trans embed_le_iff.symm)

theorem le_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : u ≤ v ↔ a ≤ b := hu ▸ hv ▸ embed_le_iff

theorem top_embed : (⊤ : Ext A) = ⟦⊤⟧ := le_antisymm (fun F _ => F.top_mem) le_top

theorem bot_embed : (⊥ : Ext A) = ⟦⊥⟧ :=
  le_antisymm bot_le fun F h => Ext.stable _ F fun I _ => ⟨⊥, h, I.top_mem⟩

theorem embed_inf : ⟦a ⊓ b⟧ = ⟦a⟧ ⊓ ⟦b⟧ :=
  le_antisymm (le_inf (embed_le_iff.2 inf_le_left) (embed_le_iff.2 inf_le_right))
    fun F h => F.meet_mem (h ⟦a⟧ (.inl rfl)) (h ⟦b⟧ (.inr rfl))

theorem embed_sup : ⟦a ⊔ b⟧ = ⟦a⟧ ⊔ ⟦b⟧ := by
  refine le_antisymm (fun F h => Ext.stable _ F fun I hI => ?_)
    (sup_le (embed_le_iff.2 le_sup_left) (embed_le_iff.2 le_sup_right))
  have mem {c : A} (hc : ⟦c⟧ ≤ ⟦a⟧ ⊔ ⟦b⟧) : I.mem c :=
    (hI _ (hc (.principal true c) (Filter.mem_principal true c))).elim fun _ hd =>
      I.mem_of_le hd.2 hd.1
  exact ⟨a ⊔ b, h, I.meet_mem (mem le_sup_left) (mem le_sup_right)⟩

/-- **Compactness**: if the meet of a filter is below the join of an ideal, the two intersect. -/
theorem Ext.compact {F : Filter true A} {I : Filter false A}
    (h : iInf F.mem embed ≤ iSup I.mem embed) : ∃ a, F.mem a ∧ I.mem a :=
  h F (fun _ ha => ha) ⟨(·.Meets I), fun _ hG => hG I fun _ k => k⟩ fun a ha _ hG => ⟨a, hG, ha⟩

theorem dense_below (h : ∀ k, Closed k → k ≤ u → k ≤ w) : u ≤ w := fun F hF =>
  have hu : Ext.iInf F.mem embed ≤ u := fun G hG =>
    u.stable G fun _ hI => (hI F hF).elim fun a ha => ⟨a, hG a ha.1, ha.2⟩
  h _ ⟨_, rfl⟩ hu F fun _ ha => ha

theorem dense_above (h : ∀ o, Open o → u ≤ o → w ≤ o) : w ≤ u := fun F hF =>
  u.stable F fun I hI =>
    have hu : u ≤ Ext.iSup I.mem embed := fun G hG =>
      (hI G hG).elim fun _ ha => Ext.le_iSup (f := embed) ha.2 G ha.1
    h _ ⟨_, rfl⟩ hu F hF ⟨(·.Meets I), fun _ hG => hG I fun _ k => k⟩ fun a ha _ hG => ⟨a, hG, ha⟩

/-- **Denseness**: every element is the join of the closed elements below it. -/
theorem Ext.join_dense (u : Ext A) : u = iSup (fun k => Closed k ∧ k ≤ u) id :=
  le_antisymm (dense_below fun _ hk h => le_iSup (f := id) ⟨hk, h⟩) (iSup_le fun _ h => h.2)

/-- **Denseness**: every element is the meet of the open elements above it. -/
theorem Ext.meet_dense (u : Ext A) : u = iInf (fun o => Open o ∧ u ≤ o) id :=
  le_antisymm (le_iInf fun _ h => h.2) (dense_above fun _ ho h => iInf_le (f := id) ⟨ho, h⟩)

attribute [irreducible] Ext.le Ext.iInf Ext.iSup embed

end
