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
