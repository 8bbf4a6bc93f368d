import Lean.Elab.Tactic.Basic
import Lean.Meta.Closure

/-!
# Slanted algebras and their canonical extensions

The semantics in which the modal axioms of spd-algebras are stated, over the base `heyting`.
Nothing is assumed: the canonical extension is constructed from filters and ideals.

## Main definitions

* `Subordination`, `Precontact`, `DualPrecontact`: the relations of an spd-algebra.
* `Ext A`: the canonical extension of `A`, in which `⟦a⟧` is the element `a` of `A`.
* `Closed`, `Open`: the meets and the joins of elements of `A`.
* `Signed.extend`: the σ- and π-extensions, which give `◇[R]`, `■[R]`, `▷[R]`, `▶[R]`, `◁[R]`,
  `◀[R]` and the operations of `A` their meaning on `Ext A`.

## Main statements

`Ext A` is a canonical extension of `A`: it is complete (`Ext.complete`), `A` is a sublattice of it
(`embed_injective`, `meet_embed`, `join_embed`, `top_embed`, `bot_embed`), and `A` is dense
(`Ext.join_dense`, `Ext.meet_dense`) and compact (`Ext.compact`) in it.
-/

set_option autoImplicit false

namespace Slanted

universe ℓ ℓ'

/-! ## Logic

The classical laws by which a condition is put into clause form. -/

namespace Logic

variable {p q : Prop} {α : Sort _} {P : α → Prop}

theorem of_not_not (h : ¬¬p) : p := Classical.byContradiction h

theorem or_of_imp (h : p → q) : ¬p ∨ q :=
  (Classical.em p).elim (fun hp => Or.inr (h hp)) Or.inl

theorem of_not_and (h : ¬(p ∧ q)) : p → ¬q := fun hp hq => h ⟨hp, hq⟩

theorem of_not_or (h : ¬(p ∨ q)) : ¬p ∧ ¬q := ⟨fun hp => h (Or.inl hp), fun hq => h (Or.inr hq)⟩

theorem of_not_imp (h : ¬(p → q)) : p ∧ ¬q :=
  ⟨of_not_not fun hp => h fun hp' => absurd hp' hp, fun hq => h fun _ => hq⟩

theorem of_not_exists (h : ¬∃ x, P x) : ∀ x, ¬P x := fun x hx => h ⟨x, hx⟩

theorem of_not_forall (h : ¬∀ x, P x) : ∃ x, ¬P x :=
  of_not_not fun hn => h fun x => of_not_not (of_not_exists hn x)

end Logic

/-! ## Bounded lattices -/

/-- A bounded lattice. -/
class BoundedLattice (A : Type ℓ) extends LE A where
  /-- The greatest element, `⊤`. -/
  top : A
  /-- The least element, `⊥`. -/
  bot : A
  /-- The meet, `a ⊓ b`. -/
  inf : A → A → A
  /-- The join, `a ⊔ b`. -/
  sup : A → A → A
  le_refl (a : A) : a ≤ a
  le_trans (a b c : A) : a ≤ b → b ≤ c → a ≤ c
  le_antisymm (a b : A) : a ≤ b → b ≤ a → a = b
  le_top (a : A) : a ≤ top
  bot_le (a : A) : bot ≤ a
  inf_le_left (a b : A) : inf a b ≤ a
  inf_le_right (a b : A) : inf a b ≤ b
  le_inf (a b c : A) : a ≤ b → a ≤ c → a ≤ inf b c
  le_sup_left (a b : A) : a ≤ sup a b
  le_sup_right (a b : A) : b ≤ sup a b
  sup_le (a b c : A) : a ≤ c → b ≤ c → sup a b ≤ c

@[inherit_doc] scoped notation "⊤" => BoundedLattice.top
@[inherit_doc] scoped notation "⊥" => BoundedLattice.bot
@[inherit_doc] scoped infixl:69 " ⊓ " => BoundedLattice.inf
@[inherit_doc] scoped infixl:68 " ⊔ " => BoundedLattice.sup

section
variable {A : Type ℓ} [BoundedLattice A] {a b c d : A}

theorem le_rfl : a ≤ a := BoundedLattice.le_refl a
theorem le_trans (h : a ≤ b) (k : b ≤ c) : a ≤ c := BoundedLattice.le_trans a b c h k
theorem le_antisymm (h : a ≤ b) (k : b ≤ a) : a = b := BoundedLattice.le_antisymm a b h k
theorem le_top : a ≤ ⊤ := BoundedLattice.le_top a
theorem bot_le : ⊥ ≤ a := BoundedLattice.bot_le a
theorem inf_le_left : a ⊓ b ≤ a := BoundedLattice.inf_le_left a b
theorem inf_le_right : a ⊓ b ≤ b := BoundedLattice.inf_le_right a b
theorem le_inf (h : a ≤ b) (k : a ≤ c) : a ≤ b ⊓ c := BoundedLattice.le_inf a b c h k
theorem le_sup_left : a ≤ a ⊔ b := BoundedLattice.le_sup_left a b
theorem le_sup_right : b ≤ a ⊔ b := BoundedLattice.le_sup_right a b
theorem sup_le (h : a ≤ c) (k : b ≤ c) : a ⊔ b ≤ c := BoundedLattice.sup_le a b c h k
theorem le_of_eq (h : a = b) : a ≤ b := h ▸ le_rfl
theorem ge_of_eq (h : a = b) : b ≤ a := le_of_eq h.symm

theorem le_antisymm_iff : a = b ↔ a ≤ b ∧ b ≤ a :=
  ⟨fun h => ⟨le_of_eq h, ge_of_eq h⟩, fun h => le_antisymm h.1 h.2⟩

theorem sup_le_iff : a ⊔ b ≤ c ↔ a ≤ c ∧ b ≤ c :=
  ⟨fun h => ⟨le_trans le_sup_left h, le_trans le_sup_right h⟩, fun h => sup_le h.1 h.2⟩

theorem le_inf_iff : a ≤ b ⊓ c ↔ a ≤ b ∧ a ≤ c :=
  ⟨fun h => ⟨le_trans h inf_le_left, le_trans h inf_le_right⟩, fun h => le_inf h.1 h.2⟩

theorem inf_le_inf (h : a ≤ b) (k : c ≤ d) : a ⊓ c ≤ b ⊓ d :=
  le_inf (le_trans inf_le_left h) (le_trans inf_le_right k)

theorem sup_le_sup (h : a ≤ b) (k : c ≤ d) : a ⊔ c ≤ b ⊔ d :=
  sup_le (le_trans h le_sup_left) (le_trans k le_sup_right)

theorem inf_comm : a ⊓ b = b ⊓ a :=
  le_antisymm (le_inf inf_le_right inf_le_left) (le_inf inf_le_right inf_le_left)

theorem sup_comm : a ⊔ b = b ⊔ a :=
  le_antisymm (sup_le le_sup_right le_sup_left) (sup_le le_sup_right le_sup_left)

theorem inf_of_le_left (h : a ≤ b) : a ⊓ b = a := le_antisymm inf_le_left (le_inf le_rfl h)
theorem sup_of_le_left (h : b ≤ a) : a ⊔ b = a := le_antisymm (sup_le le_rfl h) le_sup_left

theorem inf_le_comm : a ⊓ b ≤ c ↔ b ⊓ a ≤ c := iff_of_eq (congrArg (· ≤ c) inf_comm)
theorem le_sup_comm : c ≤ a ⊔ b ↔ c ≤ b ⊔ a := iff_of_eq (congrArg (c ≤ ·) sup_comm)

end

/-! ## Signs

A sign picks the order of a lattice (`true`) or its dual (`false`), so that one proof serves a
statement and its dual.
-/

namespace Signed
variable {A : Type ℓ} [BoundedLattice A] {s t : Bool} {a b c : A}

/-- The order, or its dual. -/
def Le : Bool → A → A → Prop
  | true, a, b => a ≤ b
  | false, a, b => b ≤ a

/-- The greatest element for `Le s`. -/
def top : Bool → A
  | true => ⊤
  | false => ⊥

/-- The least element for `Le s`. -/
def bot : Bool → A
  | true => ⊥
  | false => ⊤

/-- The meet for `Le s`. -/
def meet : Bool → A → A → A
  | true, a, b => a ⊓ b
  | false, a, b => a ⊔ b

/-- The join for `Le s`. -/
def join : Bool → A → A → A
  | true, a, b => a ⊔ b
  | false, a, b => a ⊓ b

theorem Le.refl : Le s a a := by cases s <;> exact le_rfl
theorem Le.of_eq (h : a = b) : Le s a b := h ▸ .refl

theorem Le.trans (h : Le s a b) (k : Le s b c) : Le s a c := by
  cases s
  · exact le_trans k h
  · exact le_trans h k

theorem Le.antisymm (h : Le s a b) (k : Le s b a) : a = b := by
  cases s
  · exact le_antisymm k h
  · exact le_antisymm h k

theorem le_not : Le (!s) a b ↔ Le s b a := by cases s <;> exact Iff.rfl
theorem Le.top : Le s a (top s) := s.rec bot_le le_top
theorem Le.bot : Le s (bot s) a := s.rec le_top bot_le
theorem meet_le_left : Le s (meet s a b) a := s.rec le_sup_left inf_le_left
theorem meet_le_right : Le s (meet s a b) b := s.rec le_sup_right inf_le_right
theorem le_meet : Le s a b → Le s a c → Le s a (meet s b c) := s.rec sup_le le_inf
theorem le_join_left : Le s a (join s a b) := s.rec inf_le_left le_sup_left
theorem le_join_right : Le s b (join s a b) := s.rec inf_le_right le_sup_right
theorem join_le : Le s a c → Le s b c → Le s (join s a b) c := s.rec le_inf sup_le

/-- `g` takes finite joins for `Le s` to finite joins for `Le t`. -/
structure Normal {B : Type ℓ} [BoundedLattice B] (t s : Bool) (g : A → B) : Prop where
  map_bot : g (bot s) = bot t
  map_join (a b : A) : g (join s a b) = join t (g a) (g b)

theorem Normal.mono {g : A → A} (hg : Normal t s g) (h : Le s a b) : Le t (g a) (g b) :=
  have e : join s a b = b := (join_le h .refl).antisymm le_join_right
  le_join_left.trans (.of_eq ((hg.map_join a b).symm.trans (congrArg g e)))

/-- A filter for `Le s`: a filter of `A` if `s` is `true`, and an ideal otherwise. -/
structure Filter (s : Bool) (A : Type ℓ) [BoundedLattice A] where
  /-- Membership. -/
  mem : A → Prop
  top_mem : mem (top s)
  mem_of_le {a b : A} : mem a → Le s a b → mem b
  meet_mem {a b : A} : mem a → mem b → mem (meet s a b)

/-- The filter generated by one element. -/
def Filter.principal (s : Bool) (a : A) : Filter s A := ⟨Le s a, .top, .trans, le_meet⟩

theorem Filter.mem_principal (s : Bool) (a : A) : (principal s a).mem a := Le.refl (s := s)

/-- The complement of a set that misses the top and holds a meet iff it holds an argument. -/
def Filter.compl (s : Bool) (P : A → Prop) (htop : ¬P (top s))
    (hmeet : ∀ a b, P (meet s a b) ↔ P a ∨ P b) : Filter s A where
  mem a := ¬P a
  top_mem := htop
  mem_of_le {a b} ha h hb :=
    have e : meet s a b = a := meet_le_left.antisymm (le_meet .refl h)
    ha (e ▸ (hmeet a b).2 (.inr hb))
  meet_mem ha hb h := ((hmeet _ _).1 h).elim ha hb

/-- The filter `F` and the ideal `I` have an element in common. -/
def Filter.Meets (F : Filter true A) (I : Filter false A) : Prop := ∃ a, F.mem a ∧ I.mem a

end Signed

open Signed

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

/-! ## Tuples

A list of signs stands for the places of an operation. Tuples are nested pairs, so that at a given
list each definition unfolds to what one would write for that arity.
-/

namespace Signed

/-- One element of `α` for each sign. -/
def Tuple (α : Type ℓ) : List Bool → Type ℓ
  | [] => PUnit
  | _ :: e => α × Tuple α e

/-- Curried functions to `β`, with one argument in `α` for each sign. -/
def Fn (α β : Type ℓ) : List Bool → Type ℓ
  | [] => β
  | _ :: e => α → Fn α β e

variable {α β γ : Type ℓ} {e r : List Bool} {s : Bool}

/-- The value of a curried function at a tuple. -/
def Fn.apply : {e : List Bool} → Fn α β e → Tuple α e → β
  | [], f, _ => f
  | _ :: _, f, x => Fn.apply (f x.1) x.2

/-- `P s` holds at each place, `s` being the sign of the place. -/
def Forall (P : Bool → α → Prop) : {e : List Bool} → Tuple α e → Prop
  | [], _ => True
  | s :: _, x => P s x.1 ∧ Forall P x.2

/-- `P s` relates two tuples at each place, `s` being the sign of the place. -/
def Forall₂ (P : Bool → α → β → Prop) : {e : List Bool} → Tuple α e → Tuple β e → Prop
  | [], _, _ => True
  | s :: _, x, y => P s x.1 y.1 ∧ Forall₂ P x.2 y.2

/-- A place of `e`, with its sign and the signs of the other places. -/
inductive Place : List Bool → Bool → List Bool → Type
  | first {s : Bool} {e : List Bool} : Place (s :: e) s e
  | next {s t : Bool} {e r : List Bool} : Place e s r → Place (t :: e) s (t :: r)

/-- The tuple with a given element at the place, and a given tuple at the other places. -/
def Place.insert : {e r : List Bool} → Place e s r → α → Tuple α r → Tuple α e
  | _, _, .first, a, x => (a, x)
  | _, _, .next p, a, x => (x.1, p.insert a x.2)

variable {P : Bool → α → β → Prop}

theorem Place.exists_eq (p : Place e s r) (x : Tuple α e) : ∃ a y, x = p.insert a y := by
  induction p with
  | first => exact ⟨x.1, x.2, rfl⟩
  | next p ih =>
    obtain ⟨a, y, h⟩ := ih x.2
    exact ⟨a, (x.1, y), congrArg (Prod.mk x.1) h⟩

theorem Place.forall₂ (p : Place e s r) {a : α} {b : β} {x : Tuple α r} {y : Tuple β r} :
    Forall₂ P (p.insert a x) (p.insert b y) ↔ P s a b ∧ Forall₂ P x y := by
  induction p with
  | first => exact Iff.rfl
  | next p ih => exact (and_congr_right fun _ => ih).trans and_left_comm

theorem Forall₂.refl {P : Bool → α → α → Prop} (h : ∀ s a, P s a a) (x : Tuple α e) :
    Forall₂ P x x := by
  induction e with
  | nil => exact trivial
  | cons s e ih => exact ⟨h s x.1, ih x.2⟩

theorem Forall.forall₂ {Q : Bool → α → Prop} {P : Bool → α → α → Prop} {x : Tuple α e}
    (hx : Forall Q x) (h : ∀ s a, Q s a → P s a a) : Forall₂ P x x := by
  induction e with
  | nil => exact trivial
  | cons s e ih => exact ⟨h s _ hx.1, ih hx.2⟩

theorem Forall₂.flip {x : Tuple α e} {y : Tuple β e} (h : Forall₂ P x y) :
    Forall₂ (fun s b a => P s a b) y x := by
  induction e with
  | nil => exact trivial
  | cons s e ih => exact ⟨h.1, ih h.2⟩

theorem Forall₂.imp {Q : Bool → α → β → Prop} {x : Tuple α e} {y : Tuple β e}
    (hP : Forall₂ P x y) (h : ∀ {s a b}, P s a b → Q s a b) : Forall₂ Q x y := by
  induction e with
  | nil => exact trivial
  | cons s e ih => exact ⟨h hP.1, ih hP.2⟩

