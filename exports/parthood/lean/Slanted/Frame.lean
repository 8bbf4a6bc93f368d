import Lean.Elab.Tactic.Basic
import Lean.Meta.Tactic.AuxLemma
import Slanted

/-!
# The algebra of a finite frame

A goal is refuted in the up-sets of a finite partial order. This file proves once that those are an
algebra of the base, and that any arrows between the points give lawful relations and operators.

## Main definitions

* `Frame`: the points `1`, …, `size`, and their order.
* `UpSet F`: the algebra. `upset[1, 3]` is the least up-set with the points 1 and 3.
* `Subordination.ofArrows` and its like: the relation that some arrows give.

Every sentence about such an algebra is decidable, and the tactic `evaluate` has the kernel decide it.
-/

set_option autoImplicit false

namespace Slanted
open Signed

/-- A finite partial order. -/
structure Frame where
  /-- The number of its points. -/
  size : Nat
  /-- Each pair of a point and one strictly above it. -/
  order : List (Nat × Nat)
  is_order : ∀ p ∈ order, p.1 ∈ List.range' 1 size ∧ p.2 ∈ List.range' 1 size ∧ p.1 ≠ p.2 ∧
    ∀ q ∈ order, p.2 = q.1 → (p.1, q.2) ∈ order := by decide +kernel

namespace Frame
variable {F : Frame} {x y z : Nat}

/-- The frame whose order is equality. -/
def discrete (size : Nat) : Frame := ⟨size, [], nofun⟩

/-- The points. -/
def points (F : Frame) : List Nat := List.range' 1 F.size

/-- The order. -/
def le (F : Frame) (x y : Nat) : Prop := (x = y ∧ x ∈ F.points) ∨ (x, y) ∈ F.order

instance : Decidable (F.le x y) := inferInstanceAs (Decidable (_ ∨ _))

theorem le_refl (h : x ∈ F.points) : F.le x x := .inl ⟨rfl, h⟩

theorem le.points (h : F.le x y) : x ∈ F.points ∧ y ∈ F.points :=
  h.elim (fun ⟨e, h⟩ => ⟨h, e ▸ h⟩) fun h => ⟨(F.is_order _ h).1, (F.is_order _ h).2.1⟩

theorem le.trans (h : F.le x y) (k : F.le y z) : F.le x z :=
  h.elim (·.1 ▸ k) fun l => k.elim (·.1 ▸ h) fun m => .inr ((F.is_order _ l).2.2.2 _ m rfl)

/-- An involution that reverses the order. -/
class Involution (F : Frame) where
  /-- Each point that it moves, with its image. -/
  moves : List (Nat × Nat)
  is_involution : ∀ x ∈ F.points, let star x := (moves.lookup x).getD x
    star (star x) = x ∧ ∀ y ∈ F.points, F.le x y → F.le (star y) (star x) := by decide +kernel

/-- The image of a point under the involution. -/
def star (F : Frame) [Involution F] (x : Nat) : Nat := ((Involution.moves F).lookup x).getD x

theorem star_star [Involution F] (h : x ∈ F.points) : F.star (F.star x) = x := (Involution.is_involution x h).1

theorem le.star [Involution F] (h : F.le x y) : F.le (F.star y) (F.star x) :=
  (Involution.is_involution x h.points.1).2 y h.points.2 h

theorem star_mem [Involution F] (h : x ∈ F.points) : F.star x ∈ F.points := (le_refl h).star.points.1

end Frame

/-- A set of points that has all those above its members. -/
structure UpSet (F : Frame) where
  /-- It has a bit for each point. -/
  bits : Nat
  closed (x : Nat) : bits.testBit x → x ∈ F.points ∧ ∀ y, F.le x y → bits.testBit y

namespace UpSet
variable {F : Frame} {a b : UpSet F} {x y : Nat} {s : Bool}

/-- Whether the point is in it. -/
def has (a : UpSet F) (x : Nat) : Bool := a.bits.testBit x

theorem mem_points (h : a.has x) : x ∈ F.points := (a.closed x h).1
theorem has_of_le (h : a.has x) (k : F.le x y) : a.has y := (a.closed x h).2 y k

theorem ext (h : ∀ x, a.has x ↔ b.has x) : a = b := by
  cases a; cases b
  exact (mk.injEq ..).mpr (Nat.eq_of_testBit_eq fun x => Bool.eq_iff_iff.2 (h x))

