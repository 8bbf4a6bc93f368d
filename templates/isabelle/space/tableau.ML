structure Slanted_Tableau =
struct

(*A formula in negation normal form. Its atoms have the names of their variables.*)
datatype shape = Literal of term | Junction of shape * shape | Binder of string * shape;

fun shape_of (\<^Const_>\<open>conj for p q\<close>) names = names |> shape_of p ||>> shape_of q |>> Junction
  | shape_of (\<^Const_>\<open>disj for p q\<close>) names = names |> shape_of p ||>> shape_of q |>> Junction
  | shape_of (\<^Const_>\<open>All T for P\<close>) (x :: names) = shape_of (betapply (P, Free (x, T))) names |>> curry Binder x
  | shape_of (\<^Const_>\<open>Ex T for P\<close>) (x :: names) = shape_of (betapply (P, Free (x, T))) names |>> curry Binder x
  | shape_of (\<^Const_>\<open>Not for p\<close>) names = (Literal p, names)
  | shape_of p names = (Literal p, names);

fun atoms_of (Literal p) = [p]
  | atoms_of (Junction (p, q)) = atoms_of p @ atoms_of q
  | atoms_of (Binder (_, p)) = atoms_of p;

(*A hypothesis, and whether it comes of denying the goal.*)
type known = {thm: thm, shape: shape, of_goal: bool};

(*Each of `atoms` is a rule whose premises are comparisons. The lists have the oldest first.*)
type branch =
  {atoms: thm list, denials: thm list, universals: known list, disjunctions: known list, witnesses: (string * term) list};

val claim = HOLogic.dest_Trueprop o Thm.concl_of;
fun ends \<^Const_>\<open>less_eq \<^Type>\<open>point _\<close> for x y\<close> = SOME (x, y) | ends _ = NONE;

(*A chain of known comparisons, the last first.*)
fun chain atoms (low, high) =
  let
    val edges = map_filter (fn thm => Option.map (rpair thm) (ends (claim thm))) atoms;
    fun search _ [] = NONE
      | search seen ((x, path) :: rest) =
          if x aconv high then SOME path
          else if member (op aconv) seen x then search seen rest
          else search (x :: seen)
            (rest @ map_filter (fn ((y, z), thm) => if x aconv y then SOME (z, thm :: path) else NONE) edges);
  in search [] [(low, [])] end;

fun along [] = @{thm order_refl}
  | along (last :: path) = fold (fn first => fn rest => @{thm order_trans} OF [first, rest]) path last;