theorem Forall₂.comp {Q : Bool → β → γ → Prop} {R : Bool → α → γ → Prop} {x : Tuple α e}
    {y : Tuple β e} {z : Tuple γ e} (hP : Forall₂ P x y) (hQ : Forall₂ Q y z)
    (h : ∀ {s a b c}, P s a b → Q s b c → R s a c) : Forall₂ R x z := by
  induction e with
  | nil => exact trivial
  | cons s e ih => exact ⟨h hP.1 hQ.1, ih hP.2 hQ.2⟩

end Signed

/-! ## The σ- and π-extensions

An operation has the sign `true` if it is a diamond (the family `F`) and `false` if it is a box
(the family `G`). The signs of its places are its order type if it is a diamond, and the opposite
order type if it is a box. It is then monotone from the signs of its places to its own.
-/

namespace Signed
variable {A : Type ℓ} [BoundedLattice A] {s t : Bool} {e r : List Bool}

/-- At each place, `x` is closed and below `u`. -/
abbrev Approximates (x u : Tuple (Ext A) e) : Prop :=
  Forall₂ (fun s k v => IsClosed s k ∧ Le s k v) x u

/-- At each place, `x` is below the element `a` of the algebra. -/
abbrev BoundedBy (x : Tuple (Ext A) e) (a : Tuple A e) : Prop :=
  Forall₂ (fun s k b => Le s k ⟦b⟧) x a

/-- The σ-extension of `f` if `t` is `true`, and its π-extension otherwise. With the signs read in,
it is the join, over the closed `x` below `u`, of the meet of the `f a` with `a` above `x`. -/
def extend (t : Bool) (e : List Bool) (f : Fn A (Ext A) e) (u : Tuple (Ext A) e) : Ext A :=
  iJoin t (Approximates · u) fun x => iMeet t (BoundedBy x) f.apply

/-- `f` is below `g` whenever the arguments of `f` are below those of `g`. -/
def Fn.Below (t : Bool) : (e : List Bool) → Fn A (Ext A) e → Fn A (Ext A) e → Prop
  | [], f, g => Le t (A := Ext A) f g
  | s :: e, f, g => ∀ a b, Le s a b → Fn.Below t e (f a) (g b)

theorem Fn.Below.apply {f g : Fn A (Ext A) e} (h : Fn.Below t e f g) {a b : Tuple A e}
    (hab : Forall₂ Le a b) : Le t (f.apply a) (g.apply b) := by
  induction e with
  | nil => exact h
  | cons s e ih => exact ih (h _ _ hab.1) hab.2

theorem exists_boundedBy (x : Tuple (Ext A) e) : ∃ a, BoundedBy x a := by
  induction e with
  | nil => exact ⟨⟨⟩, trivial⟩
  | cons s e ih => exact (ih x.2).elim fun a ha => ⟨(top s, a), (Filter.above s x.1).top_mem, ha⟩

theorem boundedBy_directed {x : Tuple (Ext A) e} {a b : Tuple A e} (ha : BoundedBy x a)
    (hb : BoundedBy x b) : ∃ c, BoundedBy x c ∧ Forall₂ Le c a ∧ Forall₂ Le c b := by
  induction e with
  | nil => exact ⟨⟨⟩, trivial, trivial, trivial⟩
  | cons s e ih =>
    obtain ⟨c, hc, hca, hcb⟩ := ih ha.2 hb.2
    exact ⟨(meet s a.1 b.1, c), ⟨(Filter.above s x.1).meet_mem ha.1 hb.1, hc⟩,
      ⟨meet_le_left, hca⟩, meet_le_right, hcb⟩

/-- `f` is monotone with closed values, and `F` is its σ- or π-extension. -/
structure Extends (t : Bool) (e : List Bool) (f : Fn A (Ext A) e) (F : Fn (Ext A) (Ext A) e) :
    Prop where
  monotone : Fn.Below t e f f
  closed_values (a : Tuple A e) : IsClosed t (f.apply a)
  eq (u : Tuple (Ext A) e) : F.apply u = extend t e f u

namespace Extends
variable {f : Fn A (Ext A) e} {F : Fn (Ext A) (Ext A) e}

section
variable (hF : Extends t e f F)
include hF

theorem iMeet_le_apply {x u : Tuple (Ext A) e} (h : Approximates x u) :
    Le t (iMeet t (BoundedBy x) f.apply) (F.apply u) :=
  (le_iJoin (S := (Approximates · u)) (f := fun x => iMeet t (BoundedBy x) f.apply) h).trans
    (.of_eq (hF.eq u).symm)

theorem apply_le {u : Tuple (Ext A) e} {w : Ext A}
    (h : ∀ x, Approximates x u → Le t (iMeet t (BoundedBy x) f.apply) w) : Le t (F.apply u) w :=
  (Le.of_eq (hF.eq u)).trans (iJoin_le h)

theorem le_of_boundedBy {u : Tuple (Ext A) e} {a : Tuple A e} (h : BoundedBy u a) :
    Le t (F.apply u) (f.apply a) :=
  hF.apply_le fun _ hx => iMeet_le (hx.comp h fun h k => h.2.trans k)

theorem mono (u v : Tuple (Ext A) e) (h : Forall₂ Le u v) : Le t (F.apply u) (F.apply v) :=
  hF.apply_le fun _ hx => hF.iMeet_le_apply (hx.comp h fun h k => ⟨h.1, h.2.trans k⟩)

theorem isClosed (u : Tuple (Ext A) e) (h : Forall IsClosed u) : IsClosed t (F.apply u) :=
  have e : iMeet t (BoundedBy u) f.apply = F.apply u :=
    (hF.iMeet_le_apply (h.forall₂ fun _ _ k => ⟨k, .refl⟩)).antisymm
      (le_iMeet fun _ => hF.le_of_boundedBy)
  e ▸ isClosed_iMeet hF.closed_values

theorem value (u : Tuple (Ext A) e) (a : Tuple A e) (h : Forall₂ (fun _ v b => v = ⟦b⟧) u a) :
    F.apply u = f.apply a :=
  have hu : Approximates u u :=
    h.comp h.flip fun h k => ⟨h.symm ▸ isClosed_embed, .of_eq (h.trans k.symm)⟩
  have ha : Le t (f.apply a) (iMeet t (BoundedBy u) f.apply) := le_iMeet fun _ hb =>
    hF.monotone.apply (h.flip.comp hb fun h k => embed_le.1 ((Le.of_eq h.symm).trans k))
  (hF.le_of_boundedBy (h.imp .of_eq)).antisymm (ha.trans (hF.iMeet_le_apply hu))

/-- An inequality between the extension and an open element is witnessed in the algebra. -/
theorem exists_le {x u : Tuple (Ext A) e} {o : Ext A} (hx : Approximates x u) (ho : IsOpen t o)
    (h : Le t (F.apply u) o) : ∃ a, BoundedBy x a ∧ Le t (f.apply a) o :=
  exists_le_of_iMeet_le hF.closed_values (exists_boundedBy x)
    (fun _ _ ha hb => (boundedBy_directed ha hb).imp fun _ hc =>
      ⟨hc.1, hF.monotone.apply hc.2.1, hF.monotone.apply hc.2.2⟩)
    ho ((hF.iMeet_le_apply hx).trans h)

/-- The converse of `exists_le`: such witnesses establish an inequality. -/
theorem le_of_exists {u : Tuple (Ext A) e} {w : Ext A}
    (h : ∀ x o, Approximates x u → IsOpen t o → Le t w o →
      ∃ a, BoundedBy x a ∧ Le t (f.apply a) o) : Le t (F.apply u) w :=
  hF.apply_le fun x hx => le_of_open fun o ho hw =>
    (h x o hx ho hw).elim fun _ ha => (iMeet_le ha.1).trans ha.2

theorem compact (p : Place e s r) (u : Ext A) (v : Tuple (Ext A) r) {o : Ext A}
    (hu : Forall IsClosed (p.insert u v)) (ho : IsOpen t o) (h : Le t (F.apply (p.insert u v)) o) :
    ∃ a, Le s u ⟦a⟧ ∧ Le t (F.apply (p.insert ⟦a⟧ v)) o := by
  obtain ⟨c, hc, hco⟩ := hF.exists_le (hu.forall₂ fun _ _ k => ⟨k, .refl⟩) ho h
  obtain ⟨a, b, rfl⟩ := p.exists_eq c
  have hc := p.forall₂.1 hc
  exact ⟨a, hc.1, (hF.le_of_boundedBy (p.forall₂.2 ⟨.refl, hc.2⟩)).trans hco⟩