theorem testBit_foldr (l : List Nat) : (l.foldr (2 ^ · ||| ·) 0).testBit x ↔ x ∈ l := by
  induction l <;> simp [Nat.testBit_two_pow, eq_comm (b := x), *]

/-- The up-set that a list is. -/
def listing (l : List Nat) (h : ∀ x ∈ l, x ∈ F.points ∧ ∀ y, F.le x y → y ∈ l) : UpSet F :=
  ⟨l.foldr (2 ^ · ||| ·) 0, by simpa only [testBit_foldr] using h⟩

/-! The operations have names, so that Lean compares two paths to an instance quickly. -/

/-- All points. -/
def all : UpSet F := listing F.points fun _ h => ⟨h, fun _ k => k.points.2⟩

/-- No point. -/
def empty : UpSet F := ⟨0, by simp⟩

/-- The points of both. -/
def inter (a b : UpSet F) : UpSet F :=
  ⟨a.bits.land b.bits, by have := a.closed; have := b.closed; rw [Nat.land_eq]; grind⟩

/-- The points of either. -/
def union (a b : UpSet F) : UpSet F :=
  ⟨a.bits.lor b.bits, by have := a.closed; have := b.closed; rw [Nat.lor_eq]; grind⟩

/-- The order. -/
@[reducible] def inclusion : LE (UpSet F) := ⟨fun a b => ∀ x, a.has x → b.has x⟩

instance : DistribLattice (UpSet F) where
  toLE := inclusion
  top := all
  bot := empty
  inf := inter
  sup := union
  le_refl _ _ := id
  le_trans _ _ _ h k x l := k x (h x l)
  le_antisymm _ _ h k := ext fun x => ⟨h x, k x⟩
  le_top _ _ h := (testBit_foldr _).2 (mem_points h)
  bot_le _ _ h := nomatch (testBit_foldr []).1 h
  inf_le_left _ _ _ := by simp +contextual [has, inter]
  inf_le_right _ _ _ := by simp +contextual [has, inter]
  le_inf _ _ _ h k x l := by simpa [has, inter] using And.intro (h x l) (k x l)
  le_sup_left _ _ _ := by simp +contextual [has, union]
  le_sup_right _ _ _ := by simp +contextual [has, union]
  sup_le _ _ _ h k x l := Or.elim (by simpa [has, union] using l) (h x) (k x)
  le_sup_inf _ _ _ _ := by
    simp only [has, inter, union, Nat.land_eq, Nat.lor_eq, Nat.testBit_and, Nat.testBit_or, Bool.or_and_distrib_left]
    exact id

theorem le_def : a ≤ b ↔ ∀ x, a.has x → b.has x := .rfl
theorem has_top : (⊤ : UpSet F).has x ↔ x ∈ F.points := testBit_foldr _
theorem has_bot : (⊥ : UpSet F).has x = false := Nat.zero_testBit x
theorem has_inf : (a ⊓ b).has x = (a.has x && b.has x) := Nat.testBit_and ..
theorem has_sup : (a ⊔ b).has x = (a.has x || b.has x) := Nat.testBit_or ..

instance : DecidableEq (UpSet F) := fun a b =>
  decidable_of_iff (a.bits = b.bits) ⟨fun h => ext fun _ => by rw [has, has, h], congrArg bits⟩

instance : Decidable (a ≤ b) := decidable_of_iff (a ⊓ b = a) ⟨(· ▸ inf_le_right), inf_of_le_left⟩

/-- The bits of the points above `x`. Here and below, the operations are those that the kernel evaluates directly. -/
def bitsAbove (F : Frame) (x : Nat) : Nat :=
  F.order.foldr (fun p bits => bif p.1.beq x then (Nat.pow 2 p.2).lor bits else bits)
    (bif Nat.ble 1 x && x.ble F.size then Nat.pow 2 x else 0)

theorem testBit_bitsAbove : (bitsAbove F x).testBit y ↔ F.le x y := by
  simp only [bitsAbove, Frame.le, Frame.points, List.mem_range'_1, Bool.cond_eq_ite, Nat.pow_eq, Nat.lor_eq,
    Nat.beq_eq, Nat.ble_eq, Bool.and_eq_true]
  induction F.order <;> grind

/-- The points above `x`. -/
def up (x : Nat) : UpSet F :=
  ⟨bitsAbove F x, fun _ h => ⟨(testBit_bitsAbove.1 h).points.2,
    fun _ k => testBit_bitsAbove.2 ((testBit_bitsAbove.1 h).trans k)⟩⟩

theorem has_up : (up x : UpSet F).has y ↔ F.le x y := testBit_bitsAbove

