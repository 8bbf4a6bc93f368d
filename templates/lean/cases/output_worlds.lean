/-! ## Worlds -/

/-- A world says of each atom whether it is true. -/
abbrev World := Nat → Bool

/-- The world in which just these atoms are true. -/
def world (atoms : List Nat) : World := fun i => atoms.any (Nat.beq i)

/-- A set of worlds. -/
structure Worlds where
  has : World → Prop

/-- The worlds in which an atom is true. -/
def atom (i : Nat) : Worlds := ⟨fun w => w i = true⟩

instance : BooleanAlgebra Worlds where
  le a b := ∀ w, a.has w → b.has w
  top := ⟨fun _ => True⟩
  bot := ⟨fun _ => False⟩
  inf a b := ⟨fun w => a.has w ∧ b.has w⟩
  sup a b := ⟨fun w => a.has w ∨ b.has w⟩
  compl a := ⟨fun w => ¬a.has w⟩
  le_refl _ _ h := h
  le_trans _ _ _ h k w l := k w (h w l)
  le_antisymm _ _ h k := congrArg Worlds.mk (funext fun w => propext ⟨h w, k w⟩)
  le_top _ _ _ := trivial
  bot_le _ _ h := h.elim
  inf_le_left _ _ _ h := h.1
  inf_le_right _ _ _ h := h.2
  le_inf _ _ _ h k w l := ⟨h w l, k w l⟩
  le_sup_left _ _ _ := .inl
  le_sup_right _ _ _ := .inr
  sup_le _ _ _ h k w l := l.elim (h w) (k w)
  le_sup_inf _ _ _ _ h := or_and_left.2 h
  inf_compl_le_bot _ _ h := h.2 h.1
  top_le_sup_compl _ _ _ := Classical.em _

/-! ## Side conditions

Each lemma below has one side condition. On given lists it unfolds to a formula of propositional
logic, about at most two unknown worlds. -/

section
variable {α : Type}

/-- A conjunction over a list. -/
def All (P : α → Prop) : List α → Prop
  | [] => True
  | a :: rest => P a ∧ All P rest

/-- A disjunction over a list. -/
def Any (P : α → Prop) : List α → Prop
  | [] => False
  | a :: rest => P a ∨ Any P rest

theorem all_nil {P : α → Prop} : All P [] := trivial
theorem all_cons {P : α → Prop} {a : α} {l : List α} (h : P a) (k : All P l) : All P (a :: l) := ⟨h, k⟩

theorem all_iff {P : α → Prop} {l : List α} : All P l ↔ ∀ a ∈ l, P a := by
  induction l <;> simp_all [All]

theorem any_iff {P : α → Prop} {l : List α} : Any P l ↔ ∃ a ∈ l, P a := by
  induction l <;> simp_all [Any]

end

open Lean Meta in
/-- Unfolds a proposition down to its connectives, and evaluates what it can. -/
partial def unfolded (e : Expr) : MetaM Expr := do
  let e ← withTransparency .all (whnf e)
  match e, e.getAppFn.constName?, e.getAppArgs with
  | .forallE name domain body info, _, _ =>
    if body.hasLooseBVars then
      withLocalDecl name info domain fun x => do mkForallFVars #[x] (← unfolded (body.instantiate1 x))
    else return .forallE name (← unfolded domain) (← unfolded body) info
  | _, ``And, #[a, b] | _, ``Or, #[a, b] => return mkApp2 e.getAppFn (← unfolded a) (← unfolded b)
  | _, ``Eq, #[type, a, b] => return mkApp3 e.getAppFn type (← withTransparency .all (whnf a)) b
  | _, _, _ => return e

open Lean Elab Tactic in
/-- Unfolds the goal, and drops the earlier lines, which a side condition never needs. -/
elab "unfold_worlds" : tactic => liftMetaTactic1 fun goal => Meta.withLCtx {} {} do
  let plain ← Meta.mkFreshExprSyntheticOpaqueMVar (← unfolded (← instantiateMVars (← goal.getType)))
  goal.assign plain
  return plain.mvarId!