/-- At a place where `f` is normal, its extension has a residual. -/
theorem residual (p : Place e s r) (u : Ext A) (v : Tuple (Ext A) r) (w : Ext A)
    (hf : ∀ b, Normal t s fun a => f.apply (p.insert a b)) :
    Le t (F.apply (p.insert u v)) w ↔
      Le s u (iJoin s (fun u => Le t (F.apply (p.insert u v)) w) id) := by
  refine ⟨fun h => le_iJoin (f := id) h, fun h => hF.le_of_exists fun x o hx ho hw => ?_⟩
  obtain ⟨k, y, rfl⟩ := p.exists_eq x
  obtain ⟨⟨hk, hku⟩, hy⟩ := p.forall₂.1 hx
  -- `I` is directed by normality, and its join is above the residual by denseness.
  let I (a : A) : Prop := ∃ b, BoundedBy y b ∧ Le t (f.apply (p.insert a b)) o
  have nonempty : I (bot s) :=
    (exists_boundedBy y).imp fun b hb => ⟨hb, (Le.of_eq (hf b).map_bot).trans .bot⟩
  have directed (a a' : A) (ha : I a) (ha' : I a') : I (join s a a') :=
    ha.elim fun _ hb => ha'.elim fun _ hb' => (boundedBy_directed hb.1 hb'.1).imp fun c hc =>
      ⟨hc.1, (Le.of_eq ((hf c).map_join a a')).trans (join_le
        ((hF.monotone.apply (p.forall₂.2 ⟨.refl, hc.2.1⟩)).trans hb.2)
        ((hF.monotone.apply (p.forall₂.2 ⟨.refl, hc.2.2⟩)).trans hb'.2))⟩
  have above : Le s u (iJoin s I embed) := by
    refine h.trans (iJoin_le fun u' hu' => le_of_closed fun k' hk' hle => ?_)
    obtain ⟨c, hc, hco⟩ :=
      hF.exists_le (x := p.insert k' y) (p.forall₂.2 ⟨⟨hk', hle⟩, hy⟩) ho (hu'.trans hw)
    obtain ⟨a, b, rfl⟩ := p.exists_eq c
    have hc := p.forall₂.1 hc
    exact hc.1.trans (le_iJoin ⟨b, hc.2, hco⟩)
  obtain ⟨a, ⟨b, hb, hbo⟩, hka⟩ := exists_le_of_le_iJoin (fun _ => isOpen_embed) ⟨_, nonempty⟩
    (fun a a' ha ha' => ⟨_, directed a a' ha ha', embed_le.2 le_join_left,
      embed_le.2 le_join_right⟩) hk (hku.trans above)
  exact ⟨p.insert a b, p.forall₂.2 ⟨hka, hb⟩, hbo⟩

/-- Extension commutes with fixing an argument in the algebra. -/
theorem fix {g : Fn A (Ext A) r} {G : Fn (Ext A) (Ext A) r} (hG : Extends t r g G)
    (p : Place e s r) (a : A) (v : Tuple (Ext A) r) (h : ∀ b, f.apply (p.insert a b) = g.apply b) :
    F.apply (p.insert ⟦a⟧ v) = G.apply v := by
  refine Le.antisymm (hF.le_of_exists fun x o hx ho hw => ?_)
    (hG.le_of_exists fun y o hy ho hw => ?_)
  · obtain ⟨k, y, rfl⟩ := p.exists_eq x
    have hx := p.forall₂.1 hx
    obtain ⟨b, hb, hbo⟩ := hG.exists_le hx.2 ho hw
    exact ⟨p.insert a b, p.forall₂.2 ⟨hx.1.2, hb⟩, (Le.of_eq (h b)).trans hbo⟩
  · obtain ⟨c, hc, hco⟩ :=
      hF.exists_le (x := p.insert ⟦a⟧ y) (p.forall₂.2 ⟨⟨isClosed_embed, .refl⟩, hy⟩) ho hw
    obtain ⟨a', b, rfl⟩ := p.exists_eq c
    have hc := p.forall₂.1 hc
    exact ⟨b, hc.2, (Le.of_eq (h b).symm).trans <| .trans
      (hF.monotone.apply (p.forall₂.2 ⟨embed_le.1 hc.1, .refl (fun _ _ => .refl) b⟩)) hco⟩

end

variable {s' t' : Bool} {e' : List Bool} {g : Fn A (Ext A) e'} {G : Fn (Ext A) (Ext A) e'}

theorem transpose (hF : Extends t e f F) (hG : Extends s' e' g G) (p : Place e s r)
    (q : Place e' t' r) (hs : s' = !s) (ht : t' = !t) {u w : Ext A} {v : Tuple (Ext A) r}
    (hfg : ∀ a b c, Le t (f.apply (p.insert a c)) ⟦b⟧ → Le s' (g.apply (q.insert b c)) ⟦a⟧)
    (h : Le t (F.apply (p.insert u v)) w) : Le s' (G.apply (q.insert w v)) u := by
  subst hs ht
  refine hG.le_of_exists fun x k hx hk hku => ?_
  obtain ⟨o, y, rfl⟩ := q.exists_eq x
  obtain ⟨⟨ho, hwo⟩, hy⟩ := q.forall₂.1 hx
  have ho := isClosed_not.1 ho
  obtain ⟨d, hd, hdo⟩ := hF.exists_le (x := p.insert k y)
    (p.forall₂.2 ⟨⟨isOpen_not.1 hk, le_not.1 hku⟩, hy⟩) ho (h.trans (le_not.1 hwo))
  obtain ⟨a, c, rfl⟩ := p.exists_eq d
  obtain ⟨b, hb, hbo⟩ := interpolate (hF.closed_values _) ho hdo
  have hd := p.forall₂.1 hd
  exact ⟨q.insert b c, q.forall₂.2 ⟨le_not.2 hbo, hd.2⟩, (hfg a b c hb).trans (le_not.2 hd.1)⟩

/-- Operations that are adjoint on the algebra have adjoint extensions. -/
theorem adjoint (hF : Extends t e f F) (hG : Extends (!s) e' g G) (p : Place e s r)
    (q : Place e' (!t) r) (u w : Ext A) (v : Tuple (Ext A) r)
    (h : ∀ a b c, Le t (f.apply (p.insert a c)) ⟦b⟧ ↔ Le (!s) (g.apply (q.insert b c)) ⟦a⟧) :
    Le t (F.apply (p.insert u v)) w ↔ Le (!s) (G.apply (q.insert w v)) u :=
  ⟨hF.transpose hG p q rfl rfl fun a b c => (h a b c).1,
    hG.transpose hF q p (Bool.not_not t).symm (Bool.not_not s).symm fun b a c => (h a b c).2⟩

end Extends

/-- The meet of the canonical extension is the σ-extension of the algebra's, and dually. -/
theorem extends_meet (s : Bool) :
    Extends s [s, s] (fun a b : A => ⟦meet s a b⟧) (fun u v => meet s (A := Ext A) u v) where
  monotone _ _ h _ _ k := embed_le.2 (le_meet (meet_le_left.trans h) (meet_le_right.trans k))
  closed_values _ := isClosed_embed
  eq u := by
    refine Le.antisymm (s := s) (le_of_closed fun k hk h => ?_) (iJoin_le fun x hx => le_meet ?_ ?_)
    · refine .trans ?_ (le_iJoin (i := (k, k, ⟨⟩))
        ⟨⟨hk, h.trans meet_le_left⟩, ⟨hk, h.trans meet_le_right⟩, trivial⟩)
      exact le_iMeet fun _ ha => (Filter.above s k).meet_mem ha.1 ha.2.1
    · refine (hx.1.1.le fun a ha => ?_).trans hx.1.2
      exact (iMeet_le (S := BoundedBy x) (i := (a, top s, ⟨⟩))
        ⟨ha, (Filter.above s _).top_mem, trivial⟩).trans (embed_le.2 meet_le_left)
    · refine (hx.2.1.1.le fun a ha => ?_).trans hx.2.1.2
      exact (iMeet_le (S := BoundedBy x) (i := (top s, a, ⟨⟩))
        ⟨(Filter.above s _).top_mem, ha, trivial⟩).trans (embed_le.2 meet_le_right)

attribute [irreducible] extend

end Signed

/-! ## Maps that preserve all joins

The algebra's own connectives do so in each place. That is why a diamond also keeps open elements
open, and a box closed elements closed.
-/

namespace Signed
variable {A : Type ℓ} [BoundedLattice A] {s t : Bool} {u v w : Ext A} {g : Ext A → Ext A}

/-- `g` has a residual, from `Le s` to `Le t`. -/
def Residuated (t s : Bool) (g : Ext A → Ext A) : Prop :=
  ∀ w, ∃ v, ∀ u, Le t (g u) w ↔ Le s u v

theorem Residuated.mono (hg : Residuated t s g) (h : Le s u v) : Le t (g u) (g v) :=
  (hg (g v)).elim fun _ k => (k u).2 (h.trans ((k v).1 .refl))

theorem Residuated.eq_iJoin (hg : Residuated t s g) (hu : IsOpen s u) :
    iJoin t (fun a : A => Le s ⟦a⟧ u) (fun a => g ⟦a⟧) = g u := by
  obtain ⟨v, hv⟩ := hg (iJoin t (fun a : A => Le s ⟦a⟧ u) fun a => g ⟦a⟧)
  refine (iJoin_le fun _ ha => hg.mono ha).antisymm ((hv u).2 (le_not.1 ?_))
  exact (isClosed_not.2 hu).le fun a ha =>
    le_not.2 ((hv _).1 (le_iJoin (f := fun a => g ⟦a⟧) (le_not.1 ha)))

theorem isOpen_iJoin {S : A → Prop} {f : A → Ext A} :
    (∀ a, IsOpen s (f a)) → IsOpen s (iJoin s S f) :=
  s.rec (isClosed_iMeet (s := true)) (isClosed_iMeet (s := false))

theorem Residuated.isOpen (hg : Residuated t s g) (hu : IsOpen s u)
    (h : ∀ a, IsOpen t (g ⟦a⟧)) : IsOpen t (g u) :=
  hg.eq_iJoin hu ▸ isOpen_iJoin h

theorem Residuated.compact (hg : Residuated t s g) (hu : IsOpen s u)
    (ho : ∀ a, IsOpen t (g ⟦a⟧)) (hw : IsClosed t w) (h : Le t w (g u)) :
    ∃ a, Le s ⟦a⟧ u ∧ Le t w (g ⟦a⟧) :=
  exists_le_of_le_iJoin ho ⟨bot s, (Le.of_eq embed_bot).trans .bot⟩
    (fun a b ha hb => ⟨join s a b, (Le.of_eq embed_join).trans (join_le ha hb),
      hg.mono (embed_le.2 le_join_left), hg.mono (embed_le.2 le_join_right)⟩)
    hw (h.trans (.of_eq (hg.eq_iJoin hu).symm))

theorem compact_join_left (hu : IsClosed s u) (hw : IsOpen s w) (h : Le s (join s u v) w) :
    ∃ a, Le s u ⟦a⟧ ∧ Le s (join s ⟦a⟧ v) w :=
  (interpolate hu hw (le_join_left.trans h)).imp fun _ k =>
    ⟨k.1, join_le k.2 (le_join_right.trans h)⟩

theorem compact_join_right (hv : IsClosed s v) (hw : IsOpen s w) (h : Le s (join s u v) w) :
    ∃ a, Le s v ⟦a⟧ ∧ Le s (join s u ⟦a⟧) w :=
  (interpolate hv hw (le_join_right.trans h)).imp fun _ k =>
    ⟨k.1, join_le (le_join_left.trans h) k.2⟩

end Signed

/-! ## Meet and join as connectives -/

section
variable {A : Type ℓ} [BoundedLattice A] {u1 u2 v1 v2 w : Ext A} {a1 a2 : A}

theorem meet_extends :
    Extends true [true, true] (fun a b : A => ⟦a ⊓ b⟧) fun u v => (u ⊓ v : Ext A) :=
  extends_meet true

theorem join_extends :
    Extends false [false, false] (fun a b : A => ⟦a ⊔ b⟧) fun u v => (u ⊔ v : Ext A) :=
  extends_meet false

theorem meet_mono (h1 : u1 ≤ v1) (h2 : u2 ≤ v2) :
    u1 ⊓ u2 ≤ v1 ⊓ v2 :=
  meet_extends.mono (u1, u2, ⟨⟩) (v1, v2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem meet_closed (h1 : Closed u1) (h2 : Closed u2) :
    Closed (u1 ⊓ u2) :=
  meet_extends.isClosed (u1, u2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem meet_compact_left1 (h1 : Closed u1) (h2 : Closed u2)
    (hw : Open w) (h : u1 ⊓ u2 ≤ w) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ ⟦a⟧ ⊓ u2 ≤ w :=
  meet_extends.compact .first u1 (u2, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem meet_compact_left2 (h1 : Closed u1) (h2 : Closed u2)
    (hw : Open w) (h : u1 ⊓ u2 ≤ w) :
    ∃ a, u2 ≤ ⟦a⟧ ∧ u1 ⊓ ⟦a⟧ ≤ w :=
  meet_extends.compact (.next .first) u2 (u1, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem meet_value (h1 : u1 = ⟦a1⟧) (h2 : u2 = ⟦a2⟧) :
    u1 ⊓ u2 = ⟦a1 ⊓ a2⟧ :=
  meet_extends.value (u1, u2, ⟨⟩) (a1, a2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem meet_embed : ⟦a1⟧ ⊓ ⟦a2⟧ = ⟦a1 ⊓ a2⟧ :=
  meet_value rfl rfl

theorem join_mono (h1 : u1 ≤ v1) (h2 : u2 ≤ v2) :
    u1 ⊔ u2 ≤ v1 ⊔ v2 :=
  join_extends.mono (v1, v2, ⟨⟩) (u1, u2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem join_open (h1 : Open u1) (h2 : Open u2) :
    Open (u1 ⊔ u2) :=
  join_extends.isClosed (u1, u2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem join_compact_right1 (h1 : Open u1) (h2 : Open u2)
    (hw : Closed w) (h : w ≤ u1 ⊔ u2) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ w ≤ ⟦a⟧ ⊔ u2 :=
  join_extends.compact .first u1 (u2, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem join_compact_right2 (h1 : Open u1) (h2 : Open u2)
    (hw : Closed w) (h : w ≤ u1 ⊔ u2) :
    ∃ a, ⟦a⟧ ≤ u2 ∧ w ≤ u1 ⊔ ⟦a⟧ :=
  join_extends.compact (.next .first) u2 (u1, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem join_value (h1 : u1 = ⟦a1⟧) (h2 : u2 = ⟦a2⟧) :
    u1 ⊔ u2 = ⟦a1 ⊔ a2⟧ :=
  join_extends.value (u1, u2, ⟨⟩) (a1, a2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem join_embed : ⟦a1⟧ ⊔ ⟦a2⟧ = ⟦a1 ⊔ a2⟧ :=
  join_value rfl rfl

theorem join_compact_left1 (h1 : Closed u1) (_ : Closed u2) (hw : Open w) (h : u1 ⊔ u2 ≤ w) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ ⟦a⟧ ⊔ u2 ≤ w :=
  compact_join_left (s := true) h1 hw h

theorem join_compact_left2 (_ : Closed u1) (h2 : Closed u2) (hw : Open w) (h : u1 ⊔ u2 ≤ w) :
    ∃ a, u2 ≤ ⟦a⟧ ∧ u1 ⊔ ⟦a⟧ ≤ w :=
  compact_join_right (s := true) h2 hw h

theorem meet_compact_right1 (h1 : Open u1) (_ : Open u2) (hw : Closed w) (h : w ≤ u1 ⊓ u2) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ w ≤ ⟦a⟧ ⊓ u2 :=
  compact_join_left (s := false) h1 hw h

theorem meet_compact_right2 (_ : Open u1) (h2 : Open u2) (hw : Closed w) (h : w ≤ u1 ⊓ u2) :
    ∃ a, ⟦a⟧ ≤ u2 ∧ w ≤ u1 ⊓ ⟦a⟧ :=
  compact_join_right (s := false) h2 hw h

end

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

/-! ## Distributive lattices -/

/-- A bounded distributive lattice. -/
class DistribLattice (A : Type ℓ) extends BoundedLattice A where
  le_sup_inf (a b c : A) : (a ⊔ b) ⊓ (a ⊔ c) ≤ a ⊔ b ⊓ c

section
variable {A : Type ℓ} [DistribLattice A] {u1 u2 w : Ext A}

theorem sup_inf_left (a b c : A) : a ⊔ b ⊓ c = (a ⊔ b) ⊓ (a ⊔ c) :=
  le_antisymm (le_inf (sup_le_sup le_rfl inf_le_left) (sup_le_sup le_rfl inf_le_right))
    (DistribLattice.le_sup_inf a b c)

theorem inf_sup_left (a b c : A) : a ⊓ (b ⊔ c) = a ⊓ b ⊔ a ⊓ c := by
  refine le_antisymm ?_ (sup_le (inf_le_inf le_rfl le_sup_left) (inf_le_inf le_rfl le_sup_right))
  rw [sup_inf_left]
  refine le_inf (le_trans inf_le_left le_sup_right) (le_sup_comm.1 ?_)
  rw [sup_inf_left]
  exact inf_le_inf le_sup_right (le_of_eq sup_comm)

theorem meet_normal2 (a : A) : Normal true true fun b => a ⊓ b :=
  ⟨le_antisymm inf_le_right bot_le, inf_sup_left a⟩

theorem join_normal2 (a : A) : Normal false false fun b => a ⊔ b :=
  ⟨le_antisymm le_top le_sup_right, sup_inf_left a⟩

theorem meet_normal1 (b : A) : Normal true true fun a => a ⊓ b :=
  (funext fun _ => inf_comm : (b ⊓ ·) = (· ⊓ b)) ▸ meet_normal2 b

theorem join_normal1 (b : A) : Normal false false fun a => a ⊔ b :=
  (funext fun _ => sup_comm : (b ⊔ ·) = (· ⊔ b)) ▸ join_normal2 b

/-- The residual of `u1 ⊓ u2` in `u1`. -/
def meet_res1 (w u2 : Ext A) : Ext A :=
  Ext.iSup (fun u1 => u1 ⊓ u2 ≤ w) id

theorem meet_residual_left1 : u1 ⊓ u2 ≤ w ↔ u1 ≤ meet_res1 w u2 :=
  meet_extends.residual .first u1 (u2, ⟨⟩) w
    fun (a2, _) => (meet_normal1 a2).embed

/-- The residual of `u1 ⊓ u2` in `u2`. -/
def meet_res2 (u1 w : Ext A) : Ext A :=
  Ext.iSup (fun u2 => u1 ⊓ u2 ≤ w) id

theorem meet_residual_left2 : u1 ⊓ u2 ≤ w ↔ u2 ≤ meet_res2 u1 w :=
  meet_extends.residual (.next .first) u2 (u1, ⟨⟩) w
    fun (a1, _) => (meet_normal2 a1).embed

attribute [irreducible] meet_res1 meet_res2

/-- The residual of `u1 ⊔ u2` in `u1`. -/
def join_res1 (w u2 : Ext A) : Ext A :=
  Ext.iInf (fun u1 => w ≤ u1 ⊔ u2) id

theorem join_residual_right1 : w ≤ u1 ⊔ u2 ↔ join_res1 w u2 ≤ u1 :=
  join_extends.residual .first u1 (u2, ⟨⟩) w
    fun (a2, _) => (join_normal1 a2).embed

/-- The residual of `u1 ⊔ u2` in `u2`. -/
def join_res2 (u1 w : Ext A) : Ext A :=
  Ext.iInf (fun u2 => w ≤ u1 ⊔ u2) id

theorem join_residual_right2 : w ≤ u1 ⊔ u2 ↔ join_res2 u1 w ≤ u2 :=
  join_extends.residual (.next .first) u2 (u1, ⟨⟩) w
    fun (a1, _) => (join_normal2 a1).embed

attribute [irreducible] join_res1 join_res2

/-- The canonical extension of a distributive lattice is distributive. -/
instance Ext.distribLattice : DistribLattice (Ext A) where
  le_sup_inf _ _ _ := join_residual_right2.2
    (le_inf (join_residual_right2.1 inf_le_left) (join_residual_right2.1 inf_le_right))

end

/-! ## The algebras of the base -/

/-- Notation for Heyting implication. -/
class HImp (A : Type ℓ) where
  /-- Heyting implication, `a ⇨ b`. -/
  himp : A → A → A

@[inherit_doc] scoped infixr:60 " ⇨ " => HImp.himp

/-- Notation for negation. -/
class HasCompl (A : Type ℓ) where
  /-- Negation, `aᶜ`. -/
  compl : A → A

@[inherit_doc] scoped postfix:max "ᶜ" => HasCompl.compl

/-- A Heyting algebra. Distributivity, which the other laws imply, is among the fields. -/
class HeytingAlgebra (A : Type ℓ) extends DistribLattice A, HImp A where
  le_himp_iff (a b c : A) : a ≤ b ⇨ c ↔ a ⊓ b ≤ c

section
variable {A : Type ℓ} [HeytingAlgebra A] {a b c : A}

instance : HasCompl A := ⟨fun a => a ⇨ ⊥⟩

theorem himp_bot_eq_compl (a : A) : a ⇨ ⊥ = aᶜ := rfl
theorem le_himp_iff : a ≤ b ⇨ c ↔ a ⊓ b ≤ c := HeytingAlgebra.le_himp_iff a b c

theorem le_compl_comm : a ≤ bᶜ ↔ b ≤ aᶜ := by
  rw [← himp_bot_eq_compl, ← himp_bot_eq_compl, le_himp_iff, le_himp_iff, inf_le_comm]

theorem compl_le_compl (h : a ≤ b) : bᶜ ≤ aᶜ :=
  le_compl_comm.1 (le_trans h (le_compl_comm.1 le_rfl))

/-! ## The connectives of the base -/

variable {u v w u1 u2 v1 v2 : Ext A} {a1 a2 : A}

/-- The π-extension of implication. -/
protected def Ext.himp (u v : Ext A) : Ext A :=
  extend false [true, false] (fun a b : A => ⟦a ⇨ b⟧) (u, v, ⟨⟩)

instance : HImp (Ext A) := ⟨Ext.himp⟩

theorem himp_extends :
    Extends false [true, false] (fun a b : A => ⟦a ⇨ b⟧) fun u v => (u ⇨ v : Ext A) where
  monotone _ _ h _ _ k := embed_le_iff.2 <|
    le_himp_iff.2 (le_trans (inf_le_inf le_rfl h) (le_trans (le_himp_iff.1 le_rfl) k))
  closed_values _ := embed_open
  eq _ := rfl

theorem himp_mono (h1 : v1 ≤ u1) (h2 : u2 ≤ v2) :
    u1 ⇨ u2 ≤ v1 ⇨ v2 :=
  himp_extends.mono (v1, v2, ⟨⟩) (u1, u2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem himp_open (h1 : Closed u1) (h2 : Open u2) :
    Open (u1 ⇨ u2) :=
  himp_extends.isClosed (u1, u2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem himp_compact_right1 (h1 : Closed u1) (h2 : Open u2)
    (hw : Closed w) (h : w ≤ u1 ⇨ u2) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ w ≤ ⟦a⟧ ⇨ u2 :=
  himp_extends.compact .first u1 (u2, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem himp_compact_right2 (h1 : Closed u1) (h2 : Open u2)
    (hw : Closed w) (h : w ≤ u1 ⇨ u2) :
    ∃ a, ⟦a⟧ ≤ u2 ∧ w ≤ u1 ⇨ ⟦a⟧ :=
  himp_extends.compact (.next .first) u2 (u1, ⟨⟩) ⟨h1, h2, trivial⟩ hw h

theorem himp_value (h1 : u1 = ⟦a1⟧) (h2 : u2 = ⟦a2⟧) :
    u1 ⇨ u2 = ⟦a1 ⇨ a2⟧ :=
  himp_extends.value (u1, u2, ⟨⟩) (a1, a2, ⟨⟩) ⟨h1, h2, trivial⟩

theorem himp_embed : ⟦a1⟧ ⇨ ⟦a2⟧ = ⟦a1 ⇨ a2⟧ :=
  himp_value rfl rfl

theorem himp_adjoint1 : u ⊓ v ≤ w ↔ u ≤ v ⇨ w :=
  meet_extends.adjoint (s := true) himp_extends .first (.next .first) u w (v, ⟨⟩)
    fun _ _ _ => embed_le_congr le_himp_iff.symm

theorem himp_adjoint2 : u ⊓ v ≤ w ↔ v ≤ u ⇨ w := inf_le_comm.trans himp_adjoint1
theorem himp_swap : u ≤ v ⇨ w ↔ v ≤ u ⇨ w := himp_adjoint1.symm.trans himp_adjoint2

theorem top_himp : ⊤ ⇨ u = u :=
  le_antisymm (le_trans (le_inf le_rfl le_top) (himp_adjoint1.2 le_rfl))
    (himp_adjoint1.1 inf_le_left)

theorem himp_residuated1 : Residuated false true (· ⇨ u2) := fun _ => ⟨_, fun _ => himp_swap⟩

theorem himp_residuated2 : Residuated false false (u1 ⇨ ·) :=
  fun _ => ⟨_, fun _ => himp_adjoint1.symm⟩

theorem himp_closed (h1 : Open u1) (h2 : Closed u2) :
    Closed (u1 ⇨ u2) :=
  himp_residuated1.isOpen h1 fun _ =>
  himp_residuated2.isOpen h2 fun _ =>
  closed_of_eq himp_embed

theorem himp_compact_left1 (h1 : Open u1) (h2 : Closed u2)
    (hw : Open w) (h : u1 ⇨ u2 ≤ w) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ ⟦a⟧ ⇨ u2 ≤ w :=
  himp_residuated1.compact h1 (fun _ => himp_closed embed_open h2) hw h

theorem himp_compact_left2 (h1 : Open u1) (h2 : Closed u2)
    (hw : Open w) (h : u1 ⇨ u2 ≤ w) :
    ∃ a, u2 ≤ ⟦a⟧ ∧ u1 ⇨ ⟦a⟧ ≤ w :=
  himp_residuated2.compact h2 (fun _ => himp_closed h1 embed_closed) hw h

/-- The π-extension of negation. -/
protected def Ext.compl (u : Ext A) : Ext A := extend false [true] (fun a : A => ⟦aᶜ⟧) (u, ⟨⟩)

instance : HasCompl (Ext A) := ⟨Ext.compl⟩

theorem neg_extends : Extends false [true] (fun a : A => ⟦aᶜ⟧) fun u => (uᶜ : Ext A) :=
  ⟨fun _ _ h => embed_le_iff.2 (compl_le_compl h), fun _ => embed_open, fun _ => rfl⟩

theorem neg_mono (h1 : v1 ≤ u1) :
    u1ᶜ ≤ v1ᶜ :=
  neg_extends.mono (v1, ⟨⟩) (u1, ⟨⟩) ⟨h1, trivial⟩

theorem neg_open (h1 : Closed u1) :
    Open (u1ᶜ) :=
  neg_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem neg_compact_right1 (h1 : Closed u1)
    (hw : Closed w) (h : w ≤ u1ᶜ) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ w ≤ ⟦a⟧ᶜ :=
  neg_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem neg_value (h1 : u1 = ⟦a1⟧) :
    u1ᶜ = ⟦a1ᶜ⟧ :=
  neg_extends.value (u1, ⟨⟩) (a1, ⟨⟩) ⟨h1, trivial⟩

theorem neg_embed : ⟦a1⟧ᶜ = ⟦a1ᶜ⟧ :=
  neg_value rfl

theorem neg_swap_right : u ≤ vᶜ ↔ v ≤ uᶜ :=
  have h := neg_extends (A := A)
  h.adjoint (s := true) h .first .first v u ⟨⟩ fun _ _ _ => embed_le_congr le_compl_comm

theorem himp_bot : u ⇨ ⊥ = uᶜ :=
  (congrArg (u ⇨ ·) bot_embed).trans <| himp_extends.fix neg_extends (.next .first) ⊥ (u, ⟨⟩)
    fun a => congrArg embed (himp_bot_eq_compl a.1)

theorem neg_residuated1 : Residuated false true fun u : Ext A => uᶜ :=
  fun _ => ⟨_, fun _ => neg_swap_right⟩

theorem neg_closed (h1 : Open u1) :
    Closed (u1ᶜ) :=
  neg_residuated1.isOpen h1 fun _ =>
  closed_of_eq neg_embed

theorem neg_compact_left1 (h1 : Open u1)
    (hw : Open w) (h : u1ᶜ ≤ w) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ ⟦a⟧ᶜ ≤ w :=
  neg_residuated1.compact h1 (fun _ => neg_closed embed_open) hw h

attribute [irreducible] Ext.himp Ext.compl

theorem himp_reaches_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) (h2 : Rules.Reaches s u true g2 u2) :
    Rules.Reaches s u true (fun x => (g1 x) ⇨ (g2 x)) (u1 ⇨ u2) where
  le x k := himp_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => himp_mono e.1 e.2


theorem himp_tends_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) (h2 : Rules.Tends s u true g2 u2) :
    Rules.Tends s u true (fun x => (g1 x) ⇨ (g2 x)) (u1 ⇨ u2) where
  sorted := himp_closed h1.sorted h2.sorted
  le x k := himp_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (himp_compact_left1 h1.sorted h2.sorted embed_open k).elim fun _ k1 =>
    (himp_compact_left2 embed_open h2.sorted embed_open k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := true) (himp_mono e.1 e.2) k2.2

theorem himp_reaches_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) (h2 : Rules.Reaches s u false g2 u2) :
    Rules.Reaches s u false (fun x => (g1 x) ⇨ (g2 x)) (u1 ⇨ u2) where
  le x k := himp_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => himp_mono e.1 e.2


theorem himp_tends_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) (h2 : Rules.Tends s u false g2 u2) :
    Rules.Tends s u false (fun x => (g1 x) ⇨ (g2 x)) (u1 ⇨ u2) where
  sorted := himp_open h1.sorted h2.sorted
  le x k := himp_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (himp_compact_right1 h1.sorted h2.sorted embed_closed k).elim fun _ k1 =>
    (himp_compact_right2 embed_closed h2.sorted embed_closed k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := false) (himp_mono e.1 e.2) k2.2

theorem himp_dense_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) (h2 : Rules.Dense s u true g2 u2) :
    Rules.Dense s u true (fun x => (g1 x) ⇨ (g2 x)) (u1 ⇨ u2) where
  le x k := himp_mono (h1.le x k) (h2.le x k)
  dense _ k :=
    himp_swap.2 <| h1.dense _ fun _ e1 => himp_swap.1 <|
    himp_adjoint1.symm.2 <| h2.dense _ fun _ e2 => himp_adjoint1.symm.1 <|
    k _ <| (e1.and (e2)).imp fun _ e =>
      himp_mono e.1 e.2

theorem himp_absorbs_right :
    (∀ u2 : Ext A, (⊥ : Ext A) ⇨ u2 = (⊤ : Ext A)) ∧
    (∀ u1 : Ext A, u1 ⇨ (⊤ : Ext A) = (⊤ : Ext A)) :=
  And.intro (fun _ => Le.antisymm (s := true) .top (himp_swap.2 bot_le)) <|
  (fun _ => Le.antisymm (s := true) .top (himp_adjoint1.symm.2 le_top))

theorem neg_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u true (fun x => (g1 x)ᶜ) (u1ᶜ) where
  le x k := neg_mono (h1.le x k)
  near := (h1.near).imp fun _ e => neg_mono e


theorem neg_tends_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) :
    Rules.Tends s u true (fun x => (g1 x)ᶜ) (u1ᶜ) where
  sorted := neg_closed h1.sorted
  le x k := neg_mono (h1.le x k)
  near _ k :=
    (neg_compact_left1 h1.sorted embed_open k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := true) (neg_mono e) k1.2

theorem neg_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u false (fun x => (g1 x)ᶜ) (u1ᶜ) where
  le x k := neg_mono (h1.le x k)
  near := (h1.near).imp fun _ e => neg_mono e


theorem neg_tends_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) :
    Rules.Tends s u false (fun x => (g1 x)ᶜ) (u1ᶜ) where
  sorted := neg_open h1.sorted
  le x k := neg_mono (h1.le x k)
  near _ k :=
    (neg_compact_right1 h1.sorted embed_closed k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := false) (neg_mono e) k1.2

theorem neg_dense_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) :
    Rules.Dense s u true (fun x => (g1 x)ᶜ) (u1ᶜ) where
  le x k := neg_mono (h1.le x k)
  dense _ k :=
    neg_swap_right.2 <| h1.dense _ fun _ e1 => neg_swap_right.1 <|
    k _ <| (e1).imp fun _ e =>
      neg_mono e

theorem neg_absorbs_right :
    ((⊥ : Ext A)ᶜ = (⊤ : Ext A)) :=
  (Le.antisymm (s := true) .top (neg_swap_right.2 bot_le))

/-- The laws by which the connectives of the base simplify. -/
theorem base_laws :
    ((∀ u : Ext A, ⊥ ⇨ u = ⊤) ∧ ∀ u : Ext A, u ⇨ ⊤ = ⊤) ∧
    (∀ u : Ext A, ⊤ ⇨ u = u) ∧ (∀ u : Ext A, u ⇨ ⊥ = uᶜ) ∧
    (⊤ : Ext A)ᶜ = ⊥ ∧ (⊥ : Ext A)ᶜ = ⊤ :=
  ⟨himp_absorbs_right, fun _ => top_himp, fun _ => himp_bot,
    himp_bot.symm.trans top_himp, neg_absorbs_right⟩

end

/-! ## Subordination relations -/

/-- A subordination relation `≺`. -/
structure Subordination (A : Type ℓ) [BoundedLattice A] where
  /-- The relation, written `R a b`. -/
  rel : A → A → Prop
  S1 : rel ⊥ ⊥ ∧ rel ⊤ ⊤
  S2 (a b c : A) : rel a b → rel a c → rel a (b ⊓ c)
  S3 (a b c : A) : rel a c → rel b c → rel (a ⊔ b) c
  S4 (a b c d : A) : a ≤ b → rel b c → c ≤ d → rel a d

namespace Subordination
variable {A : Type ℓ} [BoundedLattice A] (R : Subordination A) {a b : A}

instance : CoeFun (Subordination A) fun _ => A → A → Prop := ⟨rel⟩

/-- The filter of the `b` with `R a b`. -/
def image (a : A) : Filter true A :=
  ⟨R a, R.S4 _ _ _ _ le_top R.S1.2 le_rfl, R.S4 _ _ _ _ le_rfl, R.S2 _ _ _⟩

/-- The ideal of the `a` with `R a b`. -/
def preimage (b : A) : Filter false A :=
  ⟨(R · b), R.S4 _ _ _ _ le_rfl R.S1.1 bot_le, fun h k => R.S4 _ _ _ _ k h le_rfl, R.S3 _ _ _⟩

/-- The slanted operator `◇`, from the algebra to its canonical extension. -/
def dia₀ (a : A) : Ext A := Ext.iInf (fun b => R a b) embed

/-- The σ-extension of `◇`. -/
def dia (u : Ext A) : Ext A := extend true [true] R.dia₀ (u, ⟨⟩)

theorem dia₀_iff : R.dia₀ a ≤ ⟦b⟧ ↔ R a b := (R.image a).le_iff

theorem dia_extends : Extends true [true] R.dia₀ R.dia where
  monotone _ _ h := le_iMeet (s := true) fun b k =>
    R.dia₀_iff.2 ((R.preimage b).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := true) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] dia

/-- The slanted operator `■`, from the algebra to its canonical extension. -/
def box₀ (b : A) : Ext A := Ext.iSup (fun a => R a b) embed

/-- The π-extension of `■`. -/
def box (u : Ext A) : Ext A := extend false [false] R.box₀ (u, ⟨⟩)

theorem box₀_iff : ⟦a⟧ ≤ R.box₀ b ↔ R a b := (R.preimage b).le_iff

theorem box_extends : Extends false [false] R.box₀ R.box where
  monotone _ _ h := le_iMeet (s := false) fun a k =>
    R.box₀_iff.2 ((R.image a).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := false) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] box

end Subordination

@[inherit_doc] scoped notation:max "◇[" R "] " u:max => Subordination.dia R u
@[inherit_doc] scoped notation:max "■[" R "] " u:max => Subordination.box R u

namespace Subordination
variable {A : Type ℓ} [BoundedLattice A] (R : Subordination A) {a b : A} {u v w u1 v1 : Ext A}

theorem dia_mono (h1 : u1 ≤ v1) :
    ◇[R] u1 ≤ ◇[R] v1 :=
  R.dia_extends.mono (u1, ⟨⟩) (v1, ⟨⟩) ⟨h1, trivial⟩

theorem dia_closed (h1 : Closed u1) :
    Closed (◇[R] u1) :=
  R.dia_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem dia_compact_left1 (h1 : Closed u1)
    (hw : Open w) (h : ◇[R] u1 ≤ w) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ ◇[R] ⟦a⟧ ≤ w :=
  R.dia_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem dia_embed : ◇[R] ⟦a⟧ = R.dia₀ a :=
  R.dia_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem dia_iff : ◇[R] ⟦a⟧ ≤ ⟦b⟧ ↔ R a b := R.dia_embed ▸ R.dia₀_iff

theorem dia_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : ◇[R] u ≤ v ↔ R a b :=
  hu ▸ hv ▸ R.dia_iff

theorem dia_below {u v : Ext A} {a b : A} (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) :
    ◇[R] u ≤ v ↔ R a b := hu ▸ hv ▸ R.dia_iff

theorem box_mono (h1 : u1 ≤ v1) :
    ■[R] u1 ≤ ■[R] v1 :=
  R.box_extends.mono (v1, ⟨⟩) (u1, ⟨⟩) ⟨h1, trivial⟩

theorem box_open (h1 : Open u1) :
    Open (■[R] u1) :=
  R.box_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem box_compact_right1 (h1 : Open u1)
    (hw : Closed w) (h : w ≤ ■[R] u1) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ w ≤ ■[R] ⟦a⟧ :=
  R.box_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem box_embed : ■[R] ⟦a⟧ = R.box₀ a :=
  R.box_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem box_iff : ⟦a⟧ ≤ ■[R] ⟦b⟧ ↔ R a b := R.box_embed ▸ R.box₀_iff

theorem box_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : u ≤ ■[R] v ↔ R a b :=
  hu ▸ hv ▸ R.box_iff

theorem box_above {u v : Ext A} {b a : A} (hu : u = ⟦b⟧) (hv : v = ⟦a⟧) :
    v ≤ ■[R] u ↔ R a b := hu ▸ hv ▸ R.box_iff

theorem dia_adjoint : ◇[R] u ≤ v ↔ u ≤ ■[R] v :=
  R.dia_extends.adjoint (s := true) R.box_extends .first .first u v ⟨⟩
    fun _ _ _ => R.dia₀_iff.trans R.box₀_iff.symm

end Subordination

/-! ## Precontact relations -/

/-- A precontact relation `C`. -/
structure Precontact (A : Type ℓ) [BoundedLattice A] where
  /-- The relation, written `R a b`. -/
  rel : A → A → Prop
  C1 (a b : A) : rel a b → a ≠ ⊥ ∧ b ≠ ⊥
  C2 (a b c : A) : rel a (b ⊔ c) ↔ rel a b ∨ rel a c
  C3 (a b c : A) : rel (a ⊔ b) c ↔ rel a c ∨ rel b c

namespace Precontact
variable {A : Type ℓ} [BoundedLattice A] (R : Precontact A) {a b : A}

instance : CoeFun (Precontact A) fun _ => A → A → Prop := ⟨rel⟩

theorem weaken1 {c : A} (h : R a c) (k : a ≤ b) : R b c := sup_of_le_left k ▸ (R.C3 b a c).2 (.inr h)
theorem weaken2 {c : A} (h : R c a) (k : a ≤ b) : R c b := sup_of_le_left k ▸ (R.C2 c b a).2 (.inr h)

/-- The ideal of the `b` with `¬R a b`. -/
def image (a : A) : Filter false A :=
  .compl false (R a) (fun h => (R.C1 _ _ h).2 rfl) (R.C2 a)

/-- The ideal of the `a` with `¬R a b`. -/
def preimage (b : A) : Filter false A :=
  .compl false (R · b) (fun h => (R.C1 _ _ h).1 rfl) (R.C3 · · b)

/-- The slanted operator `▷`, from the algebra to its canonical extension. -/
def rtri₀ (a : A) : Ext A := Ext.iSup (fun b => ¬R a b) embed

/-- The π-extension of `▷`. -/
def rtri (u : Ext A) : Ext A := extend false [true] R.rtri₀ (u, ⟨⟩)

theorem rtri₀_iff : ⟦b⟧ ≤ R.rtri₀ a ↔ ¬R a b := (R.image a).le_iff

theorem rtri_extends : Extends false [true] R.rtri₀ R.rtri where
  monotone _ _ h := le_iMeet (s := false) fun b k =>
    R.rtri₀_iff.2 ((R.preimage b).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := false) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] rtri

/-- The slanted operator `▶`, from the algebra to its canonical extension. -/
def brtri₀ (b : A) : Ext A := Ext.iSup (fun a => ¬R a b) embed

/-- The π-extension of `▶`. -/
def brtri (u : Ext A) : Ext A := extend false [true] R.brtri₀ (u, ⟨⟩)

theorem brtri₀_iff : ⟦a⟧ ≤ R.brtri₀ b ↔ ¬R a b := (R.preimage b).le_iff

theorem brtri_extends : Extends false [true] R.brtri₀ R.brtri where
  monotone _ _ h := le_iMeet (s := false) fun a k =>
    R.brtri₀_iff.2 ((R.image a).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := false) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] brtri

end Precontact

@[inherit_doc] scoped notation:max "▷[" R "] " u:max => Precontact.rtri R u
@[inherit_doc] scoped notation:max "▶[" R "] " u:max => Precontact.brtri R u

namespace Precontact
variable {A : Type ℓ} [BoundedLattice A] (R : Precontact A) {a b : A} {u v w u1 v1 : Ext A}

theorem rtri_mono (h1 : v1 ≤ u1) :
    ▷[R] u1 ≤ ▷[R] v1 :=
  R.rtri_extends.mono (v1, ⟨⟩) (u1, ⟨⟩) ⟨h1, trivial⟩

theorem rtri_open (h1 : Closed u1) :
    Open (▷[R] u1) :=
  R.rtri_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem rtri_compact_right1 (h1 : Closed u1)
    (hw : Closed w) (h : w ≤ ▷[R] u1) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ w ≤ ▷[R] ⟦a⟧ :=
  R.rtri_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem rtri_embed : ▷[R] ⟦a⟧ = R.rtri₀ a :=
  R.rtri_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem rtri_iff : ⟦b⟧ ≤ ▷[R] ⟦a⟧ ↔ ¬R a b := R.rtri_embed ▸ R.rtri₀_iff

theorem rtri_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : v ≤ ▷[R] u ↔ ¬R a b :=
  hu ▸ hv ▸ R.rtri_iff

theorem rtri_above {u v : Ext A} {a b : A} (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) :
    v ≤ ▷[R] u ↔ ¬R a b := hu ▸ hv ▸ R.rtri_iff

theorem brtri_mono (h1 : v1 ≤ u1) :
    ▶[R] u1 ≤ ▶[R] v1 :=
  R.brtri_extends.mono (v1, ⟨⟩) (u1, ⟨⟩) ⟨h1, trivial⟩

theorem brtri_open (h1 : Closed u1) :
    Open (▶[R] u1) :=
  R.brtri_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem brtri_compact_right1 (h1 : Closed u1)
    (hw : Closed w) (h : w ≤ ▶[R] u1) :
    ∃ a, u1 ≤ ⟦a⟧ ∧ w ≤ ▶[R] ⟦a⟧ :=
  R.brtri_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem brtri_embed : ▶[R] ⟦a⟧ = R.brtri₀ a :=
  R.brtri_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem brtri_iff : ⟦a⟧ ≤ ▶[R] ⟦b⟧ ↔ ¬R a b := R.brtri_embed ▸ R.brtri₀_iff

theorem brtri_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : u ≤ ▶[R] v ↔ ¬R a b :=
  hu ▸ hv ▸ R.brtri_iff

theorem brtri_above {u v : Ext A} {b a : A} (hu : u = ⟦b⟧) (hv : v = ⟦a⟧) :
    v ≤ ▶[R] u ↔ ¬R a b := hu ▸ hv ▸ R.brtri_iff

theorem rtri_adjoint : v ≤ ▷[R] u ↔ u ≤ ▶[R] v :=
  R.rtri_extends.adjoint (s := true) R.brtri_extends .first .first u v ⟨⟩
    fun _ _ _ => R.rtri₀_iff.trans R.brtri₀_iff.symm

end Precontact

/-! ## Dual precontact relations -/

/-- A dual precontact relation `D`. -/
structure DualPrecontact (A : Type ℓ) [BoundedLattice A] where
  /-- The relation, written `R a b`. -/
  rel : A → A → Prop
  D1 (a b : A) : rel a b → a ≠ ⊤ ∧ b ≠ ⊤
  D2 (a b c : A) : rel a (b ⊓ c) ↔ rel a b ∨ rel a c
  D3 (a b c : A) : rel (a ⊓ b) c ↔ rel a c ∨ rel b c

namespace DualPrecontact
variable {A : Type ℓ} [BoundedLattice A] (R : DualPrecontact A) {a b : A}

instance : CoeFun (DualPrecontact A) fun _ => A → A → Prop := ⟨rel⟩

theorem weaken1 {c : A} (h : R a c) (k : b ≤ a) : R b c := inf_of_le_left k ▸ (R.D3 b a c).2 (.inr h)
theorem weaken2 {c : A} (h : R c a) (k : b ≤ a) : R c b := inf_of_le_left k ▸ (R.D2 c b a).2 (.inr h)

/-- The filter of the `b` with `¬R a b`. -/
def image (a : A) : Filter true A :=
  .compl true (R a) (fun h => (R.D1 _ _ h).2 rfl) (R.D2 a)

/-- The filter of the `a` with `¬R a b`. -/
def preimage (b : A) : Filter true A :=
  .compl true (R · b) (fun h => (R.D1 _ _ h).1 rfl) (R.D3 · · b)

/-- The slanted operator `◁`, from the algebra to its canonical extension. -/
def ltri₀ (b : A) : Ext A := Ext.iInf (fun a => ¬R a b) embed

/-- The σ-extension of `◁`. -/
def ltri (u : Ext A) : Ext A := extend true [false] R.ltri₀ (u, ⟨⟩)

theorem ltri₀_iff : R.ltri₀ b ≤ ⟦a⟧ ↔ ¬R a b := (R.preimage b).le_iff

theorem ltri_extends : Extends true [false] R.ltri₀ R.ltri where
  monotone _ _ h := le_iMeet (s := true) fun a k =>
    R.ltri₀_iff.2 ((R.image a).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := true) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] ltri

/-- The slanted operator `◀`, from the algebra to its canonical extension. -/
def bltri₀ (a : A) : Ext A := Ext.iInf (fun b => ¬R a b) embed

/-- The σ-extension of `◀`. -/
def bltri (u : Ext A) : Ext A := extend true [false] R.bltri₀ (u, ⟨⟩)

theorem bltri₀_iff : R.bltri₀ a ≤ ⟦b⟧ ↔ ¬R a b := (R.image a).le_iff

theorem bltri_extends : Extends true [false] R.bltri₀ R.bltri where
  monotone _ _ h := le_iMeet (s := true) fun b k =>
    R.bltri₀_iff.2 ((R.preimage b).mem_of_le k h)
  closed_values _ := isClosed_iMeet (s := true) fun _ => isClosed_embed
  eq _ := rfl

attribute [irreducible] bltri

end DualPrecontact

@[inherit_doc] scoped notation:max "◁[" R "] " u:max => DualPrecontact.ltri R u
@[inherit_doc] scoped notation:max "◀[" R "] " u:max => DualPrecontact.bltri R u

namespace DualPrecontact
variable {A : Type ℓ} [BoundedLattice A] (R : DualPrecontact A) {a b : A} {u v w u1 v1 : Ext A}

theorem ltri_mono (h1 : v1 ≤ u1) :
    ◁[R] u1 ≤ ◁[R] v1 :=
  R.ltri_extends.mono (u1, ⟨⟩) (v1, ⟨⟩) ⟨h1, trivial⟩

theorem ltri_closed (h1 : Open u1) :
    Closed (◁[R] u1) :=
  R.ltri_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem ltri_compact_left1 (h1 : Open u1)
    (hw : Open w) (h : ◁[R] u1 ≤ w) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ ◁[R] ⟦a⟧ ≤ w :=
  R.ltri_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem ltri_embed : ◁[R] ⟦a⟧ = R.ltri₀ a :=
  R.ltri_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem ltri_iff : ◁[R] ⟦b⟧ ≤ ⟦a⟧ ↔ ¬R a b := R.ltri_embed ▸ R.ltri₀_iff

theorem ltri_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : ◁[R] v ≤ u ↔ ¬R a b :=
  hu ▸ hv ▸ R.ltri_iff

theorem ltri_below {u v : Ext A} {b a : A} (hu : u = ⟦b⟧) (hv : v = ⟦a⟧) :
    ◁[R] u ≤ v ↔ ¬R a b := hu ▸ hv ▸ R.ltri_iff

theorem bltri_mono (h1 : v1 ≤ u1) :
    ◀[R] u1 ≤ ◀[R] v1 :=
  R.bltri_extends.mono (u1, ⟨⟩) (v1, ⟨⟩) ⟨h1, trivial⟩

theorem bltri_closed (h1 : Open u1) :
    Closed (◀[R] u1) :=
  R.bltri_extends.isClosed (u1, ⟨⟩) ⟨h1, trivial⟩

theorem bltri_compact_left1 (h1 : Open u1)
    (hw : Open w) (h : ◀[R] u1 ≤ w) :
    ∃ a, ⟦a⟧ ≤ u1 ∧ ◀[R] ⟦a⟧ ≤ w :=
  R.bltri_extends.compact .first u1 (⟨⟩) ⟨h1, trivial⟩ hw h

theorem bltri_embed : ◀[R] ⟦a⟧ = R.bltri₀ a :=
  R.bltri_extends.value (⟦a⟧, ⟨⟩) (a, ⟨⟩) ⟨rfl, trivial⟩

theorem bltri_iff : ◀[R] ⟦a⟧ ≤ ⟦b⟧ ↔ ¬R a b := R.bltri_embed ▸ R.bltri₀_iff

theorem bltri_flat (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) : ◀[R] u ≤ v ↔ ¬R a b :=
  hu ▸ hv ▸ R.bltri_iff

theorem bltri_below {u v : Ext A} {a b : A} (hu : u = ⟦a⟧) (hv : v = ⟦b⟧) :
    ◀[R] u ≤ v ↔ ¬R a b := hu ▸ hv ▸ R.bltri_iff

theorem ltri_adjoint : ◁[R] v ≤ u ↔ ◀[R] u ≤ v :=
  R.ltri_extends.adjoint (s := false) R.bltri_extends .first .first v u ⟨⟩
    fun _ _ _ => R.ltri₀_iff.trans R.bltri₀_iff.symm

end DualPrecontact

/-! ## The lattice's operations and the modal operators, for the rules -/

section
variable {A : Type ℓ} [BoundedLattice A] {u1 u2 : Ext A}

theorem meet_reaches_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) (h2 : Rules.Reaches s u true g2 u2) :
    Rules.Reaches s u true (fun x => (g1 x) ⊓ (g2 x)) (u1 ⊓ u2) where
  le x k := meet_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => meet_mono e.1 e.2


theorem meet_tends_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) (h2 : Rules.Tends s u true g2 u2) :
    Rules.Tends s u true (fun x => (g1 x) ⊓ (g2 x)) (u1 ⊓ u2) where
  sorted := meet_closed h1.sorted h2.sorted
  le x k := meet_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (meet_compact_left1 h1.sorted h2.sorted embed_open k).elim fun _ k1 =>
    (meet_compact_left2 embed_closed h2.sorted embed_open k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := true) (meet_mono e.1 e.2) k2.2

theorem meet_reaches_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) (h2 : Rules.Reaches s u false g2 u2) :
    Rules.Reaches s u false (fun x => (g1 x) ⊓ (g2 x)) (u1 ⊓ u2) where
  le x k := meet_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => meet_mono e.1 e.2


theorem meet_tends_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) (h2 : Rules.Tends s u false g2 u2) :
    Rules.Tends s u false (fun x => (g1 x) ⊓ (g2 x)) (u1 ⊓ u2) where
  sorted := meet_open h1.sorted h2.sorted
  le x k := meet_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (meet_compact_right1 h1.sorted h2.sorted embed_closed k).elim fun _ k1 =>
    (meet_compact_right2 embed_open h2.sorted embed_closed k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := false) (meet_mono e.1 e.2) k2.2

theorem join_reaches_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) (h2 : Rules.Reaches s u true g2 u2) :
    Rules.Reaches s u true (fun x => (g1 x) ⊔ (g2 x)) (u1 ⊔ u2) where
  le x k := join_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => join_mono e.1 e.2


theorem join_tends_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) (h2 : Rules.Tends s u true g2 u2) :
    Rules.Tends s u true (fun x => (g1 x) ⊔ (g2 x)) (u1 ⊔ u2) where
  sorted := join_closed h1.sorted h2.sorted
  le x k := join_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (join_compact_left1 h1.sorted h2.sorted embed_open k).elim fun _ k1 =>
    (join_compact_left2 embed_closed h2.sorted embed_open k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := true) (join_mono e.1 e.2) k2.2

theorem join_reaches_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) (h2 : Rules.Reaches s u false g2 u2) :
    Rules.Reaches s u false (fun x => (g1 x) ⊔ (g2 x)) (u1 ⊔ u2) where
  le x k := join_mono (h1.le x k) (h2.le x k)
  near := (h1.near.and (h2.near)).imp fun _ e => join_mono e.1 e.2


theorem join_tends_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) (h2 : Rules.Tends s u false g2 u2) :
    Rules.Tends s u false (fun x => (g1 x) ⊔ (g2 x)) (u1 ⊔ u2) where
  sorted := join_open h1.sorted h2.sorted
  le x k := join_mono (h1.le x k) (h2.le x k)
  near _ k :=
    (join_compact_right1 h1.sorted h2.sorted embed_closed k).elim fun _ k1 =>
    (join_compact_right2 embed_open h2.sorted embed_closed k1.2).elim fun _ k2 =>
    ((h1.near _ k1.1).and ((h2.near _ k2.1))).imp fun _ e =>
      Le.trans (s := false) (join_mono e.1 e.2) k2.2

theorem meet_dense_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Dense s u true g1 u1) (h2 : Rules.Dense s u true g2 u2) :
    Rules.Dense s u true (fun x => g1 x ⊓ g2 x) (u1 ⊓ u2) := h1.meet h2