theorem up_le : up x ≤ a ↔ (x ∈ F.points → a.has x) :=
  ⟨fun h k => h x (has_up.2 (F.le_refl k)), fun h _ k => has_of_le (h (has_up.1 k).points.1) (has_up.1 k)⟩

/-- The least up-set with these points. -/
def of (l : List Nat) : UpSet F := l.foldr (fun x => union (up x)) empty

theorem has_of {l : List Nat} : (of l : UpSet F).has y ↔ ∃ x ∈ l, F.le x y := by
  have unfolded (l : List Nat) : (of l : UpSet F) = l.foldr (up · ⊔ ·) ⊥ := rfl
  induction l <;> simp_all [has_bot, has_sup, has_up]

/-- The least up-set with the points that pass a test. -/
def such (p : Nat → Bool) : UpSet F := of (F.points.filter p)

theorem has_such {p : Nat → Bool} : (such p : UpSet F).has y ↔ ∃ x, p x ∧ F.le x y :=
  has_of.trans <| exists_congr fun _ =>
    ⟨fun h => ⟨(List.mem_filter.1 h.1).2, h.2⟩, fun h => ⟨List.mem_filter.2 ⟨h.2.points.1, h.1⟩, h.2⟩⟩

theorem such_le {p : Nat → Bool} : such p ≤ a ↔ ∀ x ∈ F.points, p x → a.has x :=
  ⟨fun h x k l => h x (has_such.2 ⟨x, l, F.le_refl k⟩),
    fun h _ k => (has_such.1 k).elim fun x k => has_of_le (h x k.2.points.1 k.1) k.2⟩

theorem has_such_of_mono {p : Nat → Bool} (mono : ∀ x y, F.le x y → p x → p y) :
    (such p : UpSet F).has y ↔ y ∈ F.points ∧ p y :=
  has_such.trans ⟨fun ⟨x, h, k⟩ => ⟨k.points.2, mono x y k h⟩, fun h => ⟨y, h.2, F.le_refl h.1⟩⟩

/-- The greatest up-set without `x`. -/
def avoiding (x : Nat) : UpSet F := such fun y => !(up y : UpSet F).has x

