structure Propagation =
struct

(*A formula, taken apart. Like is true just if its part has the given value, and Both has the first
  value just if both its parts have theirs. The rules are numbered as in the lemmas above.*)
datatype form =
  Truth of bool
| Leaf of term * thm option
| Like of (int -> thm) * bool * form
| Both of term * (int -> thm) * bool * (bool * form) * (bool * form);

exception Absurd of thm;

fun sides law = HOLogic.dest_eq (HOLogic.dest_Trueprop (Thm.concl_of law));

(*The rules that may read an atom, without their premises.*)
fun readings ctxt =
  let
    val rules = Named_Theorems.get ctxt \<^named_theorems>\<open>readings\<close>;
    val assumed = Assumption.all_prems_of ctxt |> filter (fn premise =>
      exists_Const (fn (name, _) => name = \<^const_name>\<open>Pure.type\<close>) (Thm.prop_of premise));
    fun discharged rule =
      if Thm.no_prems rule then SOME rule else get_first (fn premise => try (op RS) (premise, rule)) assumed;
    fun fits t rule = Term.could_unify (fst (sides rule), t);
  in fn t => filter (fits t) rules |> map_filter discharged |> map mk_meta_eq end;

fun is_quantified (Const (name, _) $ _) = name = \<^const_name>\<open>All\<close> orelse name = \<^const_name>\<open>Ex\<close>
  | is_quantified _ = false;

fun form_of (env as (ctxt, rules_for)) t =
  let
    fun both gate whole (a, p) (b, q) =
      Both (Envir.beta_eta_contract t, nth gate, whole, (a, form_of env p), (b, form_of env q));
  in
    (case t of
      \<^Const_>\<open>True\<close> => Truth true
    | \<^Const_>\<open>False\<close> => Truth false
    | \<^Const_>\<open>Not for p\<close> => Like (nth @{thms not_gate}, false, form_of env p)
    | \<^Const_>\<open>conj for p q\<close> => both @{thms conj_gate} true (true, p) (true, q)
    | \<^Const_>\<open>disj for p q\<close> => both @{thms disj_gate} false (false, p) (false, q)
    | \<^Const_>\<open>implies for p q\<close> => both @{thms imp_gate} false (true, p) (false, q)
    | _ =>
        (case try (HOLogic.mk_obj_eq o Conv.rewrs_conv (rules_for t) o Thm.cterm_of ctxt) t of
          NONE => Leaf (Envir.beta_eta_contract t, NONE)
        | SOME law =>
            if is_quantified (snd (sides law)) then Leaf (Envir.beta_eta_contract t, SOME law)
            else Like (fn i => law RS nth @{thms iff_gate} i, true, form_of env (snd (sides law)))))
  end;

(*A state lists leaves, and disjunctions that have no false side, each with its value and the proof.*)
fun find key = get_first (fn
    (Leaf (other, _), known) => if key aconv other then SOME known else NONE
  | (Both (other, _, _, _, _), known) => if key aconv other then SOME known else NONE
  | _ => NONE);

(*Proofs are made only when they are asked for.*)
fun value _ (Truth b) = SOME (b, fn () => if b then @{thm TrueI} else @{thm not_False_eq_True[THEN eqTrueE]})
  | value state (Leaf (key, _)) = Option.map (apsnd K) (find key state)
  | value state (Like (rule, sign, inner)) = value state inner
      |> Option.map (fn (b, th) => (b = sign, fn () => th () RS rule (if b = sign then 2 else 3)))
  | value state (Both (key, rule, whole, a, b)) =
      (case (has state a, has state b) of
        (SOME (false, th), _) => SOME (not whole, fn () => th () RS rule 2)
      | (_, SOME (false, th)) => SOME (not whole, fn () => th () RS rule 3)
      | (SOME (_, th), SOME (_, th')) => SOME (whole, fn () => rule 6 OF [th (), th' ()])
      | _ => Option.map (apsnd K) (find key state))
and has state (wanted, form) = Option.map (apfst (fn b => b = wanted)) (value state form);

fun clash (b, th) th' = raise Absurd (@{thm notE[where R = False]} OF (if b then [th', th] else [th, th']));

fun assume (Like (rule, sign, inner), (b, th)) state =
      assume (inner, (b = sign, th RS rule (if b then 0 else 1))) state
  | assume (entry as (Both (_, rule, whole, (a, p), (c, q)), (b, th))) state =
      if b <> whole then entry :: state
      else fold assume [(p, (a, th RS rule 0)), (q, (c, th RS rule 1))] state
  | assume (entry as (form, (b, th))) state =
      (case value state form of
        NONE => entry :: state
      | SOME (b', th') => if b = b' then state else clash (b, th) (th' ()));