theorem join_dense_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) (h2 : Rules.Dense s u false g2 u2) :
    Rules.Dense s u false (fun x => g1 x ⊔ g2 x) (u1 ⊔ u2) := h1.meet h2

theorem top_closed : Closed (⊤ : Ext A) := closed_of_eq top_embed
theorem top_open : Open (⊤ : Ext A) := open_of_eq top_embed
theorem bot_closed : Closed (⊥ : Ext A) := closed_of_eq bot_embed
theorem bot_open : Open (⊥ : Ext A) := open_of_eq bot_embed

end

section
variable {A : Type ℓ} [DistribLattice A] {u1 u2 : Ext A}

theorem meet_dense_false {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) (h2 : Rules.Dense s u false g2 u2) :
    Rules.Dense s u false (fun x => (g1 x) ⊓ (g2 x)) (u1 ⊓ u2) where
  le x k := meet_mono (h1.le x k) (h2.le x k)
  dense _ k :=
    meet_residual_left1.2 <| h1.dense _ fun _ e1 => meet_residual_left1.1 <|
    meet_residual_left2.2 <| h2.dense _ fun _ e2 => meet_residual_left2.1 <|
    k _ <| (e1.and (e2)).imp fun _ e =>
      meet_mono e.1 e.2

theorem join_dense_true {s : Bool} {u : Ext A} {g1 g2 : A → Ext A}
    (h1 : Rules.Dense s u true g1 u1) (h2 : Rules.Dense s u true g2 u2) :
    Rules.Dense s u true (fun x => (g1 x) ⊔ (g2 x)) (u1 ⊔ u2) where
  le x k := join_mono (h1.le x k) (h2.le x k)
  dense _ k :=
    join_residual_right1.2 <| h1.dense _ fun _ e1 => join_residual_right1.1 <|
    join_residual_right2.2 <| h2.dense _ fun _ e2 => join_residual_right2.1 <|
    k _ <| (e1.and (e2)).imp fun _ e =>
      join_mono e.1 e.2

