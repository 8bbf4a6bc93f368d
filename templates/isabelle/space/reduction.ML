(*Rewrites each inequality, and then those of its result, by the next of the rules. NONE leaves one as it is.*)
fun reduce ct [] = (Thm.reflexive ct, [])
  | reduce ct (rules as next :: later) =
      (case (Thm.term_of ct, next) of
        (\<^Const_>\<open>less_eq _ for _ _\<close>, NONE) => (Thm.reflexive ct, later)
      | (\<^Const_>\<open>less_eq _ for _ _\<close>, SOME rule) =>
          let val step = Conv.rewr_conv rule ct in reduce (Thm.rhs_of step) later |>> Thm.transitive step end
      | (_ $ _, _) => rules |> reduce (Thm.dest_fun ct) ||>> reduce (Thm.dest_arg ct) |>> uncurry Thm.combination
      | (Abs (name, _, _), _) =>
          let val (x, body) = Thm.dest_abs_global ct in reduce body rules |>> Thm.abstract_rule name x end
      | _ => (Thm.reflexive ct, rules));

fun reduction_tac ctxt points rules =
  let
    fun ready rule =
      if Thm.eq_thm_prop (rule, asm_rl) then NONE
      else SOME (mk_meta_eq (if Thm.no_prems rule then rule else points RS rule));
    fun conv ct = fst (reduce ct (map ready rules));
  in CONVERSION (HOLogic.Trueprop_conv (Conv.arg1_conv conv)) THEN' resolve_tac ctxt @{thms refl} end;