/-- Proves a side condition. -/
macro "by_worlds" : tactic => `(tactic| (
  unfold_worlds
  try simp only [Bool.false_eq_true, Bool.true_eq_false, true_and, and_true, false_and, and_false, true_or,
    or_true, false_or, or_false, true_implies, false_implies, implies_true]
  all_goals grind (splits := 100000) (ematch := 0) (gen := 100000)))

/-- Whether a number is listed. -/
def listed (D : List Nat) (n : Nat) : Bool := D.any (Nat.beq n)

theorem listed_iff {D : List Nat} {n : Nat} : listed D n = true ↔ n ∈ D := by
  simp [listed]

/-- The pairs whose numbers pass the test. -/
def chosen (pairs : List (Nat × Worlds × Worlds)) (test : Nat → Bool) : List (Worlds × Worlds) :=
  (pairs.filter (test ·.1)).map (·.2)

/-- The pairs whose numbers are not in `D`. -/
def kept (pairs : List (Nat × Worlds × Worlds)) (D : List Nat) := chosen pairs (!listed D ·)

/-- The norms, alone and with each of the permits. -/
def variants (C : Code Worlds) (D : List Nat) : List (List (Worlds × Worlds)) :=
  kept C.norms D :: (kept C.permits D).map (· :: kept C.norms D)

section
variable {C : Code Worlds} {K : Case Worlds} {a b c t x y z : Worlds} {S T D : List Nat} {F G : Nat → Prop}
  {N : Worlds × Worlds → Prop} {pairs : List (Nat × Worlds × Worlds)} {p : Worlds × Worlds}

theorem mem_chosen {test : Nat → Bool} : p ∈ chosen pairs test ↔ ∃ n, test n = true ∧ (n, p) ∈ pairs := by
  simp only [chosen, List.mem_map, List.mem_filter]
  exact ⟨fun ⟨q, h, e⟩ => ⟨q.1, h.2, e ▸ h.1⟩, fun ⟨n, h, k⟩ => ⟨(n, p), ⟨k, h⟩, rfl⟩⟩

theorem Among.mono (h : Among pairs F p) (k : ∀ n, F n → G n) : Among pairs G p :=
  h.imp fun n l => ⟨k n l.1, l.2⟩

theorem Among.kept (h : Among pairs F p) (k : ∀ n, F n → n ∉ D) : p ∈ kept pairs D :=
  mem_chosen.2 (h.imp fun n l => ⟨by simpa [← listed_iff] using k n l.1, l.2⟩)

theorem Variant.kept (h : Variant C F N) (k : ∀ n, F n → n ∉ D) : ∃ l ∈ variants C D, ∀ p, N p → p ∈ l := by
  rcases h with rfl | ⟨q, h, rfl⟩
  · exact ⟨_, .head _, fun _ l => l.kept k⟩
  · exact ⟨_, .tail _ (List.mem_map_of_mem (h.kept k)), fun _ l => List.mem_cons.2 (l.imp_right (·.kept k))⟩

theorem Allows.mono (h : Allows C F a x) (k : ∀ n, F n → G n) : Allows C G a x := by
  rcases h with ⟨N, rfl | ⟨q, l, rfl⟩, h⟩
  · exact ⟨_, .inl rfl, h.mono fun _ l => l.mono k⟩
  · exact ⟨_, .inr ⟨q, l.mono k, rfl⟩, h.mono fun _ l => l.imp_right (·.mono k)⟩

/-! ## Derivations -/

/-- The pair follows from the norms and the permits `S`. -/
def Follows (C : Code Worlds) (S : List Nat) (a x : Worlds) : Prop :=
  Derives C.logic C.facts (Among (C.norms ++ C.permits) (· ∈ S)) a x

theorem by_norm (witness : Nat) (side : listed S witness = true ∧ ∀ w,
    match chosen (C.norms ++ C.permits) (Nat.beq witness) with
    | p :: _ => (a.has w → p.1.has w) ∧ (p.2.has w → x.has w)
    | [] => False) : Follows C S a x := by
  obtain ⟨h, side⟩ := side
  cases e : chosen (C.norms ++ C.permits) (Nat.beq witness) with
  | nil => rw [e] at side; exact (side fun _ => true).elim
  | cons p _ =>
    rw [e] at side
    obtain ⟨n, k, l⟩ := mem_chosen.1 (e ▸ List.Mem.head _)
    have norm : Follows C S p.1 p.2 := .norm ⟨n, Nat.eq_of_beq_eq_true k ▸ listed_iff.1 h, l⟩
    exact (norm.SI fun w m => (side w).1 m.2).WO fun w m => (side w).2 m.2

theorem by_TOP (_ : True) : Follows C S ⊤ ⊤ := .TOP
theorem by_BOT (side : C.logic.hasBOT = true) : Follows C S ⊥ ⊥ := .BOT side
theorem by_ID (side : C.logic.hasID = true) : Follows C S a a := .ID side
theorem by_SI (h : Follows C S b x) (side : C.facts ⊓ a ≤ b) : Follows C S a x := .SI h side
theorem by_WO (h : Follows C S a x) (side : C.facts ⊓ x ≤ y) : Follows C S a y := .WO h side
theorem by_AND (h : Follows C S a x) (k : Follows C S a y) (_ : True) : Follows C S a (x ⊓ y) := .AND h k

theorem by_OR (h : Follows C S a x) (k : Follows C S b x) (side : C.logic.hasOR = true) : Follows C S (a ⊔ b) x :=
  .OR side h k

theorem by_CT (h : Follows C S a x) (k : Follows C S (a ⊓ x) y) (side : C.logic.hasCT = true) : Follows C S a y :=
  .CT side h k

/-- `S` has at most this many permits. -/
def Sparing (C : Code Worlds) (S : List Nat) (most : Nat) : Prop :=
  Nat.ble (chosen C.permits (listed S)).length most = true

theorem Sparing.variant (h : Sparing C S 1) :
    ∃ N, Variant C (· ∈ S) N ∧ ∀ p, N p ↔ Among (C.norms ++ C.permits) (· ∈ S) p := by
  have permit p : Among C.permits (· ∈ S) p ↔ p ∈ chosen C.permits (listed S) := by
    simp only [mem_chosen, listed_iff, Among]
  have whole p : Among (C.norms ++ C.permits) (· ∈ S) p ↔ Among C.permits (· ∈ S) p ∨ Among C.norms (· ∈ S) p := by
    simp only [Among, List.mem_append, and_or_left, exists_or, or_comm]
  unfold Sparing at h
  match e : chosen C.permits (listed S) with
  | [] => exact ⟨_, .inl rfl, by simp [whole, permit, e]⟩
  | [q] => exact ⟨_, .inr ⟨q, by simp [permit, e], rfl⟩, by simp [whole, permit, e]⟩
  | _ :: _ :: _ => simp [e] at h

theorem Follows.allows (h : Follows C S a x) (k : Sparing C S 1) : Allows C (· ∈ S) a x :=
  k.variant.imp fun _ l => ⟨l.1, Derives.mono h fun p => (l.2 p).2⟩

theorem Follows.gives (h : Follows C S a x) (k : Sparing C S 0) : Gives C (· ∈ S) a x :=
  Derives.mono h fun p ⟨n, l, m⟩ => ⟨n, l, (List.mem_append.1 m).resolve_right fun m => by
    have := List.length_pos_of_mem (mem_chosen.2 ⟨n, listed_iff.2 l, m⟩)
    have := Nat.le_of_ble_eq_true k
    omega⟩

/-- `S` is among the members but for `D`. -/
def Within (C : Code Worlds) (S D : List Nat) : Prop := S.all (fun n => listed C.members n && !listed D n) = true

theorem Within.mem (h : Within C S D) (n : Nat) (k : n ∈ S) : without C D n := by
  simpa [without, ← listed_iff] using List.all_eq_true.1 h n k

/-! ## Refutations -/

/-- If the body is true in all the input worlds, the head is true in the output world, and with CT in those too. -/
def Respects (L : Logic) (inputs : List World) (w : World) (p : Worlds × Worlds) : Prop :=
  All p.1.has inputs → p.2.has w ∧ bif L.hasCT then All p.2.has inputs else True

/-- The pairs that such worlds respect are closed under the rules. -/
def Suits (C : Code Worlds) (inputs : List World) (w : World) : Prop :=
  C.facts.has w ∧ All C.facts.has inputs ∧
    ((!C.logic.hasOR || Nat.ble inputs.length 1) && (!C.logic.hasBOT || !inputs.isEmpty)) = true

theorem Derives.respects {inputs : List World} {w : World} (h : Derives C.logic C.facts N a x)
    (suits : Suits C inputs w) (own : C.logic.hasID = true → w ∈ inputs)
    (norms : ∀ p, N p → Respects C.logic inputs w p) : Respects C.logic inputs w (a, x) := by
  have plain p : Respects C.logic inputs w p ↔
      ((∀ v ∈ inputs, p.1.has v) → ∀ v, v = w ∨ C.logic.hasCT = true ∧ v ∈ inputs → p.2.has v) := by
    cases e : C.logic.hasCT <;> simp [Respects, all_iff, e]
  obtain ⟨output, facts, count⟩ := suits
  rw [all_iff] at facts
  rw [plain]
  induction h with
  | norm h => exact (plain _).1 (norms _ h)
  | TOP => exact fun _ _ _ => trivial
  | SI _ l h => exact fun k => h fun v m => l v ⟨facts v m, k v m⟩
  | WO _ l h => exact fun k v m => l v ⟨m.elim (· ▸ output) (facts v ·.2), h k v m⟩
  | AND _ _ h l => exact fun k v m => ⟨h k v m, l k v m⟩
  | OR has _ _ h l =>
    match inputs with
    | [] => exact fun _ => h nofun
    | [v] => exact fun k => (k v (.head _)).elim (h <| List.forall_mem_singleton.2 ·) (l <| List.forall_mem_singleton.2 ·)
    | _ :: _ :: _ => simp [has] at count
  | CT has _ _ h l => exact fun k => l fun v m => ⟨k v m, h k v (.inr ⟨has, m⟩)⟩
  | ID has => exact fun k v m => k v (m.elim (· ▸ own has) (·.2))
  | BOT has =>
    match inputs with
    | [] => simp [has] at count
    | v :: _ => exact fun k => (k v (.head _)).elim

/-- With ID, the output world is an input world too. -/
def inputsOf (C : Code Worlds) (worlds : List (List Nat)) (w : World) : List World :=
  bif C.logic.hasID then w :: worlds.map world else worlds.map world

/-- These input worlds show that `w` is in the output for `a` of the norms but for `D`. -/
def Escapes (C : Code Worlds) (D : List Nat) (a : Worlds) (worlds : List (List Nat)) (w : World) : Prop :=
  Suits C (inputsOf C worlds w) w ∧ All a.has (inputsOf C worlds w) ∧
    All (Respects C.logic (inputsOf C worlds w) w) (kept C.norms D)

theorem Escapes.has {worlds : List (List Nat)} {w : World} (h : Escapes C D a worlds w)
    (k : Derives C.logic C.facts N a x)
    (l : ∀ p, N p → Respects C.logic (inputsOf C worlds w) w p ∨ p ∈ kept C.norms D) : x.has w :=
  (k.respects h.1 (fun has => by simp [inputsOf, has]) (fun p m => (l p m).elim id (all_iff.1 h.2.2 p)) h.2.1).1

/-- Each of the counters, of input worlds and an output world, refutes the pair for the norms, and
one does for each permit. -/
def Refuted (C : Code Worlds) (D : List Nat) (a x : Worlds) (counters : List (List (List Nat) × List Nat)) : Prop :=
  counters.isEmpty = false ∧ All (fun e => Escapes C D a e.1 (world e.2) ∧ ¬x.has (world e.2)) counters ∧
    All (fun p => Any (fun e => Respects C.logic (inputsOf C e.1 (world e.2)) (world e.2) p) counters) (kept C.permits D)

theorem Refuted.not_allows {counters} (h : Refuted C D a x counters) (k : ∀ n, F n → n ∉ D) : ¬Allows C F a x := by
  obtain ⟨some, each, permits⟩ := h
  rw [all_iff] at each permits
  rintro ⟨N, rfl | ⟨q, l, rfl⟩, h⟩
  · match counters with
    | e :: _ => exact (each e (.head _)).2 ((each e (.head _)).1.has h fun _ m => .inr (m.kept k))
  · obtain ⟨e, m, respects⟩ := any_iff.1 (permits q (l.kept k))
    exact (each e m).2 ((each e m).1.has h fun _ m => m.imp (by rintro rfl; exact respects) (·.kept k))

/-! ## Families -/

/-- The permits that are no members. -/
def idle (C : Code Worlds) : List Nat := (C.permits.map (·.1)).filter (!listed C.members ·)

theorem by_consistent (witness : List (List (List Nat) × List Nat))
    (side : match K.constraint with
      | some c => Refuted K.code (D ++ idle K.code) K.given cᶜ witness
      | none => True) : Consistent K (without K.code D) := fun c e => by
  rw [e] at side
  exact side.not_allows fun n h => by simp [idle, h.2, listed_iff.2 h.1]

/-- No consistent set has all of `S`. -/
def Clash (K : Case Worlds) (S : List Nat) : Prop := ¬Consistent K (· ∈ S)

theorem by_clash (h : Follows K.code S K.given x)
    (side : Sparing K.code S 1 ∧ match K.constraint with
      | some c => K.code.facts ⊓ x ≤ cᶜ
      | none => False) : Clash K S := fun k => by
  cases e : K.constraint with
  | none => rw [e] at side; exact side.2
  | some c => rw [e] at side; exact k c e ((by_WO h side.2).allows side.1)

theorem by_yields (witness : List (List (List Nat))) (h : Follows K.code S K.given t)
    (side : Sparing K.code S 0 ∧ Within K.code S D ∧
      ∀ w, K.code.facts.has w → t.has w → Any (Escapes K.code D K.given · w) witness) :
    Yields K (without K.code D) t := fun _ =>
  ⟨fun k w l => (any_iff.1 (side.2.2 w l.1 l.2)).elim fun _ m => m.2.has k fun _ l => .inr (l.kept fun _ => And.right),
    (Derives.mono (h.gives side.1) fun _ l => l.mono side.2.1.mem).WO⟩

/-- `AsGood`, for the sets that leave out `D` and `E`. -/
def asGood (C : Code Worlds) (D E : List Nat) : Bool :=
  D.all fun n => listed E n || C.ranking.any fun r => Nat.beq r.2 n && listed E r.1 && !listed D r.1

theorem asGood_iff {E : List Nat} (h : ∀ n ∈ D, n ∈ C.members) (k : ∀ n ∈ E, n ∈ C.members) :
    asGood C D E = true ↔ AsGood C (without C D) (without C E) := by
  simp only [asGood, AsGood, without, List.all_eq_true, List.any_eq_true, Bool.or_eq_true, Bool.and_eq_true,
    Bool.not_eq_true', ← Bool.not_eq_true, listed_iff, Nat.beq_eq, Prod.exists]
  grind

/-- The sets that leave out one of `sets` are all the maximal ones, if they are consistent. -/
def Complete (C : Code Worlds) (sets clashes : List (List Nat)) : Prop :=
  sets.all (fun D => D.all (listed C.members) && sets.all fun E => !E.all (listed D) || D.all (listed E)) = true ∧
    ∀ F : Nat → Bool, All (Any (F · = false)) clashes → Any (All (F · = false)) sets

theorem Complete.maximal {sets clashes} (h : Complete K.code sets clashes)
    (consistent : All (fun D => Consistent K (without K.code D)) sets) (clash : All (Clash K) clashes) :
    Maximal K F ↔ ∃ D ∈ sets, F = without K.code D := by
  obtain ⟨apart, cover⟩ := h
  simp only [List.all_eq_true, Bool.and_eq_true, Bool.or_eq_true, Bool.not_eq_true', ← Bool.not_eq_true, listed_iff] at apart
  rw [all_iff] at consistent clash
  have below (G : Nat → Prop) (k : Consistent K G) : ∃ D ∈ sets, ∀ n ∈ D, ¬G n := by
    have := cover fun n => @decide (G n) (Classical.propDecidable _)
    simp only [all_iff, any_iff, decide_eq_false_iff_not] at this
    exact this fun S m => Classical.byContradiction fun l => clash S m fun c e a => k c e (a.mono (by simpa using l))
  constructor
  · rintro ⟨members, k, most⟩
    obtain ⟨D, m, l⟩ := below F k
    exact ⟨D, m, (most _ (fun _ => And.left) (consistent D m) fun n h => ⟨members n h, (l n · h)⟩).symm⟩
  · rintro ⟨D, m, rfl⟩
    refine ⟨fun _ => And.left, consistent D m, fun G members k more => funext fun n => propext ⟨fun h => ?_, more n⟩⟩
    obtain ⟨E, l, out⟩ := below G k
    have inside n (h : n ∈ E) : n ∈ D := Classical.byContradiction fun k => out n h (more n ⟨(apart E l).1 n h, k⟩)
    exact ⟨members n h, fun k => out n (((apart D m).2 E l).resolve_left (· inside) n k) h⟩

theorem by_families {sets clashes : List (List Nat)} {found : List (List Nat × Worlds)}
    (consistent : All (fun D => Consistent K (without K.code D)) sets) (clash : All (Clash K) clashes)
    (yields : All (fun f => Yields K (without K.code f.1) f.2) found)
    (side : Complete K.code sets clashes ∧
      (sets.filter (fun D => sets.all fun E => !asGood K.code E D || asGood K.code D E) == found.map (·.1)) = true) :
    Families K found := by
  refine ⟨fun F => ?_, all_iff.1 yields⟩
  have members D (h : D ∈ sets) : ∀ n ∈ D, n ∈ K.code.members := fun n k =>
    listed_iff.1 (List.all_eq_true.1 (Bool.and_eq_true_iff.1 (List.all_eq_true.1 side.1.1 D h)).1 n k)
  have compared D (h : D ∈ sets) E (k : E ∈ sets) := asGood_iff (members D h) (members E k)
  have best D := iff_of_eq (congrArg (D ∈ ·) (eq_of_beq side.2))
  simp only [List.mem_filter, List.mem_map, List.all_eq_true, Bool.or_eq_true, Bool.not_eq_true', ← Bool.not_eq_true] at best
  simp only [Preferred, side.1.maximal consistent clash]
  constructor
  · rintro ⟨⟨D, m, rfl⟩, h⟩
    obtain ⟨f, k, rfl⟩ := (best D).1 ⟨m, fun E l => by
      rw [compared E l D m, compared D m E l]; exact Logic.or_of_imp (h _ ⟨E, l, rfl⟩)⟩
    exact ⟨f, k, rfl⟩
  · rintro ⟨f, k, rfl⟩
    obtain ⟨m, h⟩ := (best f.1).2 ⟨f, k, rfl⟩
    refine ⟨⟨_, m, rfl⟩, ?_⟩
    rintro _ ⟨E, l, rfl⟩ good
    exact (compared _ m E l).1 ((h E l).resolve_left (· ((compared E l _ m).2 good)))

/-! ## Verdicts -/

variable {found : List (List Nat × Worlds)}

theorem Families.every (h : Families K found) {P : (Nat → Prop) → Prop} :
    (∀ F, Preferred K F → P F) ↔ ∀ f ∈ found, P (without K.code f.1) :=
  ⟨fun k f m => k _ ((h.1 _).2 ⟨f, m, rfl⟩), fun k F m => ((h.1 F).1 m).elim fun f l => l.2 ▸ k f l.1⟩

theorem Families.obligatory (h : Families K found) : Obligatory K x ↔ ∀ f ∈ found, K.code.facts ⊓ f.2 ≤ x :=
  h.every.trans (forall_congr' fun f => forall_congr' fun m => h.2 f m x)

theorem by_obligatory (h : Families K found) (side : All (fun f => K.code.facts ⊓ f.2 ≤ x) found) : Obligatory K x :=
  h.obligatory.2 (all_iff.1 side)

theorem by_not_obligatory (witness : List Nat) (h : Families K found)
    (side : Any (fun f => (K.code.facts ⊓ f.2).has (world witness)) found ∧ ¬x.has (world witness)) :
    ¬Obligatory K x := fun k => (any_iff.1 side.1).elim fun f m => side.2 (h.obligatory.1 k f m.1 _ m.2)

theorem by_negatively (h : ¬Obligatory K xᶜ) (_ : True) : Negatively K x := h
theorem by_not_negatively (h : Obligatory K xᶜ) (_ : True) : ¬Negatively K x := (· h)

theorem by_sceptical (h : Families K found) (k : Obligatory K t)
    (side : ∀ w, (K.code.facts ⊓ t).has w → Any (·.2.has w) found) : Sceptical K t := fun _ =>
  ⟨fun l w m => (any_iff.1 (side w m)).elim fun f n => h.obligatory.1 l f n.1 w ⟨m.1, n.2⟩,
    fun l F m => (k F m).WO l⟩

theorem by_credulous (witness : List Nat) (h : Families K found)
    (side : match found.find? (·.1 == witness) with
      | some f => K.code.facts ⊓ f.2 ≤ x
      | none => False) : Credulous K x := by
  split at side
  next f e => exact ⟨_, (h.1 _).2 ⟨f, List.mem_of_find?_eq_some e, rfl⟩, (h.2 f (List.mem_of_find?_eq_some e) x).2 side⟩
  exact side.elim

theorem by_not_credulous (witness : List (List Nat)) (h : Families K found)
    (side : All (fun f => Any (fun w => (K.code.facts ⊓ f.2).has (world w) ∧ ¬x.has (world w)) witness) found) :
    ¬Credulous K x := fun ⟨F, k, l⟩ => by
  obtain ⟨f, m, rfl⟩ := (h.1 F).1 k
  obtain ⟨w, _, has, lacks⟩ := any_iff.1 (all_iff.1 side f m)
  exact lacks ((h.2 f m x).1 l _ has)

theorem by_statically (h : Follows K.code S K.given x) (side : K.code.exceptions = false ∧ Sparing K.code S 1) :
    Statically K x := by
  rw [Statically, side.1]
  exact (h.allows side.2).mono fun _ _ => trivial

theorem by_not_statically (witness : List (List (List Nat) × List Nat))
    (side : K.code.exceptions = false ∧ Refuted K.code [] K.given x witness) : ¬Statically K x := by
  rw [Statically, side.1]
  exact side.2.not_allows fun _ _ => List.not_mem_nil

theorem by_statically_in_each {sets : List (List Nat)} (h : Families K found)
    (k : All (Follows K.code · K.given x) sets)
    (side : K.code.exceptions = true ∧ All (fun f => Any (fun S => Sparing K.code S 1 ∧ Within K.code S f.1) sets) found) :
    Statically K x := by
  rw [Statically, side.1]
  exact h.every.2 fun f m => (any_iff.1 (all_iff.1 side.2 f m)).elim fun S l =>
    ((all_iff.1 k S l.1).allows l.2.1).mono l.2.2.mem

theorem by_not_statically_in_one (witness : List Nat × List (List (List Nat) × List Nat)) (h : Families K found)
    (side : K.code.exceptions = true ∧ found.any (·.1 == witness.1) = true ∧
      Refuted K.code witness.1 K.given x witness.2) : ¬Statically K x := fun k => by
  rw [Statically, side.1] at k
  obtain ⟨f, m, e⟩ := List.any_eq_true.1 side.2.1
  exact side.2.2.not_allows (fun _ l => eq_of_beq e ▸ l.2) (h.every.1 k f m)

theorem by_dynamically {n : Nat} (witness : List Nat) (h : Follows K.code S c z)
    (k : Follows (adding K.code (n, K.given, xᶜ)) T c zᶜ)
    (side : K.code.exceptions = false ∧ Sparing K.code S 1 ∧ Sparing K.code T 0 ∧ (K.code.facts ⊓ c).has (world witness)) :
    Dynamically K x := by
  rw [Dynamically, side.1]
  refine ⟨c, z, (· _ side.2.2.2), (h.allows side.2.1).mono fun _ _ => trivial, ?_⟩
  exact Derives.mono (k.gives side.2.2.1) fun p ⟨m, _, l⟩ =>
    (List.mem_cons.1 l).imp (congrArg Prod.snd) fun l => ⟨m, trivial, l⟩

/-- `w` is in the output of the pairs for the one input world `v`. -/
def Reaches (C : Code Worlds) (pairs : List (Worlds × Worlds)) (v w : World) : Prop :=
  All (Respects C.logic [v] w) pairs ∨ C.logic.hasBOT = false ∧ All (Respects C.logic [] w) pairs

theorem Reaches.has {pairs} {v w : World} (h : Reaches C pairs v w) (k : Derives C.logic C.facts N c z)
    (own : C.logic.hasID = true → w = v ∧ C.logic.hasBOT = true) (input : (C.facts ⊓ c).has v)
    (output : C.facts.has w) (l : ∀ p, N p → p ∈ pairs) : z.has w := by
  rcases h with h | ⟨has, h⟩
  · exact (k.respects (inputs := [v]) ⟨output, ⟨input.1, trivial⟩, by simp⟩ (fun e => by simp [own e])
      (fun p m => all_iff.1 h p (l p m)) ⟨input.2, trivial⟩).1
  · exact (k.respects (inputs := []) ⟨output, trivial, by simp [has]⟩ (fun e => by simpa [has] using own e)
      (fun p m => all_iff.1 h p (l p m)) trivial).1

theorem by_not_dynamically (witness : List (List Nat))
    (side : K.code.exceptions = false ∧ (K.code.logic.hasID = true → K.code.logic.hasBOT = true) ∧
      ∀ v, K.code.facts.has v → All (fun pairs => Any (fun w => K.code.facts.has w ∧ Reaches K.code pairs v w ∧
        Reaches K.code ((K.given, xᶜ) :: kept K.code.norms []) v w)
        (v :: bif K.code.logic.hasID then [] else witness.map world)) (variants K.code [])) :
    ¬Dynamically K x := by
  rw [Dynamically, side.1]
  rintro ⟨c, z, possible, ⟨N, variant, allowed⟩, forbidden⟩
  refine possible fun v input => ?_
  obtain ⟨pairs, m, inside⟩ := variant.kept (D := []) fun _ _ => List.not_mem_nil
  obtain ⟨w, m, output, first, second⟩ := any_iff.1 (all_iff.1 (side.2.2 v input.1) pairs m)
  have own e := And.intro (show w = v by simpa [e] using m) (side.2.1 e)
  refine second.has forbidden own input output (fun p h => ?_) (first.has allowed own input output inside)
  exact List.mem_cons.2 (h.imp_right (·.kept fun _ _ => List.not_mem_nil))

theorem by_prospect_here (h : Statically K x) (side : K.code.exceptions = true) : Dynamically K x := by
  rw [Dynamically, side]
  exact .inl h

theorem by_prospect (witness : List Nat × List Nat × List Nat) (h : Families K found)
    (side : K.code.exceptions = true ∧ Sparing K.code witness.1 1 ∧ All (fun f => Within K.code witness.1 f.1) found ∧
      (K.code.facts ⊓ K.given).has (world witness.2.1) ∧ K.code.facts.has (world witness.2.2) ∧
      All (fun p => p.1.has (world witness.2.1) ∧ p.2.has (world witness.2.2))
        (chosen (K.code.norms ++ K.code.permits) (listed witness.1)) ∧
      ∀ w, K.code.facts.has w → All (·.2.has w) (chosen (K.code.norms ++ K.code.permits) (listed witness.1)) → x.has w) :
    Dynamically K x := by
  obtain ⟨exceptions, sparing, within, input, output, each, gives⟩ := side
  obtain ⟨N, variant, same⟩ := sparing.variant
  have same p : N p ↔ p ∈ chosen (K.code.norms ++ K.code.permits) (listed witness.1) := by
    simp only [same, mem_chosen, listed_iff, Among]
  rw [Dynamically, exceptions]
  refine .inr ⟨_, N, h.every.2 fun f m => (all_iff.1 within f m).mem, variant, ⟨(· = world witness.2.1)⟩,
    ⟨(· = world witness.2.2)⟩, (· _ ⟨input.1, input.2, rfl⟩), (· _ ⟨output, rfl⟩), fun p m => ?_,
    fun y k w l => gives w l.1 (all_iff.2 fun p m => k p ((same p).2 m) w l.2)⟩
  have := all_iff.1 each p ((same p).1 m)
  exact ⟨fun _ (e : _ = _) => e ▸ this.1, fun _ (e : _ = _) => e ▸ this.2⟩

theorem by_no_prospect (witness : List (List Nat)) (h : Families K found) (k : ¬Statically K x)
    (side : K.code.exceptions = true ∧ ∀ v u, (K.code.facts ⊓ K.given).has v → (K.code.facts ⊓ x).has u →
      All (fun pairs => Any (fun w => (K.code.facts ⊓ xᶜ).has (world w) ∧
        All (fun p => p.1.has v → p.2.has u → p.2.has (world w)) pairs) witness) (variants K.code (found.flatMap (·.1)))) :
    ¬Dynamically K x := by
  rw [Dynamically, side.1]
  rintro (l | ⟨S, N, common, variant, c, t, possible, consistent, each, gives⟩)
  · exact k l
  obtain ⟨pairs, m, inside⟩ := variant.kept (D := found.flatMap (·.1)) fun n l m =>
    (List.mem_flatMap.1 m).elim fun f m => (h.every.1 common f m.1 n l).2 m.2
  refine possible fun v input => consistent fun u output => ?_
  have has := gives t (fun p l => (each p l).2) u output
  obtain ⟨w, _, lacks, heads⟩ := any_iff.1 (all_iff.1 (side.2 v u ⟨input.1, input.2.1⟩ ⟨output.1, has⟩) pairs m)
  refine lacks.2 (gives ⟨(· = world w)⟩ (fun p l _ (e : _ = _) => ?_) _ ⟨lacks.1, rfl⟩)
  exact e ▸ all_iff.1 heads p (inside p l) ((each p l).1 v input.2.2) ((each p l).2 u output.2)

end