(*A rule and the chains for its premises, which give the atom.*)
fun recall ctxt atoms p =
  (case ends p of
    SOME points => Option.map (fn path => (asm_rl, [path])) (chain atoms points)
  | NONE => atoms |> get_first (fn rule =>
      if not (Term.could_unify (claim rule, p)) then NONE
      else try (Pattern.match (Proof_Context.theory_of ctxt) (claim rule, p)) (Vartab.empty, Vartab.empty)
        |> Option.mapPartial (fn env =>
          let
            val paths = Thm.prems_of rule |> map (Envir.subst_term env #> HOLogic.dest_Trueprop #> ends
              #> Option.mapPartial (chain atoms));
          in if forall is_some paths then SOME (rule, map the paths) else NONE end)));

(*Whether the literals of the branch give the formula that truth value.*)
fun settles ctxt (branch as {atoms, denials, ...}: branch) value p =
  (case p of
    \<^Const_>\<open>conj for p q\<close> => (if value then forall else exists) (settles ctxt branch value) [p, q]
  | \<^Const_>\<open>disj for p q\<close> => (if value then exists else forall) (settles ctxt branch value) [p, q]
  | \<^Const_>\<open>Not for p\<close> => settles ctxt branch (not value) p
  | \<^Const_>\<open>True\<close> => value
  | \<^Const_>\<open>False\<close> => not value
  | _ => if value then is_some (recall ctxt atoms p)
      else exists (fn denial => claim denial aconv HOLogic.mk_not p) denials);

(*The disjunction to split: one that does not branch, or else the counterpart of what was assumed last.*)
fun next_split ctxt (branch: branch) (latest: known) =
  let
    val near = Termtab.make_set (atoms_of (#shape latest));
    fun rank {thm, shape, of_goal} =
      let val atoms = atoms_of shape in
        (if exists (settles ctxt branch false) (snd (strip_comb (claim thm))) then 0 else 1000) +
        (if of_goal = #of_goal latest then 200 else 0) +
        100 * length (filter_out (Termtab.defined near) atoms) div length atoms
      end;
  in
    (case filter_out (settles ctxt branch true o claim o #thm) (#disjunctions branch) of
      [] => error "The tableau has an open branch"
    | all => map (`rank) (rev all) |> sort (int_ord o apply2 fst) |> map snd |> (fn best => (hd best, tl best)))
  end;

fun refute ctxt points given =
  let
    fun rules name = Named_Theorems.get ctxt name
      |> map_filter (fn rule =>
        (case Thm.prems_of rule of
          \<^Const_>\<open>Trueprop for \<^Const_>\<open>has_points _ for _\<close>\<close> :: _ => try (op RS) (points, rule)
        | _ => SOME rule));
    val comparisons = map mk_meta_eq (rules \<^named_theorems>\<open>point_comparisons\<close>);
    val mirrors = rules \<^named_theorems>\<open>point_mirrors\<close>;
    val compatibility = rules \<^named_theorems>\<open>point_compatibility\<close>;
    val plain = if null comparisons then I else rewrite_rule ctxt comparisons;
    fun consequences thm = filter (fn rule => Term.could_unify (Thm.major_prem_of rule, Thm.prop_of thm))
      #> map_filter (fn rule => try (op RS) (thm, rule));

    fun term_of T witness (Const (star, _) $ t) = Const (star, T --> T) $ term_of T witness t
      | term_of T _ (Const (arbitrary, _)) = Const (arbitrary, T)
      | term_of _ witness _ = witness;
    fun variable_of value = try hd (Term.add_free_names value []);
    (*With the witness of that name, or else with the values that need none.*)
    fun instances ({thm, shape = Binder (x, shape), of_goal}: known) (name, witness) =
      let
        val \<^Const_>\<open>All T for P\<close> = claim thm;
        val values =
          if not (Term.is_dependent (betapply (P, Bound 0))) then if name = NONE then [\<^Const>\<open>undefined T\<close>] else []
          else (if name = SOME x then [witness] else []) @
            map (term_of T witness) (filter (fn value => variable_of value = name) (AList.lookup (op =) given x |> these));
        fun at t = thm RS Thm.instantiate' [SOME (Thm.ctyp_of ctxt T)] [NONE, SOME (Thm.cterm_of ctxt t)] spec;
      in map (fn t => {thm = at t, shape = shape, of_goal = of_goal}) values end;

    fun uses assumed thm = member (op aconv) (Thm.hyps_of thm) (Thm.term_of assumed);

    fun expand latest (branch as {atoms, denials, universals, disjunctions, witnesses}: branch) (known :: pending) =
          let
            val {thm, shape, of_goal} = known;
            fun part shape thm = {thm = thm, shape = shape, of_goal = of_goal};
            fun extended (a, d, u, o', w) new = expand latest
              {atoms = atoms @ a, denials = denials @ d, universals = universals @ u,
                disjunctions = disjunctions @ o', witnesses = witnesses @ w} (new @ pending);
          in
            (case (claim thm, shape) of
              (\<^Const_>\<open>False\<close>, _) => thm
            | (\<^Const_>\<open>conj for _ _\<close>, Junction (p, q)) =>
                expand latest branch (part p (thm RS conjunct1) :: part q (thm RS conjunct2) :: pending)
            | (_, Junction _) => extended ([], [], [], [known], []) []
            | (\<^Const_>\<open>Ex T for _\<close>, Binder (x, body)) =>
                let
                  val rule = thm RS @{thm tableau_rules(3)};
                  val witness = Thm.cterm_of ctxt (Free (":" ^ string_of_int (length witnesses), T));
                  val assumed = Thm.apply (Thm.dest_arg (Thm.cprem_of rule 1)) witness
                    |> Thm.beta_conversion false |> Thm.rhs_of |> Thm.dest_arg1;
                  val absurd = extended ([], [], [], [], [(x, Thm.term_of witness)])
                    (part body (Thm.assume assumed) :: maps (fn all => instances all (SOME x, Thm.term_of witness)) universals);
                in
                  if uses assumed absurd then Thm.implies_elim rule (Thm.forall_intr witness (Thm.implies_intr assumed absurd))
                  else absurd
                end
            | (_, Binder _) =>
                extended ([], [], [known], [], []) (maps (instances known) ((NONE, Term.dummy) :: map (apfst SOME) witnesses))
            | (\<^Const_>\<open>Not for _\<close>, _) => extended ([], [plain thm], [], [], []) []
            | _ =>
                let
                  val atom = plain thm;
                  val moved = if is_some (ends (claim atom)) then map plain (consequences atom mirrors)
                    else consequences atom compatibility;
                in extended (atom :: moved, [], [], [], []) [] end)
          end
      | expand latest (branch as {atoms, denials, universals, witnesses, ...}) [] =
          (case get_first (fn denial => Option.map (pair denial) (recall ctxt atoms (HOLogic.dest_not (claim denial)))) denials of
            SOME (denial, (rule, paths)) => (rule OF map along paths) RS (denial RS @{thm notE[where R = False]})
          | NONE =>
              let
                val ({thm, shape = Junction (p, q), of_goal}, others) = next_split ctxt branch latest;
                val rule = thm RS @{thm tableau_rules(2)};
                val rest = {atoms = atoms, denials = denials, universals = universals, disjunctions = others, witnesses = witnesses};
                (*A case that is refuted without its assumption spares the other.*)
                fun cases [] rule = rule
                  | cases (shape :: later) rule =
                      let
                        val assumed = Thm.dest_arg1 (Thm.cprem_of rule 1);
                        val known = {thm = Thm.assume assumed, shape = shape, of_goal = of_goal};
                        val absurd = expand known rest [known];
                      in
                        if uses assumed absurd then cases later (Thm.implies_elim rule (Thm.implies_intr assumed absurd))
                        else absurd
                      end;
              in cases [p, q] rule end);
  in
    fn (hypothesis, denial) =>
      expand hypothesis {atoms = [], denials = [], universals = [], disjunctions = [], witnesses = []} [denial, hypothesis]
  end;

val normal_form = map mk_meta_eq
  @{thms not_not de_Morgan_conj de_Morgan_disj imp_conv_disj not_all not_ex not_True_eq_False not_False_eq_True};

fun equivalence_conv ctxt points names (forwards, backwards) goal =
  let
    val rule = Thm.instantiate' [] [SOME (Thm.dest_arg1 goal), SOME (Thm.dest_arg goal)] @{thm tableau_rules(1)};
    val left = fold_aterms (fn Const (c, _) => if c = \<^const_name>\<open>All\<close> orelse c = \<^const_name>\<open>Ex\<close> then Integer.add 1 else I | _ => I)
      (Thm.term_of (Thm.dest_arg1 goal)) 0;
    fun direction (given, names) rule =
      let
        val (assumed, denied) = Thm.cprem_of rule 1 |> Thm.dest_implies ||> Thm.dest_arg1;
        fun known of_goal names formula =
          let val thm = rewrite_rule ctxt normal_form (Thm.assume formula)
          in {thm = thm, shape = fst (shape_of (claim thm) names), of_goal = of_goal} end;
        val absurd = refute ctxt points (AList.group (op =) given) (known false (fst names) assumed, known true (snd names) denied);
      in Thm.implies_elim rule (Drule.implies_intr_list [assumed, denied] absurd) end;
  in rule |> direction (forwards, chop left names) |> direction (backwards, swap (chop left names)) end;

val given = Scan.optional (Scan.lift (Args.$$$ "(") |--
  Parse.enum' "," (Scan.lift (Args.name --| Args.$$$ "=") -- Args.term) --| Scan.lift (Args.$$$ ")")) [];

val method : (Proof.context -> Proof.method) context_parser =
  Attrib.thm -- Scan.lift (Scan.repeat Args.name) -- (given -- given) >> (fn ((points, names), given) => fn ctxt =>
    SIMPLE_METHOD' (CONVERSION (Conv.params_conv ~1 (fn ctxt => HOLogic.Trueprop_conv (equivalence_conv ctxt points names given)) ctxt)
      THEN' resolve_tac ctxt @{thms TrueI}));

end