theorem has_avoiding : (avoiding x : UpSet F).has y ↔ y ∈ F.points ∧ ¬F.le y x := by
  rw [avoiding, has_such_of_mono] <;> simp only [Bool.not_eq_true', ← Bool.not_eq_true, has_up]
  exact fun _ _ h k l => k (h.trans l)

theorem le_avoiding : a ≤ avoiding x ↔ ¬a.has x :=
  ⟨fun h k => (has_avoiding.1 (h x k)).2 (F.le_refl (mem_points k)),
    fun h _ k => has_avoiding.2 ⟨mem_points k, fun l => h (has_of_le k l)⟩⟩

/-! ## The algebras of the base -/

theorem testBit_outside {n : Nat} {a : UpSet (.discrete n)} :
    ((((Nat.pow 2 n).sub 1).mul 2).xor a.bits).testBit x ↔ x ∈ (Frame.discrete n).points ∧ !a.has x := by
  have := @mem_points _ a x
  have all : ((2 ^ n - 1) * 2).testBit x ↔ x ∈ (Frame.discrete n).points := by
    cases x <;> simp [Frame.points, Frame.discrete, Nat.testBit_succ] <;> omega
  simp only [has, Nat.xor_eq, Nat.testBit_xor, Nat.pow_eq, Nat.sub_eq, Nat.mul_eq] at *
  grind

/-- The points that it lacks. -/
def outside {n : Nat} (a : UpSet (.discrete n)) : UpSet (.discrete n) :=
  ⟨_, fun _ h => ⟨((testBit_outside (a := a)).1 h).1, fun _ k => k.elim (·.1 ▸ h) nofun⟩⟩

theorem has_outside {n : Nat} {a : UpSet (.discrete n)} :
    a.outside.has x ↔ x ∈ (Frame.discrete n).points ∧ !a.has x := testBit_outside

instance {n : Nat} : BooleanAlgebra (UpSet (.discrete n)) where
  compl := outside
  inf_compl_le_bot a x := by have := @has_outside x n a; simp only [has_inf]; grind
  top_le_sup_compl a x := by have := @has_outside x n a; simp only [has_sup, has_top]; grind

/-! ## Quantifiers -/

/-- The up-sets that these points generate, each once if no point is below a later one. -/
def generated : List Nat → List (UpSet F)
  | [] => [⊥]
  | x :: l => let rest := generated l; rest ++ (rest.filter (!·.has x)).map (up x ⊔ ·)

theorem of_mem_generated (p : Nat → Bool) : ∀ l, (of (l.filter p) : UpSet F) ∈ generated l
  | [] => .head _
  | x :: l => by
    have rest := of_mem_generated p l
    rw [generated, List.mem_append, List.filter_cons]
    split
    · cases h : (of (l.filter p) : UpSet F).has x
      · exact .inr (List.mem_map_of_mem (List.mem_filter.2 ⟨rest, congrArg (!·) h⟩))
      · exact .inl ((sup_comm.trans (sup_of_le_left (up_le.2 fun _ => h))).symm ▸ rest :
          up x ⊔ of (l.filter p) ∈ generated l)
    · exact .inl rest

theorem such_has (a : UpSet F) : such a.has = a :=
  le_antisymm (such_le.2 fun _ _ => id) fun x h => has_such.2 ⟨x, h, F.le_refl (mem_points h)⟩

theorem mem_generated (a : UpSet F) : a ∈ generated F.points := such_has a ▸ of_mem_generated _ _

instance (p : UpSet F → Prop) [DecidablePred p] : Decidable (∀ a, p a) :=
  decidable_of_iff ((generated F.points).all (p ·)) (by simp [mem_generated])

instance (p : UpSet F → Prop) [DecidablePred p] : Decidable (∃ a, p a) :=
  decidable_of_iff ((generated F.points).any (p ·)) (by simp [mem_generated])

/-! ## Relations and operators -/

/-- Whether the point is in the up-set, or with `false` whether it is a point outside it. -/
def test : Bool → Nat → UpSet F → Bool
  | true, x, a => a.has x
  | false, x, a => !decide (up x ≤ a)

theorem test_bot : test true x (⊥ : UpSet F) = false := has_bot
theorem test_top : test false x (⊤ : UpSet F) = false := by simp [test, le_top]
theorem test_sup : test true x (a ⊔ b) = (test true x a || test true x b) := has_sup
theorem test_inf : test false x (a ⊓ b) = (test false x a || test false x b) := by simp [test, le_inf_iff]

/-- An up-set with at most one generator is below a part of any join that it is below. -/
theorem prime (v : UpSet F) (h : v = ⊥ ∨ ∃ x ∈ F.points, v = up x) (a b : UpSet F) (k : v ≤ a ⊔ b) :
    v ≤ a ∨ v ≤ b := by
  rcases h with rfl | ⟨x, h, rfl⟩
  · exact .inl bot_le
  · simpa [up_le, has_sup, h] using k

/-- The least up-set with the point, or with `false` the greatest without it. -/
def generator : Bool → Nat → UpSet F
  | true, x => up x
  | false, x => avoiding x

/-- The join of the generators of these points, or with `false` their meet. -/
def gather (s : Bool) (l : List Nat) : UpSet F := l.foldr (fun x => join s (generator s x)) (bot s)

theorem gather_le {l : List Nat} : Le s (gather s l) a ↔ ∀ x ∈ l, Le s (generator s x) a := by
  induction l with
  | nil => exact iff_of_true .bot nofun
  | cons x l rest =>
    rw [List.forall_mem_cons, ← rest]
    exact ⟨fun h => ⟨le_join_left.trans h, le_join_right.trans h⟩, fun h => join_le h.1 h.2⟩

/-- What the first points of the arrows that pass a test gather. -/
def reached (s : Bool) (arrows : List (List Nat)) (p : List Nat → Bool) : UpSet F :=
  gather s ((arrows.filter p).map (·.headD 0))

theorem reached_false {arrows} : (reached s arrows fun _ => false : UpSet F) = bot s :=
  Le.antisymm (s := s) (gather_le.2 (by simp)) .bot

theorem reached_or {arrows} {p q : List Nat → Bool} :
    (reached s arrows fun e => p e || q e : UpSet F) = join s (reached s arrows p) (reached s arrows q) := by
  have same a : Le s (reached s arrows fun e => p e || q e) a ↔
      Le s (reached s arrows p) a ∧ Le s (reached s arrows q : UpSet F) a := by
    simp only [reached, gather_le]; grind
  exact Le.antisymm (s := s) ((same _).2 ⟨le_join_left, le_join_right⟩) (join_le ((same _).1 .refl).1 ((same _).1 .refl).2)

end UpSet

section
open UpSet
variable {F : Frame} {arrows : List (Nat × List Nat)} {a b : UpSet F}

/-- `a ≺ b` if the arrows from the points of `a` all end in `b`. Each point comes with the ends of its arrows. -/
def Subordination.ofArrows (arrows : List (Nat × List Nat)) : Subordination (UpSet F) where
  rel a b := ∀ e ∈ arrows, a.has e.1 → of e.2 ≤ b
  S1 := ⟨by simp [has_bot], fun _ _ _ => le_top⟩
  S2 _ _ _ h k e m l := le_inf (h e m l) (k e m l)
  S3 _ _ _ h k e m l := (Bool.or_eq_true_iff.1 (has_sup ▸ l)).elim (h e m) (k e m)
  S4 _ _ _ _ h k l e m n := le_trans (k e m (h _ n)) l

/-- Whether an arrow leads from a point in `a` to one in `b`, or with `false` between points outside them. -/
def UpSet.linked (s : Bool) (arrows : List (Nat × List Nat)) (a b : UpSet F) : Bool :=
  arrows.any fun e => test s e.1 a && e.2.any (test s · b)

/-- Two up-sets are in contact if an arrow leads from the first to the second. -/
def Precontact.ofArrows (arrows : List (Nat × List Nat)) : Precontact (UpSet F) where
  rel a b := linked true arrows a b
  C1 _ _ h := by constructor <;> rintro rfl <;> simp [linked, test_bot] at h
  C2 _ _ _ := by simp only [linked, test_sup]; grind
  C3 _ _ _ := by simp only [linked, test_sup]; grind

/-- Two up-sets are related if an arrow leads from outside the first to outside the second. -/
def DualPrecontact.ofArrows (arrows : List (Nat × List Nat)) : DualPrecontact (UpSet F) where
  rel a b := linked false arrows a b
  D1 _ _ h := by constructor <;> rintro rfl <;> simp [linked, test_top] at h
  D2 _ _ _ := by simp only [linked, test_inf]; grind
  D3 _ _ _ := by simp only [linked, test_inf]; grind

instance : Decidable (Subordination.ofArrows arrows a b) := inferInstanceAs (Decidable (∀ e ∈ arrows, _))
instance : Decidable (Precontact.ofArrows arrows a b) := inferInstanceAs (Decidable (_ = true))
instance : Decidable (DualPrecontact.ofArrows arrows a b) := inferInstanceAs (Decidable (_ = true))

end

/-! ## The modal operators

A finite algebra is its own canonical extension, so each modal operator has its values in the algebra. -/

namespace UpSet
variable {F : Frame} {a : UpSet F} {u : Ext (UpSet F)}

theorem gather_mem {s : Bool} (G : Filter (!s) (UpSet F)) :
    ∀ l : List Nat, (∀ x ∈ l, G.mem (generator s x)) → G.mem (gather s l)
  | [], _ => by cases s <;> exact G.top_mem
  | x :: l, h => by
    have rest := gather_mem G l fun y k => h y (.tail _ k)
    cases s <;> exact G.meet_mem (h x (.head _)) rest

/-- A closed element, by the up-sets above it. -/
theorem closed_eq (closed : Closed u) {P : UpSet F → Prop} [DecidablePred P] (above : ∀ b, u ≤ ⟦b⟧ ↔ P b) :
    u = ⟦such fun x => ¬P (avoiding x)⟧ := by
  refine le_antisymm ?_ (closed_dense closed fun b h => embed_le_iff.2 (such_le.2 fun x _ k => ?_))
  · refine le_trans (gather_mem (s := false) (.above true u) (F.points.filter (P <| avoiding ·))
      fun x h => (above _).2 (of_decide_eq_true (List.mem_filter.1 h).2)) (embed_le_iff.2 fun x h => ?_)
    refine has_such.2 ⟨x, decide_eq_true fun k => le_avoiding.1 ?_ h, F.le_refl (mem_points h)⟩
    exact (gather_le (s := false)).1 .refl x (List.mem_filter.2 ⟨mem_points h, decide_eq_true k⟩)
  · exact Logic.of_not_not fun l =>
      of_decide_eq_true k ((above _).1 (le_trans h (embed_le_iff.2 (le_avoiding.2 l))))

/-- An open element, by the up-sets below it. -/
theorem open_eq (isOpen : Open u) {P : UpSet F → Prop} [DecidablePred P] (below : ∀ b, ⟦b⟧ ≤ u ↔ P b) :
    u = ⟦such fun x => P (up x)⟧ := by
  refine le_antisymm (open_dense isOpen fun b h => embed_le_iff.2 fun x k => ?_) ?_
  · exact has_such.2 ⟨x, decide_eq_true ((below _).1 (le_trans (embed_le_iff.2 (up_le.2 fun _ => k)) h)),
      F.le_refl (mem_points k)⟩
  · exact gather_mem (s := true) (.above false u) _ fun x h =>
      (below _).2 (of_decide_eq_true (List.mem_filter.1 h).2)

theorem dia_eq (R : Subordination (UpSet F)) [∀ a b, Decidable (R a b)] :
    ◇[R] ⟦a⟧ = ⟦such fun x => ¬R a (avoiding x)⟧ := closed_eq (R.dia_closed embed_closed) fun _ => R.dia_iff

theorem box_eq (R : Subordination (UpSet F)) [∀ a b, Decidable (R a b)] :
    ■[R] ⟦a⟧ = ⟦such fun x => R (up x) a⟧ := open_eq (P := (R · a)) (R.box_open embed_open) fun _ => R.box_iff

theorem rtri_eq (R : Precontact (UpSet F)) [∀ a b, Decidable (R a b)] :
    ▷[R] ⟦a⟧ = ⟦such fun x => ¬R a (up x)⟧ := open_eq (P := (¬R a ·)) (R.rtri_open embed_closed) fun _ => R.rtri_iff

theorem brtri_eq (R : Precontact (UpSet F)) [∀ a b, Decidable (R a b)] :
    ▶[R] ⟦a⟧ = ⟦such fun x => ¬R (up x) a⟧ :=
  open_eq (P := (¬R · a)) (R.brtri_open embed_closed) fun _ => R.brtri_iff

theorem ltri_eq (R : DualPrecontact (UpSet F)) [∀ a b, Decidable (R a b)] :
    ◁[R] ⟦a⟧ = ⟦such fun x => ¬¬R (avoiding x) a⟧ :=
  closed_eq (P := (¬R · a)) (R.ltri_closed embed_open) fun _ => R.ltri_iff

theorem bltri_eq (R : DualPrecontact (UpSet F)) [∀ a b, Decidable (R a b)] :
    ◀[R] ⟦a⟧ = ⟦such fun x => ¬¬R a (avoiding x)⟧ :=
  closed_eq (P := (¬R a ·)) (R.bltri_closed embed_open) fun _ => R.bltri_iff

end UpSet

/-! ## Evaluation -/

open Lean Meta Elab Tactic

/-- The least up-set with these points. -/
scoped elab "upset[" points:num,* "]" : term <= type => do
  let frame ← mkFreshExprMVar (mkConst ``Frame)
  discard <| isDefEq type (mkApp (mkConst ``UpSet) frame)
  return mkApp2 (mkConst ``UpSet.of) frame (toExpr (points.getElems.toList.map (·.getNat)))

/-- How to decide `p`. To search for the instances of its connectives would take longer than to evaluate it. -/
partial def decision (p : Expr) : MetaM Expr := do
  let binary (name : Name) (a b : Expr) := return mkApp4 (mkConst name) a b (← decision a) (← decision b)
  if let some q := p.not? then return mkApp2 (mkConst ``instDecidableNot) q (← decision q)
  if let some (a, b) := p.and? then return ← binary ``instDecidableAnd a b
  if let some (a, b) := p.app2? ``Or then return ← binary ``instDecidableOr a b
  if let some (a, b) := p.arrow? then
    if ← isProp a then return ← binary ``instDecidableForall a b
  if ((← getEnv).getModuleIdxFor? p.getAppFn.constName).isNone then
    if let some q ← withReducible (unfoldDefinition? p) then return ← decision q
  synthInstance (mkApp (mkConst ``Decidable) p)

/-- Proves a sentence about a finite algebra, which the kernel evaluates. -/
scoped elab "evaluate" : tactic => liftMetaFinishingTactic fun goal => do
  let p ← instantiateMVars (← goal.getType)
  let method ← instantiateMVars (← decision p)
  let proof := mkApp3 (mkConst ``of_decide_eq_true) p method reflBoolTrue
  try goal.assign (mkConst (← withOptions (Elab.async.set · false) (mkAuxLemma [] p proof)))
  catch error =>
    let value := Kernel.whnf (← getEnv) {} (mkApp2 (mkConst ``Decidable.decide) p method)
    unless value.toOption.any (·.isConstOf ``Bool.false) do throw error
    throwError "this is false in the model:{indentExpr p}"

end Slanted