end

namespace Subordination
variable {A : Type ℓ} [BoundedLattice A] (R : Subordination A) {u1 : Ext A}

theorem dia_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u true (fun x => ◇[R] (g1 x)) (◇[R] u1) where
  le x k := R.dia_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.dia_mono e


theorem dia_tends_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) :
    Rules.Tends s u true (fun x => ◇[R] (g1 x)) (◇[R] u1) where
  sorted := R.dia_closed h1.sorted
  le x k := R.dia_mono (h1.le x k)
  near _ k :=
    (R.dia_compact_left1 h1.sorted embed_open k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := true) (R.dia_mono e) k1.2

theorem dia_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u false (fun x => ◇[R] (g1 x)) (◇[R] u1) where
  le x k := R.dia_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.dia_mono e


theorem dia_dense_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) :
    Rules.Dense s u false (fun x => ◇[R] (g1 x)) (◇[R] u1) where
  le x k := R.dia_mono (h1.le x k)
  dense _ k :=
    R.dia_adjoint.2 <| h1.dense _ fun _ e1 => R.dia_adjoint.1 <|
    k _ <| (e1).imp fun _ e =>
      R.dia_mono e

theorem dia_absorbs_left :
    (◇[R] (⊥ : Ext A) = (⊥ : Ext A)) :=
  (Le.antisymm (s := false) .top (R.dia_adjoint.2 bot_le))

