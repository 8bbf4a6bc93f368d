(*Computes a closed sentence by rewrite rules. The simplifier takes more than twice as long over it.*)
structure Evaluation =
struct

fun add rule =
  let
    val equation = Drule.eta_contraction_rule (mk_eq rule);
    val (left, right) = Thm.dest_equals (Drule.strip_imp_concl (Thm.cprop_of equation));
  in Net.insert_term (K false) (Thm.term_of left, (left, Thm.term_of right, equation)) end;

val on_frames = fold add @{thms on_frames} Net.empty;

val is_connective = member (op =) [\<^const_name>\<open>conj\<close>, \<^const_name>\<open>disj\<close>, \<^const_name>\<open>implies\<close>];

fun is_costly (Const (name, _) $ _ $ _) = name = \<^const_name>\<open>has\<close> orelse name = \<^const_name>\<open>generated\<close>
  | is_costly _ = false;

(*Arguments come first, but for the second part of a connective and the body of a function. The shape is
  the right side of the rule that gave the term: its variables need no second look, unless they are formulas.*)
fun conversion rules =
  let
    val known = Unsynchronized.ref Termtab.empty;
    fun parts (f $ x) = (f, x)
      | parts _ = (Term.dummy, Term.dummy);
    fun value (Var (_, T)) ct = if T = HOLogic.boolT then value Term.dummy ct else Conv.all_conv ct
      | value shape ct =
          (case (Thm.term_of ct, parts shape) of
            (Abs _, _) => Conv.all_conv
          | (Const (name, _) $ _ $ _, (f, x)) =>
              Conv.combination_conv (value f) (if is_connective name then Conv.all_conv else value x) then_conv step
          | (_ $ _, (f, x)) => Conv.combination_conv (value f) (value x) then_conv step
          | _ => step) ct
    and step ct =
      (case Thm.term_of ct of
        Abs _ $ _ => (Thm.beta_conversion false then_conv value Term.dummy) ct
      | t =>
          if not (is_costly t) then rewrite ct
          else
            (case Termtab.lookup (! known) t of
              SOME th => th
            | NONE => rewrite ct |> tap (fn th => Unsynchronized.change known (Termtab.update (t, th)))))
    and rewrite ct =
      (case get_first (instance ct) (Net.match_term rules (Thm.term_of ct)) of
        SOME (right, th) => Thm.transitive th (value right (Thm.rhs_of th))
      | NONE => Conv.all_conv ct)
    and instance ct (left, right, equation) =
      let
        val th = Thm.instantiate (Thm.first_order_match (left, ct)) equation;
        fun holds premise = value Term.dummy (Thm.dest_arg premise) RS @{thm eqTrueE[OF meta_eq_to_obj_eq]};
      in SOME (right, Drule.implies_elim_list th (map holds (Thm.cprems_of th))) end
      handle Pattern.MATCH => NONE | THM _ => NONE;
  in HOLogic.Trueprop_conv (Thm.eta_conversion then_conv value Term.dummy) end;

fun tactic rules ctxt =
  let val conv = conversion (fold add rules on_frames) in
    CONVERSION (Conv.prems_conv ~1 conv then_conv Conv.concl_conv ~1 conv)
    THEN' (resolve_tac ctxt @{thms TrueI} ORELSE' eresolve_tac ctxt @{thms FalseE})
  end;

end;
