theory Slanted_Frame
  imports Slanted
begin

text \<open>
  A goal is refuted in the up-sets of a finite partial order. This theory proves once that those are
  an algebra of the base, and that any arrows between the points give lawful relations and operators.
  The method \<open>evaluate\<close> computes each sentence about such an algebra.
\<close>

section \<open>Lists\<close>

primrec every :: "('a \<Rightarrow> bool) \<Rightarrow> 'a list \<Rightarrow> bool"
  where "every P [] = True" | "every P (x # xs) = (P x \<and> every P xs)"

primrec some :: "('a \<Rightarrow> bool) \<Rightarrow> 'a list \<Rightarrow> bool"
  where "some P [] = False" | "some P (x # xs) = (P x \<or> some P xs)"

lemma every_iff: "every P xs \<longleftrightarrow> (\<forall>x\<in>set xs. P x)" and some_iff: "some P xs \<longleftrightarrow> (\<exists>x\<in>set xs. P x)"
  by (induction xs) simp_all

section \<open>Frames\<close>

text \<open>
  A type stands for each frame. Its points are numbers, and its order is given by the pairs of a point
  and one strictly above it.
\<close>

class frame =
  fixes frame_points :: "'a itself \<Rightarrow> nat list"
    and frame_order :: "'a itself \<Rightarrow> (nat \<times> nat) list"
    and frame_star :: "'a itself \<Rightarrow> nat \<Rightarrow> nat"
  assumes is_order: "every (\<lambda>p. some ((=) (fst p)) (frame_points TYPE('a)) \<and> some ((=) (snd p)) (frame_points TYPE('a)) \<and>
    fst p \<noteq> snd p \<and> every (\<lambda>q. snd p = fst q \<longrightarrow> some ((=) (fst p, snd q)) (frame_order TYPE('a))) (frame_order TYPE('a)))
    (frame_order TYPE('a))"

class discrete_frame = frame +
  assumes is_discrete: "frame_order TYPE('a) = []" and no_star: "frame_star TYPE('a) = id"

class involutive_frame = frame +
  assumes is_involution: "every (\<lambda>x. frame_star TYPE('a) (frame_star TYPE('a) x) = x \<and>
      some ((=) (frame_star TYPE('a) x)) (frame_points TYPE('a))) (frame_points TYPE('a))"
    and reverses: "every (\<lambda>p. some ((=) (frame_star TYPE('a) (snd p), frame_star TYPE('a) (fst p))) (frame_order TYPE('a)))
      (frame_order TYPE('a))"

definition below :: "'f::frame itself \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> bool"
  where "below F x y \<longleftrightarrow> (x = y \<and> some ((=) x) (frame_points TYPE('f))) \<or> some ((=) (x, y)) (frame_order TYPE('f))"

lemma below_refl: "x \<in> set (frame_points TYPE('f::frame)) \<Longrightarrow> below TYPE('f) x x"
  by (simp add: below_def some_iff)

lemma below_points:
  assumes "below TYPE('f::frame) x y"
  shows "x \<in> set (frame_points TYPE('f))" and "y \<in> set (frame_points TYPE('f))"
  using assms is_order[where 'a = 'f] by (auto simp: below_def some_iff every_iff)

lemma below_trans: "below TYPE('f::frame) x y \<Longrightarrow> below TYPE('f) y z \<Longrightarrow> below TYPE('f) x z"
proof -
  have "(x, y) \<in> set (frame_order TYPE('f)) \<Longrightarrow> (y, z) \<in> set (frame_order TYPE('f)) \<Longrightarrow> (x, z) \<in> set (frame_order TYPE('f))"
    using is_order[where 'a = 'f] unfolding some_iff every_iff by (metis fst_conv snd_conv)
  then show "below TYPE('f) x y \<Longrightarrow> below TYPE('f) y z \<Longrightarrow> below TYPE('f) x z"
    by (auto simp: below_def some_iff)
qed

section \<open>Up-sets\<close>

typedef (overloaded) 'f upset =
  "{S. S \<subseteq> set (frame_points TYPE('f::frame)) \<and> (\<forall>x\<in>S. \<forall>y. below TYPE('f) x y \<longrightarrow> y \<in> S)}"
  morphisms members as_upset
  by blast

definition has :: "'f::frame upset \<Rightarrow> nat \<Rightarrow> bool"
  where "has a x \<longleftrightarrow> x \<in> members a"

lemma has_points: "has a x \<Longrightarrow> x \<in> set (frame_points TYPE('f))"
  and has_below: "has a x \<Longrightarrow> below TYPE('f) x y \<Longrightarrow> has a y" for a :: "'f::frame upset"
  using members[of a] by (auto simp: has_def)

lemma upset_eq: "a = b \<longleftrightarrow> (\<forall>x. has a x \<longleftrightarrow> has b x)"
  by (simp add: has_def set_eq_iff flip: members_inject)

text \<open>The least up-set with the points of a list, and with those that have a property.\<close>

definition upset :: "nat list \<Rightarrow> 'f::frame upset"
  where "upset xs = as_upset {y. \<exists>x\<in>set xs. below TYPE('f) x y}"

definition such :: "(nat \<Rightarrow> bool) \<Rightarrow> 'f::frame upset"
  where "such P = upset (filter P (frame_points TYPE('f)))"

lemma has_upset: "has (upset xs :: 'f::frame upset) y \<longleftrightarrow> some (\<lambda>x. below TYPE('f) x y) xs"
  unfolding has_def upset_def some_iff
  by (subst as_upset_inverse) (blast intro: below_points below_trans)+

lemma has_such: "has (such P :: 'f::frame upset) y \<longleftrightarrow> (\<exists>x. P x \<and> below TYPE('f) x y)"
  by (auto simp: such_def has_upset some_iff intro: below_points)

lemma has_such_mono:
  assumes "\<And>x y. below TYPE('f::frame) x y \<Longrightarrow> P x \<Longrightarrow> P y"
  shows "has (such P :: 'f upset) y \<longleftrightarrow> y \<in> set (frame_points TYPE('f)) \<and> P y"
  unfolding has_such by (blast intro: assms below_points below_refl)

lemma such_has: "such (has a) = a"
  unfolding upset_eq has_such by (blast intro: has_below below_refl has_points)

instantiation upset :: (frame) "{bounded_lattice, distrib_lattice, uminus, minus}"
begin

definition "a \<le> b \<longleftrightarrow> (\<forall>x. has a x \<longrightarrow> has b x)"
definition "a < b \<longleftrightarrow> a \<le> b \<and> \<not> b \<le> a" for a b :: "'a upset"
definition "\<bottom> = (upset [] :: 'a upset)"
definition "\<top> = (upset (frame_points TYPE('a)) :: 'a upset)"
definition "a \<sqinter> b = (such (\<lambda>x. has a x \<and> has b x) :: 'a upset)" for a b :: "'a upset"
definition "a \<squnion> b = (such (\<lambda>x. has a x \<or> has b x) :: 'a upset)" for a b :: "'a upset"
definition "- a = (such (\<lambda>x. \<not> has a (frame_star TYPE('a) x)) :: 'a upset)" for a :: "'a upset"
definition "a - b = a \<sqinter> - b" for a b :: "'a upset"

lemma has_lattice:
  fixes a b :: "'a upset"
  shows "\<not> has (\<bottom> :: 'a upset) x" and "has (\<top> :: 'a upset) x \<longleftrightarrow> x \<in> set (frame_points TYPE('a))"
    and "has (a \<sqinter> b) x \<longleftrightarrow> has a x \<and> has b x" and "has (a \<squnion> b) x \<longleftrightarrow> has a x \<or> has b x"
  unfolding bot_upset_def top_upset_def inf_upset_def sup_upset_def has_such has_upset some_iff list.set
  by (blast intro: has_below below_refl has_points below_points)+

instance
  by standard (auto simp: less_eq_upset_def less_upset_def upset_eq has_lattice dest: has_points)

end

lemma upset_le: "upset xs \<le> a \<longleftrightarrow> every (\<lambda>x. has a x \<or> \<not> some ((=) x) (frame_points TYPE('f))) xs"
  for a :: "'f::frame upset"
  unfolding less_eq_upset_def has_upset some_iff every_iff by (blast intro: has_below below_refl below_points)

lemma such_le: "such P \<le> a \<longleftrightarrow> (\<forall>x\<in>set (frame_points TYPE('f)). P x \<longrightarrow> has a x)" for a :: "'f::frame upset"
  by (auto simp: such_def upset_le every_iff some_iff)

lemma upset_sup: "upset xs \<squnion> upset ys = upset (xs @ ys)"
  by (auto simp: upset_eq has_lattice has_upset some_iff)

text \<open>The greatest up-set without a point.\<close>

definition avoiding :: "nat \<Rightarrow> 'f::frame upset"
  where "avoiding x = such (\<lambda>y. \<not> below TYPE('f) y x)"

lemma has_avoiding:
  "has (avoiding x :: 'f::frame upset) y \<longleftrightarrow> \<not> below TYPE('f) y x \<and> some ((=) y) (frame_points TYPE('f))"
  unfolding avoiding_def some_iff by (subst has_such_mono) (blast intro: below_trans)+

lemma le_avoiding: "a \<le> avoiding x \<longleftrightarrow> \<not> has a x"
  unfolding less_eq_upset_def has_avoiding some_iff by (blast intro: has_below below_refl has_points)

section \<open>The algebras of the base\<close>

instance upset :: (discrete_frame) boolean_algebra
proof
  fix a b :: "'a upset"
  have outside: "has (- a) x \<longleftrightarrow> x \<in> set (frame_points TYPE('a)) \<and> \<not> has a x" for x
    unfolding uminus_upset_def no_star id_apply by (rule has_such_mono) (simp add: below_def is_discrete)
  show "a \<sqinter> - a = \<bottom>" and "a \<squnion> - a = \<top>"
    unfolding upset_eq has_lattice(2-4) outside using has_lattice(1) has_points[of a] by blast+
  show "a - b = a \<sqinter> - b" by (fact minus_upset_def)
qed

section \<open>Quantifiers\<close>

text \<open>The up-sets that some points generate, each once if no point is below a later one.\<close>

definition extended :: "'f::frame itself \<Rightarrow> nat \<Rightarrow> nat list list \<Rightarrow> nat list list"
  where "extended F x known = known @ map (Cons x) (filter (\<lambda>ys. \<not> has (upset ys :: 'f upset) x) known)"

primrec generated :: "'f::frame itself \<Rightarrow> nat list \<Rightarrow> nat list list"
  where "generated F [] = [[]]" | "generated F (x # xs) = extended F x (generated F xs)"

lemma generated: "\<exists>ys\<in>set (generated TYPE('f::frame) xs). upset ys = (upset (filter P xs) :: 'f upset)"
proof (induction xs)
  case (Cons x xs)
  then obtain ys where ys: "ys \<in> set (generated TYPE('f) xs)" "upset ys = (upset (filter P xs) :: 'f upset)" ..
  have added: "upset (x # zs) = (upset [x] \<squnion> upset zs :: 'f upset)" for zs by (simp add: upset_sup)
  show ?case
  proof (cases "P x \<and> \<not> has (upset ys :: 'f upset) x")
    case True
    with ys show ?thesis
      by (intro bexI[of _ "x # ys"]) (simp_all add: extended_def added[of ys] added[of "filter P xs"])
  next
    case False
    with ys show ?thesis
      by (intro bexI[of _ ys]) (auto simp: extended_def added[of "filter P xs"] sup_absorb2 upset_le)
  qed
qed simp

lemma upset_quantifiers:
  fixes P :: "'f::frame upset \<Rightarrow> bool"
  shows "(\<forall>a. P a) \<longleftrightarrow> every (\<lambda>xs. P (upset xs)) (generated TYPE('f) (frame_points TYPE('f)))"
    and "(\<exists>a. P a) \<longleftrightarrow> some (\<lambda>xs. P (upset xs)) (generated TYPE('f) (frame_points TYPE('f)))"
proof -
  have "\<exists>xs\<in>set (generated TYPE('f) (frame_points TYPE('f))). upset xs = a" for a :: "'f upset"
    using generated[where 'f = 'f, of "frame_points TYPE('f)" "has a"] by (simp only: such_has flip: such_def)
  then show "(\<forall>a. P a) \<longleftrightarrow> every (\<lambda>xs. P (upset xs)) (generated TYPE('f) (frame_points TYPE('f)))"
    and "(\<exists>a. P a) \<longleftrightarrow> some (\<lambda>xs. P (upset xs)) (generated TYPE('f) (frame_points TYPE('f)))"
    unfolding every_iff some_iff by metis+
qed

section \<open>Relations and operators\<close>

definition lacks :: "'f::frame upset \<Rightarrow> nat \<Rightarrow> bool"
  where "lacks a x \<longleftrightarrow> \<not> has a x \<and> some ((=) x) (frame_points TYPE('f))"

lemma lacks_lattice: "\<not> lacks \<top> x" "lacks (a \<sqinter> b) x \<longleftrightarrow> lacks a x \<or> lacks b x"
  by (auto simp: lacks_def has_lattice some_iff)

text \<open>A relation lists each point with the ends of the arrows from it.\<close>

definition subordination_of :: "(nat \<times> nat list) list \<Rightarrow> 'f::frame upset \<Rightarrow> 'f upset \<Rightarrow> bool"
  where "subordination_of arrows a b \<longleftrightarrow> every (\<lambda>e. has a (fst e) \<longrightarrow> upset (snd e) \<le> b) arrows"

definition precontact_of :: "(nat \<times> nat list) list \<Rightarrow> 'f::frame upset \<Rightarrow> 'f upset \<Rightarrow> bool"
  where "precontact_of arrows a b \<longleftrightarrow> some (\<lambda>e. has a (fst e) \<and> some (has b) (snd e)) arrows"

definition dual_precontact_of :: "(nat \<times> nat list) list \<Rightarrow> 'f::frame upset \<Rightarrow> 'f upset \<Rightarrow> bool"
  where "dual_precontact_of arrows a b \<longleftrightarrow> some (\<lambda>e. lacks a (fst e) \<and> some (lacks b) (snd e)) arrows"

lemma subordination_of: "subordination (subordination_of arrows)"
proof
  show "subordination_of arrows a d" if "a \<le> b" and "subordination_of arrows b c" and "c \<le> d" for a b c d :: "'a upset"
    using that unfolding subordination_of_def every_iff less_eq_upset_def by blast
qed (auto simp: subordination_of_def every_iff has_lattice)

lemma precontact_of: "precontact (precontact_of arrows)"
  by standard (auto simp: precontact_of_def some_iff has_lattice)

lemma dual_precontact_of: "dual_precontact (dual_precontact_of arrows)"
  by standard (auto simp: dual_precontact_of_def some_iff lacks_lattice)

lemma single_generator: "Slanted.join_prime (upset [])" "Slanted.join_prime (upset [x])"
  by (auto simp: join_prime_def upset_le has_lattice)

section \<open>The modal operators\<close>

text \<open>A finite algebra is its own canonical extension, so each modal operator has its values in the algebra.\<close>

lemma upset_below: "(\<And>x. x \<in> set xs \<Longrightarrow> embed (upset [x]) \<le> u) \<Longrightarrow> embed (upset xs) \<le> u"
proof (induction xs)
  case Nil
  show ?case by (simp flip: bot_upset_def bot_embed)
next
  case (Cons x xs)
  have "upset (x # xs) = (upset [x] \<squnion> upset xs :: 'a upset)" by (simp add: upset_sup)
  with Cons show ?case by (simp flip: join_embed)
qed

lemma open_upset:
  fixes u :: "'f::frame upset ext"
  assumes "is_open u" and below: "\<And>b. embed b \<le> u \<longleftrightarrow> P b"
  shows "u = embed (such (\<lambda>x. P (upset [x])))"
proof (rule order.antisym[OF open_dense[OF assms(1), rule_format]])
  fix b :: "'f upset" assume "embed b \<le> u"
  then have "P (upset [x])" if "has b x" for x
    unfolding below[symmetric] by (rule order_trans[rotated]) (simp add: embed_le_iff upset_le that)
  then show "embed b \<le> embed (such (\<lambda>x. P (upset [x])))"
    unfolding embed_le_iff less_eq_upset_def has_such by (blast intro: below_refl has_points)
qed (unfold such_def, rule upset_below, simp add: below)

lemma closed_upset:
  fixes u :: "'f::frame upset ext"
  assumes "is_closed u" and above: "\<And>b. u \<le> embed b \<longleftrightarrow> P b"
  shows "u = embed (such (\<lambda>x. \<not> P (avoiding x)))"
proof (rule order.antisym[OF _ closed_dense[OF assms(1), rule_format]])
  have "\<exists>b. u \<le> embed b \<and> (\<forall>x\<in>set xs. P (avoiding x) \<longrightarrow> \<not> has b x)" for xs
  proof (induction xs)
    case Nil
    show ?case by (rule exI[of _ \<top>]) (simp flip: top_embed)
  next
    case (Cons x xs)
    then obtain b where "u \<le> embed b" and "\<forall>x\<in>set xs. P (avoiding x) \<longrightarrow> \<not> has b x" by blast
    then show ?case using le_avoiding[of "avoiding x :: 'f upset" x] above[of "avoiding x"]
      by (intro exI[of _ "if P (avoiding x) then b \<sqinter> avoiding x else b"]) (auto simp: has_lattice simp flip: meet_embed)
  qed
  then obtain b where "u \<le> embed b" and "\<forall>x\<in>set (frame_points TYPE('f)). P (avoiding x) \<longrightarrow> \<not> has b x" by blast
  moreover from this(2) have "embed b \<le> embed (such (\<lambda>x. \<not> P (avoiding x)))"
    unfolding embed_le_iff less_eq_upset_def has_such by (blast intro: below_refl has_points)
  ultimately show "u \<le> embed (such (\<lambda>x. \<not> P (avoiding x)))" by (blast intro: order_trans)
next
  fix b :: "'f upset" assume "u \<le> embed b"
  then have "P (avoiding x)" if "\<not> has b x" for x
    unfolding above[symmetric] by (rule order_trans) (simp add: embed_le_iff le_avoiding that)
  then show "embed (such (\<lambda>x. \<not> P (avoiding x))) \<le> embed b" unfolding embed_le_iff such_le by blast
qed

lemmas dia_upset = closed_upset[OF subordination.dia_closed[OF _ embed_closed] subordination.dia_iff]
  and box_upset = open_upset[OF subordination.box_open[OF _ embed_open] subordination.box_iff]
  and rtri_upset = open_upset[OF precontact.rtri_open[OF _ embed_closed] precontact.rtri_iff]
  and brtri_upset = open_upset[OF precontact.brtri_open[OF _ embed_closed] precontact.brtri_iff]
  and ltri_upset = closed_upset[OF dual_precontact.ltri_closed[OF _ embed_open] dual_precontact.ltri_iff]
  and bltri_upset = closed_upset[OF dual_precontact.bltri_closed[OF _ embed_open] dual_precontact.bltri_iff]

section \<open>Evaluation\<close>

text \<open>Each operation waits until its arguments are lists.\<close>

lemma upset_operations:
  fixes a b :: "'f::frame upset"
  shows "upset xs \<sqinter> upset ys = (such (\<lambda>x. has (upset xs :: 'f upset) x \<and> has (upset ys :: 'f upset) x) :: 'f upset)"
    and "a = b \<longleftrightarrow> a \<le> b \<and> b \<le> a"
  by (fact inf_upset_def order_eq_iff)+

text \<open>The usual equation has the rest of the list twice, and both copies would be evaluated.\<close>

lemma filter_once: "filter P (x # xs) = (if P x then [x] else []) @ filter P xs"
  by simp

lemma truth_tables:
  "\<not> True \<longleftrightarrow> False" "\<not> False \<longleftrightarrow> True" "True \<and> P \<longleftrightarrow> P" "False \<and> P \<longleftrightarrow> False"
  "True \<or> P \<longleftrightarrow> True" "False \<or> P \<longleftrightarrow> P" "(True \<longrightarrow> P) \<longleftrightarrow> P" "(False \<longrightarrow> P) \<longleftrightarrow> True"
  "(True \<longleftrightarrow> P) \<longleftrightarrow> P" "(False \<longleftrightarrow> P) \<longleftrightarrow> \<not> P" "x = x \<longleftrightarrow> True"
  by simp_all

lemmas on_lists = every.simps some.simps filter.simps(1) filter_once append.simps list.map list.sel fst_conv snd_conv prod.inject
  id_apply fun_upd_apply if_True if_False truth_tables
  numeral_eq_iff numeral_eq_one_iff one_eq_numeral_iff num.inject num.distinct

lemmas on_frames = on_lists below_def has_upset lacks_def such_def avoiding_def upset_le upset_sup upset_operations
  upset_quantifiers generated.simps extended_def bot_upset_def top_upset_def uminus_upset_def
  subordination_of_def precontact_of_def dual_precontact_of_def single_generator

ML \<open>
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
\<close>

method_setup evaluate = \<open>Attrib.thms >> (fn rules => SIMPLE_METHOD' o Evaluation.tactic rules)\<close>
  "a sentence about a finite frame, by the rules on_frames and those given"

hide_const (open) every some below members as_upset has such avoiding extended generated lacks

hide_fact (open) has_points

end
