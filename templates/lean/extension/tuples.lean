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