theorem box_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u true (fun x => ■[R] (g1 x)) (■[R] u1) where
  le x k := R.box_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.box_mono e


theorem box_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u false (fun x => ■[R] (g1 x)) (■[R] u1) where
  le x k := R.box_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.box_mono e


theorem box_tends_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) :
    Rules.Tends s u false (fun x => ■[R] (g1 x)) (■[R] u1) where
  sorted := R.box_open h1.sorted
  le x k := R.box_mono (h1.le x k)
  near _ k :=
    (R.box_compact_right1 h1.sorted embed_closed k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := false) (R.box_mono e) k1.2

theorem box_dense_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u true g1 u1) :
    Rules.Dense s u true (fun x => ■[R] (g1 x)) (■[R] u1) where
  le x k := R.box_mono (h1.le x k)
  dense _ k :=
    R.dia_adjoint.symm.2 <| h1.dense _ fun _ e1 => R.dia_adjoint.symm.1 <|
    k _ <| (e1).imp fun _ e =>
      R.box_mono e

theorem box_absorbs_right :
    (■[R] (⊤ : Ext A) = (⊤ : Ext A)) :=
  (Le.antisymm (s := true) .top (R.dia_adjoint.symm.2 le_top))

end Subordination

namespace Precontact
variable {A : Type ℓ} [BoundedLattice A] (R : Precontact A) {u1 : Ext A}

theorem rtri_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u true (fun x => ▷[R] (g1 x)) (▷[R] u1) where
  le x k := R.rtri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.rtri_mono e


theorem rtri_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u false (fun x => ▷[R] (g1 x)) (▷[R] u1) where
  le x k := R.rtri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.rtri_mono e


theorem rtri_tends_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) :
    Rules.Tends s u false (fun x => ▷[R] (g1 x)) (▷[R] u1) where
  sorted := R.rtri_open h1.sorted
  le x k := R.rtri_mono (h1.le x k)
  near _ k :=
    (R.rtri_compact_right1 h1.sorted embed_closed k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := false) (R.rtri_mono e) k1.2

theorem rtri_dense_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) :
    Rules.Dense s u true (fun x => ▷[R] (g1 x)) (▷[R] u1) where
  le x k := R.rtri_mono (h1.le x k)
  dense _ k :=
    R.rtri_adjoint.2 <| h1.dense _ fun _ e1 => R.rtri_adjoint.1 <|
    k _ <| (e1).imp fun _ e =>
      R.rtri_mono e

theorem rtri_absorbs_right :
    (▷[R] (⊥ : Ext A) = (⊤ : Ext A)) :=
  (Le.antisymm (s := true) .top (R.rtri_adjoint.2 bot_le))

theorem brtri_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u true (fun x => ▶[R] (g1 x)) (▶[R] u1) where
  le x k := R.brtri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.brtri_mono e


theorem brtri_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u false (fun x => ▶[R] (g1 x)) (▶[R] u1) where
  le x k := R.brtri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.brtri_mono e


theorem brtri_tends_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u true g1 u1) :
    Rules.Tends s u false (fun x => ▶[R] (g1 x)) (▶[R] u1) where
  sorted := R.brtri_open h1.sorted
  le x k := R.brtri_mono (h1.le x k)
  near _ k :=
    (R.brtri_compact_right1 h1.sorted embed_closed k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := false) (R.brtri_mono e) k1.2

theorem brtri_dense_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u false g1 u1) :
    Rules.Dense s u true (fun x => ▶[R] (g1 x)) (▶[R] u1) where
  le x k := R.brtri_mono (h1.le x k)
  dense _ k :=
    R.rtri_adjoint.symm.2 <| h1.dense _ fun _ e1 => R.rtri_adjoint.symm.1 <|
    k _ <| (e1).imp fun _ e =>
      R.brtri_mono e

theorem brtri_absorbs_right :
    (▶[R] (⊥ : Ext A) = (⊤ : Ext A)) :=
  (Le.antisymm (s := true) .top (R.rtri_adjoint.symm.2 bot_le))

end Precontact

namespace DualPrecontact
variable {A : Type ℓ} [BoundedLattice A] (R : DualPrecontact A) {u1 : Ext A}

theorem ltri_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u true (fun x => ◁[R] (g1 x)) (◁[R] u1) where
  le x k := R.ltri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.ltri_mono e


theorem ltri_tends_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) :
    Rules.Tends s u true (fun x => ◁[R] (g1 x)) (◁[R] u1) where
  sorted := R.ltri_closed h1.sorted
  le x k := R.ltri_mono (h1.le x k)
  near _ k :=
    (R.ltri_compact_left1 h1.sorted embed_open k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := true) (R.ltri_mono e) k1.2

theorem ltri_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u false (fun x => ◁[R] (g1 x)) (◁[R] u1) where
  le x k := R.ltri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.ltri_mono e


theorem ltri_dense_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u true g1 u1) :
    Rules.Dense s u false (fun x => ◁[R] (g1 x)) (◁[R] u1) where
  le x k := R.ltri_mono (h1.le x k)
  dense _ k :=
    R.ltri_adjoint.2 <| h1.dense _ fun _ e1 => R.ltri_adjoint.1 <|
    k _ <| (e1).imp fun _ e =>
      R.ltri_mono e

theorem ltri_absorbs_left :
    (◁[R] (⊤ : Ext A) = (⊥ : Ext A)) :=
  (Le.antisymm (s := false) .top (R.ltri_adjoint.2 le_top))

theorem bltri_reaches_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u false g1 u1) :
    Rules.Reaches s u true (fun x => ◀[R] (g1 x)) (◀[R] u1) where
  le x k := R.bltri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.bltri_mono e


theorem bltri_tends_true {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Tends s u false g1 u1) :
    Rules.Tends s u true (fun x => ◀[R] (g1 x)) (◀[R] u1) where
  sorted := R.bltri_closed h1.sorted
  le x k := R.bltri_mono (h1.le x k)
  near _ k :=
    (R.bltri_compact_left1 h1.sorted embed_open k).elim fun _ k1 =>
    ((h1.near _ k1.1)).imp fun _ e =>
      Le.trans (s := true) (R.bltri_mono e) k1.2

theorem bltri_reaches_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Reaches s u true g1 u1) :
    Rules.Reaches s u false (fun x => ◀[R] (g1 x)) (◀[R] u1) where
  le x k := R.bltri_mono (h1.le x k)
  near := (h1.near).imp fun _ e => R.bltri_mono e


theorem bltri_dense_false {s : Bool} {u : Ext A} {g1 : A → Ext A}
    (h1 : Rules.Dense s u true g1 u1) :
    Rules.Dense s u false (fun x => ◀[R] (g1 x)) (◀[R] u1) where
  le x k := R.bltri_mono (h1.le x k)
  dense _ k :=
    R.ltri_adjoint.symm.2 <| h1.dense _ fun _ e1 => R.ltri_adjoint.symm.1 <|
    k _ <| (e1).imp fun _ e =>
      R.bltri_mono e

theorem bltri_absorbs_left :
    (◀[R] (⊤ : Ext A) = (⊥ : Ext A)) :=
  (Le.antisymm (s := false) .top (R.ltri_adjoint.symm.2 le_top))

end DualPrecontact

/-! ## The rules as tactics

Each proves one link `F ↔ G` of a calculation, and none searches: it follows the formula and cites
one lemma at each connective. The lemmas get their arguments by position, as unification would take
several times as long, and the kernel checks the result. After `using` stands the proof of what is
left when the rule has been applied: a step of plain logic.
-/

namespace Rules
variable {α : Type ℓ} {P Q : α → Prop} {R : α → α → Prop} {p p' q q' : Prop}

theorem of_sides (h : p ↔ p') (k : q ↔ q') (l : p' ↔ q') : p ↔ q := h.trans (l.trans k.symm)
theorem pass_and (h : p ↔ p') (k : q ↔ q') : p ∧ q ↔ p' ∧ q' := and_congr h k
theorem pass_or (h : p ↔ p') (k : q ↔ q') : p ∨ q ↔ p' ∨ q' := or_congr h k
theorem pass_imp (h : p ↔ p') (k : q ↔ q') : (p → q) ↔ (p' → q') := imp_congr h k
theorem pass_iff (h : p ↔ p') (k : q ↔ q') : (p ↔ q) ↔ (p' ↔ q') := iff_congr h k
theorem pass_forall (h : ∀ x, P x ↔ Q x) : (∀ x, P x) ↔ ∀ x, Q x := forall_congr' h
theorem pass_exists (h : ∀ x, P x ↔ Q x) : (∃ x, P x) ↔ ∃ x, Q x := exists_congr h

