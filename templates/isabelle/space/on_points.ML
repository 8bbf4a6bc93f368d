(*Rewrites each side from the outside in, by the first rule that applies. Some are for another sort.*)
fun on_points_tac ctxt points =
  let
    val rules =
      maps (Named_Theorems.get ctxt)
        [\<^named_theorems>\<open>point_shortcuts\<close>, \<^named_theorems>\<open>point_rules\<close>]
      |> map_filter (fn rule => if Thm.no_prems rule then SOME rule else try (op RS) (points, rule))
      |> map mk_meta_eq;
    fun fits ct rule = Term.could_unify (Thm.term_of (Thm.lhs_of rule), Thm.term_of ct);
    val rewrite = Conv.top_conv (K (Conv.repeat_conv (fn ct => Conv.rewrs_conv (filter (fits ct) rules) ct))) ctxt;
  in CONVERSION rewrite THEN' resolve_tac ctxt @{thms refl} end;
