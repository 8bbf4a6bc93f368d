structure Slanted =
struct

fun rule ctxt rules = DETERM o resolve_tac ctxt rules;

(*Eliminates the outermost quantifier.*)
fun eliminate_conv ctxt rules kind clause =
  let
    val start = Thm.incr_indexes (Thm.maxidx_of_cterm clause + 1) (nth @{thms eliminatedD} kind);
    val goal = Thm.instantiate (Thm.match (Thm.dest_arg1 (Thm.cprop_of start |> Thm.dest_arg), clause)) start;
  in
    (case SINGLE (REPEAT_DETERM (rule ctxt rules 1)) goal of
      SOME thm => if Thm.no_prems thm then thm else raise CTERM ("no rule applies", [clause])
    | NONE => raise CTERM ("no rule applies", [clause]))
  end;

val expand_conv = fn ct =>
  (case Thm.term_of ct of Abs _ => Conv.all_conv | _ => Conv.rewr_conv @{thm eta_contract_eq[symmetric]}) ct;

(*Moves that go outwards share one descent, and are made on the way back. The outermost comes first.*)
fun run_conv _ _ [] _ clause = Conv.all_conv clause
  | run_conv eliminate n (moves as (kind, k) :: inner) ctxt clause =
      (case Thm.term_of clause of
        \<^Const_>\<open>implies for _ _\<close> => Conv.arg_conv (run_conv eliminate n moves ctxt)
      | \<^Const_>\<open>Not for _\<close> => Conv.arg_conv (run_conv eliminate n moves ctxt)
      | _ =>
          let fun under moves =
            Conv.arg_conv (expand_conv then_conv Conv.abs_conv (run_conv eliminate (n + 1) moves o snd) ctxt)
          in if n = k then under inner then_conv eliminate ctxt kind else under moves end) clause;

fun runs moves = rev (fold (fn move =>
  fn (run as last :: _) :: done => if snd move < snd last then (move :: run) :: done else [move] :: run :: done
   | _ => [[move]]) moves []);

val arrow = Scan.first (map_index (fn (kind, name) => Args.$$$ name >> K kind) ["\<down>", "\<up>", "\<Down>", "\<Up>"]);

fun elimination_between (first, last) ackermann =
  Scan.lift (Scan.repeat (arrow -- Parse.nat))
  >> (fn moves => fn ctxt =>
    let
      val rules =
        first @ @{thms elimination_rules} @ Named_Theorems.get ctxt \<^named_theorems>\<open>limit_rules\<close> @ last;
      fun eliminate ctxt kind = eliminate_conv ctxt rules (if ackermann then kind mod 2 + 2 else kind);
      fun conv ctxt = Conv.every_conv (map (fn run => run_conv eliminate 1 run ctxt) (runs moves));
    in
      SIMPLE_METHOD' (CONVERSION (Conv.params_conv ~1 (HOLogic.Trueprop_conv o Conv.arg1_conv o conv) ctxt)
        THEN' rule ctxt @{thms refl})
    end);

fun elimination ackermann = elimination_between ([], []) ackermann;

(*After each definition, Isabelle extends the theory's grammar by the locale's notation. But the garbage
  collector may take that grammar, and then each extension starts from nothing. To use it brings it back.*)
fun keep_grammar ctxt = ignore (Syntax.read_typ_global (Proof_Context.theory_of ctxt) "prop");

(*Brings both sides to their normal form.*)
fun rewriting rules = Scan.succeed (tap keep_grammar #> (fn ctxt =>
  SIMPLE_METHOD' (rewrite_goal_tac ctxt (map mk_meta_eq (rules ctxt)) THEN' (TRY o rule ctxt @{thms refl}))));

(*Gives the quantifiers these numbers, in reading order.*)
fun label \<^Const_>\<open>All T for P\<close> (n :: ns) = label P ns |>> (fn Q => \<^Const>\<open>all_named T for n Q\<close>)
  | label \<^Const_>\<open>Ex T for P\<close> (n :: ns) = label P ns |>> (fn Q => \<^Const>\<open>ex_named T for n Q\<close>)
  | label (Abs (x, T, body)) ns = label body ns |>> (fn t => Abs (x, T, t))
  | label (t $ u) ns = ns |> label t ||>> label u |>> op $
  | label t ns = (t, ns);

fun label_conv names ctxt goal =
  let
    val number = fn name => HOLogic.mk_number \<^Type>\<open>nat\<close> (find_index (equal name) names);
    val labelled = Thm.cterm_of ctxt (fst (label (Thm.term_of goal) (map number names)));
    val plain = Conv.bottom_rewrs_conv @{thms all_named_def [abs_def] ex_named_def [abs_def]} ctxt
      then_conv Drule.beta_eta_conversion;
  in Thm.transitive (Drule.beta_eta_conversion goal) (Thm.symmetric (plain labelled)) end;

val extensions = @{thms conjE named_exE} @
  map make_elim @{thms notnotD of_not_or of_not_imp of_not_and named_logic};

(*Closes the branch, or extends it, or else splits it at the latest implication.*)
fun tableau_tac ctxt = DETERM (
  eresolve_tac ctxt @{thms FalseE notE[OF _ TrueI]} 1 ORELSE
  (eresolve_tac ctxt @{thms notE} 1 THEN eq_assume_tac 1) ORELSE
  eresolve_tac ctxt extensions 1 ORELSE
  (eresolve_tac ctxt @{thms named_allE} 1 THEN assume_tac ctxt 1) ORELSE
  (Seq.of_list o rev o Seq.list_of o eresolve_tac ctxt @{thms impCE} 1));

val regrouping : (Proof.context -> Proof.method) context_parser =
  Scan.lift (Scan.repeat Args.name) >> (fn names => fn ctxt => SIMPLE_METHOD' (SELECT_GOAL (
    CONVERSION (Conv.params_conv ~1 (label_conv names) ctxt) 1 THEN
    rule ctxt @{thms iffI[OF ccontr ccontr]} 1 THEN REPEAT_DETERM (tableau_tac ctxt))));

end