theorem sink_forall (h : ∀ y, (∀ x, R x y) ↔ Q y) : (∀ x y, R x y) ↔ ∀ y, Q y :=
  forall_comm.trans (forall_congr' h)

theorem sink_exists (h : ∀ y, (∃ x, R x y) ↔ Q y) : (∃ x y, R x y) ↔ ∃ y, Q y :=
  exists_comm.trans (exists_congr h)

theorem and_true_iff : p ∧ True ↔ p := and_iff_left trivial
theorem true_and_iff : True ∧ q ↔ q := and_iff_right trivial

end Rules

namespace Rules.Tactic
open Lean Meta

/-- `fun x : A => body`. -/
def family (A body : Expr) : Expr := .lam `x A body .default

/-- What a formula has become, with the proof that the two are equivalent. -/
structure Result where
  /-- The new formula. -/
  formula : Expr
  /-- The old one iff the new one. -/
  proof : Expr
  deriving Inhabited

/-- No change. -/
def Result.same (F : Expr) : Result := ⟨F, .app (.const ``Iff.rfl []) F⟩

/-- One change of `F` after another. -/
def Result.trans (F : Expr) (first second : Result) : Result :=
  ⟨second.formula,
    mkApp5 (.const ``Iff.trans []) F first.formula second.formula first.proof second.proof⟩

/-- The change of `¬F`. -/
def Result.negated (F : Expr) (r : Result) : Result :=
  ⟨mkNot r.formula, mkApp3 (.const ``not_congr []) F r.formula r.proof⟩

/-- The change of `∀ x : α, _` or `∃ x : α, _` by a lemma that takes `body` and a change under `x`. -/
def Result.bind (lemma : Name) (universal : Bool) (x : Name) (α : Expr) (arguments : Expr → Array Expr)
    (inner : Result) : MetaM Result := do
  let level ← getDecLevel α
  let after := Expr.lam x α inner.formula .default
  let formula := if universal then .forallE x α inner.formula .default
    else mkApp2 (.const ``Exists [level.succ]) α after
  return ⟨formula,
    .app (mkAppN (.app (.const lemma [level]) α) (arguments after)) (.lam x α inner.proof .default)⟩

/-- The same change, with the variable `x` as a bound one. -/
def Result.close (r : Result) (x : Expr) : Result := ⟨r.formula.abstract #[x], r.proof.abstract #[x]⟩

/-- The same change of `F`, by a lemma about all `ys`. Left in place, a long proof would be read
again at each quantifier above it. -/
def Result.asLemma (r : Result) (ys : Array Expr) (F : Expr) : MetaM Result := do
  let lemma ← mkAuxTheorem (zetaDelta := true)
    (← mkForallFVars ys (mkIff F r.formula)) (← mkLambdaFVars ys r.proof)
  return ⟨r.formula, mkAppN lemma ys⟩

/-- The number of variables of the algebra that a formula begins by binding universally. -/
def universals : Expr → Nat
  | .forallE _ A body _ => if A.isFVar then universals body + 1 else 0
  | _ => 0

/-- A change under many universal quantifiers at once. Under one at a time, the kernel would read
the proof again at each. -/
def underAll (F : Expr) (count : Nat) (change : Array Expr → Expr → MetaM Result) : MetaM Result :=
  forallBoundedTelescope F count fun ys body => do
    let r ← change ys body
    let G ← mkForallFVars ys r.formula
    withLocalDeclD `e (← mkForallFVars ys (mkIff body r.formula)) fun e => do
      let half (side : Nat) (H : Expr) : MetaM Expr := withLocalDeclD `h H fun h =>
        mkLambdaFVars (#[h] ++ ys) (.app (.proj ``Iff side (mkAppN e ys)) (mkAppN h ys))
      let halves := mkApp4 (.const ``Iff.intro []) F G (← half 0 F) (← half 1 G)
      return ⟨G, .app (← mkLambdaFVars #[e] halves) (← mkLambdaFVars ys r.proof)⟩

/-- The sides of the goal, which is an equivalence. -/
def sides (goal : MVarId) : MetaM (Expr × Expr) := do
  let some (F, G) := (← instantiateMVars (← goal.getType)).consumeMData.iff?
    | throwError "the goal is not an equivalence"
  return (F.consumeMData, G.consumeMData)

/-- The proof of what a rule leaves. -/
syntax rest := (" using " term)?

/-- Changes the sides of the goal `F ↔ G`, and closes what is left by `rest`, or as `H ↔ H`. -/
def link (change : Expr → Expr → MetaM (Result × Result)) (rest : Syntax) :
    Elab.Tactic.TacticM Unit := do
  Elab.Tactic.liftMetaTactic fun goal => do
    let (F, G) ← sides goal
    let (left, right) ← change F G
    let next ← mkFreshExprSyntheticOpaqueMVar (mkIff left.formula right.formula)
    goal.assign <| mkApp7 (.const ``Rules.of_sides [])
      F left.formula G right.formula left.proof right.proof next
    return [next.mvarId!]
  let rest : Term ← if rest[0].isNone then `(Iff.rfl) else pure ⟨rest[0][1]⟩
  Elab.Tactic.evalTactic (← `(tactic| exact $rest))

end Rules.Tactic

/-! ### Terms -/

namespace Rules.Tactic
open Lean Meta

/-- A lemma, applied to an algebra, to its instance, and to the other arguments. -/
def cite (lemma : Name) (algebra others : Array Expr) : MetaM Expr := do
  let mut laws := algebra[1]!
  if let .forallE _ _ (.forallE _ needed ..) _ := (← getConstInfo lemma).type then
    if needed.isAppOf `Slanted.DistribLattice &&
        laws.isAppOf `Slanted.DistribLattice.toBoundedLattice then
      laws := laws.appArg!
  return mkAppN (mkApp2 (.const lemma [← getDecLevel algebra[0]!]) algebra[0]! laws) others

/-- A term of the extension, taken apart. -/
structure Node where
  /-- The name with which the connective's lemmas begin. -/
  stem : Name
  /-- The algebra and its instance. -/
  algebra : Array Expr
  /-- The relation or operator, if there is one, and the arguments. -/
  others : Array Expr

/-- Whether this is a relation or an operator. One with more laws than a subordination stands under a projection. -/
def isSymbol (e : Expr) : Bool :=
  e.isFVar || e.getAppFn.constName matches .str _ "toSubordination"

/-- The arguments, without the relation or operator. -/
def Node.places (n : Node) : Array Expr := n.others.filter (!isSymbol ·)

/-- The outermost connective of a term. -/
def node (term : Expr) : Node :=
  let all := term.getAppArgs
  let overloaded (stem : Name) : Node := ⟨stem, all[1]!.getAppArgs, all.extract 2⟩
  match term.getAppFn.constName with
  | ``BoundedLattice.inf => overloaded `Slanted.meet
  | ``BoundedLattice.sup => overloaded `Slanted.join
  | ``BoundedLattice.top => overloaded `Slanted.top
  | ``BoundedLattice.bot => overloaded `Slanted.bot
  | `Slanted.HImp.himp => overloaded `himp
  | ``SDiff.sdiff => overloaded `coimp
  | `Slanted.HasCompl.compl => overloaded `neg
  | stem => ⟨stem, all.extract 0 2, all.extract 2⟩

/-- The connective's lemma with that suffix, if it has one. That of a base is in an open namespace. -/
def Node.cite? (n : Node) (suffix : String) (more : Array Expr := #[]) : OptionT MetaM Expr := do
  let name := match n.stem with
    | .str space stem => .str space (stem ++ suffix)
    | other => other
  if (← getEnv).contains name then return ← cite name n.algebra (n.others ++ more)
  let (found, []) :: _ ← resolveGlobalName name | failure
  cite found n.algebra (n.others ++ more)

/-- What a proof proves, as the arguments of its outermost symbol. -/
def statement (proof : Expr) : MetaM (Array Expr) := return (← inferType proof).getAppArgs

/-- Whether a sign is `true`. -/
def positive (sign : Expr) : Bool := sign.isConstOf ``true

mutual

/-- Proves the hypotheses of a lemma about terms. -/
partial def complete (lemma : Expr) : MetaM Expr := go lemma =<< inferType lemma
where go (proof : Expr) : Expr → MetaM Expr
  | .forallE _ goal rest _ => do go (.app proof (← side goal)) rest
  | _ => pure proof

/-- Proves that a term is closed, or else that it is open. -/
partial def sorted (closed : Bool) (term : Expr) : MetaM Expr := do
  let sort := if closed then "closed" else "open"
  let some lemma ← OptionT.run ((node term).cite? ("_" ++ sort) <|> (node term).cite? "_sorted")
    | throwError "this term is not known to be {sort}{indentExpr term}"
  complete lemma

/-- Proves a side condition: that a term is closed or open, or that a family has a limit. -/
partial def side (goal : Expr) : MetaM Expr := do
  let all := goal.getAppArgs
  match goal.getAppFn.constName with
  | ``Closed => sorted true all[2]!
  | ``Open => sorted false all[2]!
  | ``IsClosed => sorted (positive all[2]!) all[3]!
  | ``Rules.Reaches => limit ``Rules.Reaches "_reaches_" all
  | ``Rules.Tends => limit ``Rules.Tends "_tends_" all
  | _ => limit ``Rules.Dense "_dense_" all

/-- Proves `Reaches`, `Tends` or `Dense` of these arguments. -/
partial def limit (kind : Name) (suffix : String) (all : Array Expr) : MetaM Expr := do
  let #[A, laws, s, u, t, f, v] := all | throwError "not a side condition"
  let body := f.bindingBody!
  if !body.hasLooseBVars then return ← complete (← cite (kind.str "const") #[A, laws] #[s, u, t, v])
  if kind != ``Rules.Dense && body.isAppOf ``embed && s == t then
    return ← complete (← cite (kind.str "self") #[A, laws] #[s, u])
  let n := node v
  let suffix := suffix ++ if positive t then "true" else "false"
  if !body.isAppOf ``embed then
    if let some lemma ← (n.cite? suffix (#[s, u] ++ (node body).places.map (family A))).run then
      return ← complete lemma
  if kind == ``Rules.Dense then
    return ← complete (← cite ``Rules.Dense.of_tends #[A, laws] #[s, u, t, f, v])
  throwError "the rule does not apply to the variable in{indentExpr f}"

end

end Rules.Tactic

/-! ### Eliminating variables -/

namespace Rules.Tactic
open Lean Meta

/-- `p ∧ q`, without a `True`. -/
def both (p q : Expr) : Result :=
  if p.isConstOf ``True then ⟨q, .app (.const ``Rules.true_and_iff []) q⟩
  else if q.isConstOf ``True then ⟨p, .app (.const ``Rules.and_true_iff []) p⟩
  else .same (mkAnd p q)

/-- The leading atoms without a loose variable, but for the last of them, and the formula after them. -/
partial def leading (atoms : Array Expr) : Expr → Array Expr × Expr
  | F@(.app (.app (.const ``And _) P) Q@(.app (.app (.const ``And _) next) _)) =>
    if P.hasLooseBVars || next.hasLooseBVars || P.isConstOf ``True || next.isConstOf ``True then (atoms, F)
    else leading (atoms.push P) Q
  | F => (atoms, F)

/-- The variable that is being eliminated. It is the loose bound variable of the formulas below. -/
structure Variable where
  /-- The algebra and its instance. -/
  algebra : Array Expr
  /-- The extension and its instance. -/
  extension : Array Expr
  /-- Whether it goes down to its bounds. -/
  lowered : Bool
  /-- Whether the rule is Ackermann's. -/
  ackermann : Bool

namespace Variable
variable (x : Variable)

/-- An operation of the extension. -/
def operation (name : Name) (arguments : Array Expr) : Expr :=
  mkAppN (.const name x.extension[0]!.getAppFn.constLevels!) (x.extension ++ arguments)

/-- The bound that says nothing. -/
def idle : Expr := x.operation (if x.lowered then ``BoundedLattice.bot else ``BoundedLattice.top) #[]

/-- A lemma of `Rules`, at this variable's sign. -/
def rule (lemma : Name) (others : Array Expr) : Expr :=
  mkAppN (.const lemma x.extension[0]!.getAppFn.constLevels!)
    (x.algebra.push (toExpr x.lowered) ++ others)

/-- The function of the variable. -/
def family (body : Expr) : Expr := Tactic.family x.algebra[0]! body

/-- The term that the atom bounds the variable by, if it is a bound. -/
def bound? (atom : Expr) : Option Expr := do
  guard (atom.isAppOfArity ``LE.le 4)
  let (left, right) := (atom.appFn!.appArg!, atom.appArg!)
  let (own, other) := if x.lowered then (right, left) else (left, right)
  guard (own.isAppOf ``embed && own.appArg!.isBVar && !other.hasLooseBVars)
  return other

/-- The join of two bounds, without an idle one, and the proof of `Joined`. -/
def join (v w : Expr) : Expr × Expr :=
  if v == x.idle then (w, x.rule ``Rules.Joined.right #[w])
  else if w == x.idle then (v, x.rule ``Rules.Joined.left #[v])
  else (x.operation (if x.lowered then ``BoundedLattice.sup else ``BoundedLattice.inf) #[v, w],
    x.rule ``Rules.Joined.both #[v, w])

/-- The join of the bounds among the premises. -/
partial def value (P : Expr) : Expr :=
  if !P.hasLooseBVars then x.idle
  else if let .app (.app (.const ``And _) P) Q := P then
    if P.hasLooseBVars then (x.join (value P) (value Q)).1 else value Q
  else (x.bound? P).getD x.idle

/-- The term or atom with `u` for the variable. -/
def substitute (u e : Expr) : Expr := e.replace fun part =>
  if !part.hasLooseBVars then some part else if part.isAppOf ``embed then some u else none

/-- Proves of an inequality that it is a `Premise` or a `Conclusion`, by the lemma. -/
def atom (lemma : Name) (u P : Expr) : MetaM Expr := do
  unless P.isAppOfArity ``LE.le 4 do throwError "the variable stands outside an inequality"
  let (f, g) := (P.appFn!.appArg!, P.appArg!)
  complete (x.rule lemma #[u, x.family f, x.family g, substitute u f, substitute u g])

/-- Proves `Premise` of an inequality. One against a point of the dual space has lemmas of its own. -/
def premise (u P : Expr) : MetaM Expr := do
  if x.ackermann then return ← x.atom ``Rules.Premise.of_reaches u P
  let (f, g) := (P.appFn!.appArg!, P.appArg!)
  let against (lemma : Name) (point term : Expr) : MetaM Expr := do
    complete =<< cite lemma x.algebra
      #[point.appArg!, u, substitute u term, toExpr x.lowered, x.family term]
  if f.isAppOf `Slanted.Point.val then against `Slanted.Point.val_premise f g
  else if g.isAppOf `Slanted.Point.kappa then against `Slanted.Point.kappa_premise g f
  else x.atom ``Rules.Premise.of_tends u P

/-- The bound in `P`, what is left of `P` at `u`, and the proof of `Premises`. -/
partial def premises (u P : Expr) : MetaM (Expr × Expr × Expr) := do
  let unbounded (p proof : Expr) :=
    (x.idle, p, x.rule ``Rules.Premises.of_premise #[u, x.family P, p, proof])
  if !P.hasLooseBVars then return unbounded P (x.rule ``Rules.Premise.const #[u, P])
  if let some v := x.bound? P then return (v, .const ``True [], x.rule ``Rules.Premises.of_bound #[u, v])
  let (atoms, Q) := leading #[] P
  if !atoms.isEmpty then
    let (w, q, k) ← premises u Q
    let list (name : Name) : Expr := .app (.const name [.zero]) (.sort .zero)
    let ps := atoms.foldr (mkApp2 (list ``List.cons)) (list ``List.nil)
    return (w, atoms.foldr mkAnd q, x.rule ``Rules.Premises.skip #[u, x.family Q, w, q, k, ps])
  let some (P, Q) := P.and? | return unbounded (substitute u P) (← x.premise u P)
  let (w, q, k) ← premises u Q
  let (v, p, h) ← premises u P
  let ((z, j), r) := (x.join v w, both p q)
  return (z, r.formula,
    x.rule ``Rules.Premises.and #[u, x.family P, x.family Q, v, w, z, p, q, r.formula, h, k, j, r.proof])

/-- What `Q` is at `u`, and the proof of `Conclusion`. -/
partial def conclusion (u Q : Expr) : MetaM Result := do
  if !Q.hasLooseBVars then return ⟨Q, x.rule ``Rules.Conclusion.const #[u, Q]⟩
  if let some (P, Q) := Q.and? then
    let (h, k) := (← conclusion u P, ← conclusion u Q)
    return ⟨mkAnd h.formula k.formula,
      x.rule ``Rules.Conclusion.and #[u, x.family P, x.family Q, h.formula, k.formula, h.proof, k.proof]⟩
  if let .app quantifier@(.app (.const ``Exists _) A) R@(.lam y _ body _) := Q then
    let h ← withLocalDeclD y A fun y => return (← conclusion u (body.instantiate1 y)).close y
    let after := x.family h.formula
    return ⟨.app quantifier after,
      ← complete (x.rule ``Rules.Conclusion.exists #[u, x.family R, after, x.family h.proof])⟩
  let lemma := if x.ackermann then ``Rules.Conclusion.of_reaches else ``Rules.Conclusion.of_dense
  return ⟨substitute u Q, ← x.atom lemma u Q⟩

/-- Eliminates the variable from `∀ x, body` or from `∃ x, body`, past the like quantifiers in `body`. -/
partial def eliminate (universal : Bool) (body : Expr) : MetaM Result := do
  let A := x.algebra[0]!
  let next? := match universal, body with
    | true, .forallE y α inner _ | false, .app (.app (.const ``Exists _) α) (.lam y _ inner _) =>
      if α == A then some (y, inner) else none
    | _, _ => none
  if let some (y, inner) := next? then
    let r ← withLocalDeclD y A fun y => return (← eliminate universal (inner.instantiate1 y)).close y
    let lemma := if universal then ``Rules.sink_forall else ``Rules.sink_exists
    return ← r.bind lemma universal y A (#[·, x.family (x.family inner)])
  if !universal then
    let u := x.value body
    let (_, p, h) ← x.premises u body
    return ⟨p, x.rule ``Rules.witness #[u, x.family body, p, h]⟩
  let .forallE _ P Q _ := body
    | let k ← x.conclusion x.idle body
      return ⟨k.formula, x.rule ``Rules.unbounded #[x.family body, k.formula, k.proof]⟩
  let (u, Q) := (x.value P, Q.lowerLooseBVars 1 1)
  let ((_, p, h), k) := (← x.premises u P, ← x.conclusion u Q)
  let r : Result := if p.isConstOf ``True then ⟨k.formula, .app (.const ``true_imp_iff []) k.formula⟩
    else .same (.forallE `h p k.formula .default)
  return ⟨r.formula,
    x.rule ``Rules.universal #[u, x.family P, x.family Q, p, k.formula, r.formula, h, k.proof, r.proof]⟩

end Variable

/-- A variable's number, whether it is lowered, and whether the rule is Ackermann's. -/
abbrev Move := Nat × Bool × Bool

/-- Makes the moves at the head of the list whose variables are bound in `F`, which stands under
the variables `outer`. Gives the moves that are left. -/
partial def makeMoves (outer : Array Expr) (F : Expr) (moves : List Move) : MetaM (Result × List Move) := do
  let (number, lowered, ackermann) := moves.head!
  let quantifier (universal : Bool) (x : Name) (A body : Expr) : MetaM (Result × List Move) := do
    if number == outer.size + 1 then
      let level ← getDecLevel A
      let laws ← synthInstance (.app (.const ``BoundedLattice [level]) A)
      let carrier := mkApp2 (.const ``Ext [level]) A laws
      let extension := #[carrier, ← synthInstance (.app (.const ``BoundedLattice [level]) carrier)]
      let v : Variable := ⟨#[A, laws], extension, lowered, ackermann⟩
      return (← v.eliminate universal body, moves.tail)
    withLocalDeclD x A fun y => do
      let inner := body.instantiate1 y
      let (r, left) ← makeMoves (outer.push y) inner moves
      let r ← if outer.size ≥ 16 && outer.size % 4 == 0 then r.asLemma (outer.push y) inner else pure r
      let lemma := if universal then ``Rules.pass_forall else ``Rules.pass_exists
      return (← (r.close y).bind lemma universal x A (#[family A body, ·]), left)
  let (first, left) ← match F with
    | .app (.app (.const ``Exists _) A) (.lam x _ body _) => quantifier false x A body
    | .forallE x A body _ =>
      if !(← isProp A) then quantifier true x A body else
      let (r, left) ← makeMoves outer body moves
      let proof := mkApp6 (.const ``Rules.pass_imp []) A A body r.formula (Result.same A).proof r.proof
      pure (⟨.forallE x A r.formula .default, proof⟩, left)
    | .app (.const ``Not _) P =>
      let (r, left) ← makeMoves outer P moves
      pure (r.negated P, left)
    | _ => throwError "there is no variable number {number}"
  if left.head?.all (·.1 ≤ outer.size) then return (first, left)
  let (second, left) ← makeMoves outer first.formula left
  return (first.trans F second, left)

/-- Makes all the moves, in one descent. -/
def makeAll (F : Expr) (moves : List Move) : MetaM Result := do
  let idle := moves.foldl (fun least move => min least (move.1 - 1)) (universals F)
  if idle ≤ 12 then return (← makeMoves #[] F moves).1
  underAll F idle fun ys body => return (← makeMoves ys body moves).1

/-- `↓n` lowers the clause's `n`th variable to the join of its lower bounds, and `↑n` raises it to
the meet of its upper bounds. The variables are counted anew after each. With `⇓n` and `⇑n` the
value is a term of the algebra, and the rule is Ackermann's. -/
syntax move := ppSpace ("↓" <|> "↑" <|> "⇓" <|> "⇑") num

/-- The variables to eliminate: from `F`, or after `←` from `G`. -/
syntax moves := (" ←")? move+ rest

/-- Makes the moves, by Ackermann's rule or else by approximation and compactness. -/
def eliminate (ackermann : Bool) (moves : Syntax) : Elab.Tactic.TacticM Unit := do
  unless moves[0].isNone do Elab.Tactic.evalTactic (← `(tactic| refine Iff.symm ?_))
  let list := moves[1].getArgs.toList.map fun move =>
    let arrow := move[0][0].getAtomVal
    (move[1].toNat, ["↓", "⇓"].contains arrow, ackermann || ["⇓", "⇑"].contains arrow)
  link (fun F G => return (← makeAll F list, .same G)) moves[2]

end Rules.Tactic

/-- Puts a closed or open term for variables of the conclusion. -/
scoped elab "approximation" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-- Puts a closed or open term for witnesses, and for variables of the premises alone. -/
scoped elab "compactness" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate false m

/-- Puts a term of the algebra for variables. -/
scoped elab "ackermann" m:Rules.Tactic.moves : tactic => Rules.Tactic.eliminate true m

/-! ### Translation -/

namespace Rules
variable {A : Type ℓ} [BoundedLattice A] {u v : Ext A} {a b : A}

theorem embed_value : ⟦a⟧ = ⟦a⟧ := rfl
theorem le_value (h : u = ⟦a⟧) (k : v = ⟦b⟧) : u ≤ v ↔ a ≤ b := le_flat h k

end Rules

namespace Rules.Tactic
open Lean Meta

/-- The proof of `term = ⟦a⟧`, if the term is built from elements of the algebra by its connectives. -/
partial def inAlgebra (term : Expr) : OptionT MetaM Expr := do
  if term.isAppOf ``embed then
    let algebra := term.appFn!.getAppArgs
    return ← cite ``Rules.embed_value algebra #[term.appArg!]
  let n := node term
  if n.others.isEmpty then return ← n.cite? "_embed"
  guard (n.algebra.size == 2 && !term.isFVar)
  let proofs ← n.places.mapM inAlgebra
  n.cite? "_value" ((← proofs.mapM (element ·)) ++ proofs)
where
  /-- The `a` of a proof of `term = ⟦a⟧`. -/
  element (proof : Expr) : MetaM Expr := return (← statement proof)[2]!.appArg!

/-- What an inequality of the extension says of the algebra, if it is flat. -/
def flat (algebra : Array Expr) (u v : Expr) : OptionT MetaM Expr :=
  let sides (u v : Expr) : OptionT MetaM (Array Expr) := do
    let (h, k) := (← inAlgebra u, ← inAlgebra v)
    return #[u, v, ← inAlgebra.element h, ← inAlgebra.element k, h, k]
  let modal (suffix : String) (term other : Expr) : OptionT MetaM Expr := do
    let n := node term
    guard (n.others.size == 2 && (← getEnv).contains (n.stem.appendAfter suffix))
    cite (n.stem.appendAfter suffix) n.algebra (#[n.others[0]!] ++ (← sides n.others[1]! other))
  modal "_below" u v <|> modal "_above" v u <|> do cite ``Rules.le_value algebra (← sides u v)

/-- Changes the atoms of a formula. It gives `none` if `atom` does for all. Unless it is `closed`,
an atom comes with its bound variables loose. -/
partial def changeAtoms (atom : Expr → MetaM (Option Result)) (F : Expr) (closed := false) :
    MetaM (Option Result) := do
  let change (P : Expr) := changeAtoms atom P closed
  let operands (lemma : Name) (build : Expr → Expr → Expr) (P Q : Expr) : MetaM (Option Result) := do
    let (h?, k?) := (← change P, ← change Q)
    if h?.isNone && k?.isNone then return none
    let (h, k) := (h?.getD (.same P), k?.getD (.same Q))
    return some ⟨build h.formula k.formula,
      mkApp6 (.const lemma []) P h.formula Q k.formula h.proof k.proof⟩
  let under (universal : Bool) (x : Name) (A body : Expr) : MetaM (Option Result) := do
    let inner := if !closed then change body
      else withLocalDeclD x A fun y => return (← change (body.instantiate1 y)).map (·.close y)
    let some r ← inner | return none
    let lemma := if universal then ``Rules.pass_forall else ``Rules.pass_exists
    r.bind lemma universal x A (#[family A body, ·])
  match F with
  | .mdata _ F => change F
  | .app (.app (.const ``And _) P) Q => operands ``Rules.pass_and mkAnd P Q
  | .app (.app (.const ``Or _) P) Q => operands ``Rules.pass_or mkOr P Q
  | .app (.app (.const ``Iff _) P) Q => operands ``Rules.pass_iff mkIff P Q
  | .app (.const ``Not _) P => return (← change P).map (·.negated P)
  | .app (.app (.const ``Exists _) A) (.lam x _ body _) => under false x A body
  | .forallE x A body _ =>
    if universals F > 12 && !F.hasLooseBVars then
      return ← underAll F (universals F) fun _ body => return (← change body).getD (.same body)
    if !(← isProp A) then under true x A body else
    let implies (P Q : Expr) : Expr := .forallE x P (Q.liftLooseBVars 0 1) .default
    operands ``Rules.pass_imp implies A (body.lowerLooseBVars 1 1)
  | _ => atom F

/-- Translates the flat inequalities of a formula. -/
def translate : Expr → MetaM (Option Result) := changeAtoms fun
  | .app (.app (.app (.app (.const ``LE.le _) (.app (.app (.const ``Ext _) A) laws)) _) u) v => do
    let some proof ← (flat #[A, laws] u v).run | return none
    return some ⟨(← statement proof)[1]!, proof⟩
  | _ => return none

/-- Translates both sides of the goal. -/
def translation : Syntax → Elab.Tactic.TacticM Unit := link fun F G =>
  return ((← translate F).getD (.same F), (← translate G).getD (.same G))

end Rules.Tactic

/-- Reads flat inequalities as atoms about the algebra. -/
scoped elab "translation" r:Rules.Tactic.rest : tactic => Rules.Tactic.translation r

/-! ## Rewriting -/

namespace Rules
variable {A : Type ℓ} [BoundedLattice A]

theorem lattice_laws :
    (∀ u : Ext A, ⊥ ⊓ u = ⊥) ∧ (∀ u : Ext A, u ⊓ ⊥ = ⊥) ∧ (∀ u : Ext A, ⊤ ⊓ u = u) ∧
    (∀ u : Ext A, u ⊓ ⊤ = u) ∧ (∀ u : Ext A, u ⊓ u = u) ∧
    (∀ u : Ext A, ⊤ ⊔ u = ⊤) ∧ (∀ u : Ext A, u ⊔ ⊤ = ⊤) ∧ (∀ u : Ext A, ⊥ ⊔ u = u) ∧
    (∀ u : Ext A, u ⊔ ⊥ = u) ∧ (∀ u : Ext A, u ⊔ u = u) :=
  ⟨fun _ => inf_of_le_left bot_le, fun _ => inf_comm.trans (inf_of_le_left bot_le),
    fun _ => inf_comm.trans (inf_of_le_left le_top), fun _ => inf_of_le_left le_top,
    fun _ => inf_of_le_left le_rfl,
    fun _ => sup_of_le_left le_top, fun _ => sup_comm.trans (sup_of_le_left le_top),
    fun _ => sup_comm.trans (sup_of_le_left bot_le), fun _ => sup_of_le_left bot_le,
    fun _ => sup_of_le_left le_rfl⟩

theorem join_assoc (s : Bool) (u v w : Ext A) : join s (join s u v) w = join s u (join s v w) :=
  Le.antisymm (s := s)
    (join_le (join_le le_join_left (le_join_left.trans le_join_right))
      (le_join_right.trans le_join_right))
    (join_le (le_join_left.trans le_join_left)
      (join_le (le_join_right.trans le_join_left) le_join_right))

theorem sup_assoc (u v w : Ext A) : u ⊔ v ⊔ w = u ⊔ (v ⊔ w) := join_assoc true u v w
theorem inf_assoc (u v w : Ext A) : u ⊓ v ⊓ w = u ⊓ (v ⊓ w) := join_assoc false u v w

end Rules

/-- Applies the laws of bounds, repetition and negation, with those in the list. -/
scoped syntax "simplification" (" [" term,* "]")? : tactic

macro_rules
  | `(tactic| simplification $[[$more,*]]?) => do
    let more := (more.map (·.getElems)).getD #[]
    `(tactic| simp only [Rules.lattice_laws,
      Subordination.dia_absorbs_left, Subordination.box_absorbs_right,
      Precontact.rtri_absorbs_right, Precontact.brtri_absorbs_right,
      DualPrecontact.ltri_absorbs_left, DualPrecontact.bltri_absorbs_left, $[$more:term],*])

/-- Splits the joins on the left of `≤`. -/
scoped macro "splitting_joins" : tactic => `(tactic| simp only [sup_le_iff, and_assoc])

/-- Splits the meets on the right of `≤`. -/
scoped macro "splitting_meets" : tactic => `(tactic| simp only [le_inf_iff, and_assoc])

/-- Drops each `True` that a step has left. -/
scoped macro "drop_true" : tactic =>
  `(tactic| simp only [and_true, true_and, true_implies, implies_true])

/-- Moves brackets in meets and joins. -/
scoped macro "associativity" : tactic => `(tactic| simp only [Rules.sup_assoc, Rules.inf_assoc])

/-! ## Examples

Every bounded lattice carries a relation of each kind, and `Bool` is an algebra of the base.
-/

section
variable (A : Type ℓ) [BoundedLattice A]

/-- The order is a subordination relation. -/
def Subordination.order : Subordination A where
  rel a b := a ≤ b
  S1 := ⟨le_rfl, le_rfl⟩
  S2 _ _ _ := le_inf
  S3 _ _ _ := sup_le
  S4 _ _ _ _ h k l := le_trans h (le_trans k l)

variable {A} in
theorem Signed.join_ne_bot (s : Bool) {a b : A} : join s a b ≠ bot s ↔ a ≠ bot s ∨ b ≠ bot s :=
  have h : join s a b = bot s ↔ a = bot s ∧ b = bot s :=
    ⟨fun h => ⟨(le_join_left.trans (.of_eq h)).antisymm .bot,
      (le_join_right.trans (.of_eq h)).antisymm .bot⟩,
      fun h => (join_le (.of_eq h.1) (.of_eq h.2)).antisymm .bot⟩
  (not_congr h).trans Classical.not_and_iff_not_or_not

/-- The largest precontact relation. -/
def Precontact.full : Precontact A where
  rel a b := a ≠ ⊥ ∧ b ≠ ⊥
  C1 _ _ h := h
  C2 _ _ _ := (and_congr_right' (join_ne_bot true)).trans and_or_left
  C3 _ _ _ := (and_congr_left' (join_ne_bot true)).trans or_and_right

/-- The largest dual precontact relation. -/
def DualPrecontact.full : DualPrecontact A where
  rel a b := a ≠ ⊤ ∧ b ≠ ⊤
  D1 _ _ h := h
  D2 _ _ _ := (and_congr_right' (join_ne_bot false)).trans and_or_left
  D3 _ _ _ := (and_congr_left' (join_ne_bot false)).trans or_and_right

end

/-- The two-element lattice. -/
instance : BoundedLattice Bool where
  top := true
  bot := false
  inf := and
  sup := or
  le_refl := by decide
  le_trans := by decide
  le_antisymm := by decide
  le_top := by decide
  bot_le := by decide
  inf_le_left := by decide
  inf_le_right := by decide
  le_inf := by decide
  le_sup_left := by decide
  le_sup_right := by decide
  sup_le := by decide

instance : DistribLattice Bool where
  le_sup_inf := by decide

instance : HeytingAlgebra Bool where
  himp a b := !a || b
  le_himp_iff := by decide

end Slanted