(*A disjunction with a false side gives the other, for as long as there is one.*)
fun settle state =
  let
    fun step passed [] = passed
      | step passed ((entry as (Both (_, rule, _, a, b), (_, th))) :: rest) =
          let
            val others = passed @ rest;
            fun give i th' (wanted, form) = settle (assume (form, (not wanted, rule i OF [th, th' ()])) others);
          in
            (case (has others a, has others b) of
              (SOME (true, th'), _) => give 4 th' b
            | (_, SOME (true, th')) => give 5 th' a
            | _ => step (entry :: passed) rest)
          end
      | step passed (entry :: rest) = step (entry :: passed) rest;
  in step [] state end;

fun adding env facts state =
  settle (fold (fn th => assume (form_of env (HOLogic.dest_Trueprop (Thm.prop_of th)), (true, th))) facts state);

(*The first result of the attempt with a known statement, which is read on points if it is an atom.*)
fun first attempt = get_first (fn
    (Leaf (_, law), (b, th)) =>
      (attempt b (case law of NONE => th | SOME law => nth @{thms iff_gate} (if b then 0 else 1) OF [law, th])
        handle THM _ => NONE)
  | _ => NONE);

fun instance_at values (env as (ctxt, _)) facts goal =
  let
    val denial = Thm.cterm_of ctxt (HOLogic.mk_Trueprop (HOLogic.mk_not (HOLogic.dest_Trueprop goal)));
    fun at b x th = (if b then th else th RS @{thm of_not_exists})
      RS infer_instantiate' ctxt [NONE, SOME (Thm.cterm_of ctxt x)] @{thm spec};
    fun refuted state = state |> first (fn b => fn th => (adding env [fold (at b) values th] state; NONE));
  in
    (refuted (adding env (facts @ [Thm.assume denial]) []) handle Absurd th => SOME th)
    |> Option.map (fn th => Thm.implies_intr denial th COMP @{thm ccontr})
  end;

(*The goal is that of an obtain: the thesis follows if it follows for any such witnesses. Isabelle may list its
  variables as they occur, and drop those that do not; the names give the quantifiers, in order.*)
fun witness names (env as (ctxt, _)) facts goal =
  let
    val (that, thesis) = Logic.dest_implies goal;
    val types = map snd (Logic.strip_params that);
    val xs = map2 (curry Free) (fst (Variable.variant_fixes (map (K "w") types) ctxt)) types;
    val named = map fst (Logic.strip_params that) ~~ xs;
    val spare = fst (Variable.variant_fixes (map (K "idle") names) ctxt);
    fun chosen name idle T = the_default (Free (idle, T)) (AList.lookup (op =) named name);
    val ordered = if null names then map K xs else map2 chosen names spare;
    val [given, absurd] = map (Thm.cterm_of ctxt) [that, HOLogic.dest_Trueprop thesis];
    val step = Drule.forall_elim_list (map (Thm.cterm_of ctxt) xs) (Thm.assume given);
    val body = form_of env (HOLogic.dest_Trueprop (hd (Thm.prems_of step)));
    fun anything th = th RS Thm.instantiate' [] [SOME absurd] @{thm FalseE};
    fun take state _ [] th =
          ((case value (adding env [th] state) body of SOME (true, th') => SOME (th' () RS step) | _ => NONE)
            handle Absurd th' => SOME (anything th'))
      | take state b (of_type :: rest) th =
          let
            val some = if b then th else th RS @{thm of_not_forall};
            val rule = some RS @{thm exE};
            val predicate = snd (dest_comb (HOLogic.dest_Trueprop (Thm.prop_of some)));
            val x = of_type (domain_type (fastype_of predicate));
          in
            if domain_type (fastype_of predicate) <> fastype_of x then NONE
            else
              let val supposed = Thm.cterm_of ctxt (HOLogic.mk_Trueprop (betapply (predicate, x))) in
                take state b rest (Thm.assume supposed) |> Option.map (fn th' =>
                  Thm.forall_intr (Thm.cterm_of ctxt x) (Thm.implies_intr supposed th') COMP rule)
              end
          end;
  in
    (let val state = adding env facts [] in first (fn b => take state b ordered) state end
      handle Absurd th => SOME (anything th))
    |> Option.map (Thm.implies_intr given)
  end;

fun method prove ctxt = METHOD (fn facts => HEADGOAL (SUBGOAL (fn (goal, i) =>
  (case prove (ctxt, readings ctxt) facts goal of
    SOME th => compose_tac ctxt (false, th, 0) i
  | NONE => no_tac))));

end;
