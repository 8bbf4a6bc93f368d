section \<open>Worlds\<close>

text \<open>
  A world is the set of its true atoms, and cases are answered in the algebra of all sets of worlds. Each
  rule below has one side condition. On given lists it unfolds to a formula of propositional logic, about
  at most two unknown worlds.
\<close>

definition atom :: "int \<Rightarrow> int set set"
  where "atom i = {w. i \<in> w}"

lemma in_atom: "w \<in> atom i \<longleftrightarrow> i \<in> w"
  by (simp add: atom_def)

lemma all_nil: "list_all P []"
  and all_cons: "P a \<Longrightarrow> list_all P l \<Longrightarrow> list_all P (a # l)"
  by simp_all

lemma all_pair: "P a b \<Longrightarrow> list_all (case_prod P) l \<Longrightarrow> list_all (case_prod P) ((a, b) # l)"
  by simp

definition chosen :: "(int \<times> 'a \<times> 'a) list \<Rightarrow> int list \<Rightarrow> ('a \<times> 'a) list"
  where "chosen pairs S = map snd (filter (\<lambda>q. fst q \<in> set S) pairs)"

definition kept :: "(int \<times> 'a \<times> 'a) list \<Rightarrow> int list \<Rightarrow> ('a \<times> 'a) list"
  where "kept pairs D = map snd (filter (\<lambda>q. fst q \<notin> set D) pairs)"

definition choices :: "'a code \<Rightarrow> int list \<Rightarrow> ('a \<times> 'a) list list"
  where "choices C D = kept (norms C) D # map (\<lambda>q. q # kept (norms C) D) (kept (permits C) D)"

lemma set_chosen: "set (chosen pairs S) = among pairs (set S)"
  and set_kept: "set (kept pairs D) = among pairs (- set D)"
  by (force simp: chosen_def kept_def among_def)+

lemma among_mono: "F \<subseteq> G \<Longrightarrow> among pairs F \<subseteq> among pairs G"
  and among_append: "among (pairs @ more) F = among pairs F \<union> among more F"
  by (auto simp: among_def)

lemma variants_mono:
  assumes "N \<in> variants C F" and "F \<subseteq> G"
  shows "\<exists>M\<in>variants C G. N \<subseteq> M"
  using assms(1) among_mono[OF assms(2), of "norms C"] among_mono[OF assms(2), of "permits C"]
  unfolding variants_def by blast

lemma in_choices:
  assumes "N \<in> variants C F" and "F \<subseteq> - set D"
  shows "\<exists>l\<in>set (choices C D). N \<subseteq> set l"
  using variants_mono[OF assms] by (simp add: variants_def choices_def set_kept)

lemma allows_mono: "allows C F a x \<Longrightarrow> F \<subseteq> G \<Longrightarrow> allows C G a x"
  unfolding allows_def by (meson derives_mono variants_mono)

section \<open>Derivations\<close>

definition follows :: "int set set code \<Rightarrow> int list \<Rightarrow> int set set \<Rightarrow> int set set \<Rightarrow> bool"
  where "follows C S a x \<longleftrightarrow> derives (logic C) (facts C) (among (norms C @ permits C) (set S)) a x"

lemma by_SI: "follows C S b x \<Longrightarrow> (\<And>w. w \<in> facts C \<longrightarrow> w \<in> a \<longrightarrow> w \<in> b) \<Longrightarrow> follows C S a x"
  unfolding follows_def by (erule derives.SI) blast

lemma by_WO: "follows C S a x \<Longrightarrow> (\<And>w. w \<in> facts C \<longrightarrow> w \<in> x \<longrightarrow> w \<in> y) \<Longrightarrow> follows C S a y"
  unfolding follows_def by (erule derives.WO) blast

lemma by_TOP: "True \<Longrightarrow> follows C S \<top> \<top>"
  and by_BOT: "has_BOT (logic C) \<Longrightarrow> follows C S \<bottom> \<bottom>"
  and by_ID: "has_ID (logic C) \<Longrightarrow> follows C S a a"
  and by_AND: "follows C S a x \<Longrightarrow> follows C S a y \<Longrightarrow> True \<Longrightarrow> follows C S a (x \<sqinter> y)"
  and by_OR: "follows C S a x \<Longrightarrow> follows C S b x \<Longrightarrow> has_OR (logic C) \<Longrightarrow> follows C S (a \<squnion> b) x"
  and by_CT: "follows C S a x \<Longrightarrow> follows C S (a \<sqinter> x) y \<Longrightarrow> has_CT (logic C) \<Longrightarrow> follows C S a y"
  unfolding follows_def by (blast intro: derives.TOP derives.BOT derives.ID derives.AND derives.OR derives.CT)+

lemma by_norm:
  assumes "\<And>w. witness \<in> set S \<and> (case chosen (norms C @ permits C) [witness] of
    p # _ \<Rightarrow> (w \<in> a \<longrightarrow> w \<in> fst p) \<and> (w \<in> snd p \<longrightarrow> w \<in> x) | [] \<Rightarrow> False)"
  shows "follows C S a x"
proof (cases "chosen (norms C @ permits C) [witness]")
  case (Cons p rest)
  then have "p \<in> among (norms C @ permits C) (set S)"
    using assms set_chosen[of "norms C @ permits C" "[witness]"] by (auto simp: among_def)
  then have "follows C S (fst p) (snd p)"
    by (simp add: follows_def derives.norm)
  then show ?thesis
    by (rule by_WO[OF by_SI]) (use assms Cons in auto)
qed (use assms in simp)

text \<open>\<open>S\<close> has at most so many permits, and is among the members but for \<open>D\<close>.\<close>

definition sparing :: "'a code \<Rightarrow> int list \<Rightarrow> nat \<Rightarrow> bool"
  where "sparing C S most \<longleftrightarrow> length (chosen (permits C) S) \<le> most"

definition within :: "'a code \<Rightarrow> int list \<Rightarrow> int list \<Rightarrow> bool"
  where "within C S D \<longleftrightarrow> list_all (\<lambda>n. n \<in> set (members C) \<and> n \<notin> set D) S"

lemma within_subset: "within C S D \<Longrightarrow> set S \<subseteq> without C D"
  by (auto simp: within_def without_def list_all_iff)

lemma sparing_variant: "sparing C S 1 \<Longrightarrow> among (norms C @ permits C) (set S) \<in> variants C (set S)"
  unfolding sparing_def variants_def among_append set_chosen[of "permits C", symmetric]
  by (cases "chosen (permits C) S") simp_all

lemma follows_allows: "follows C S a x \<Longrightarrow> sparing C S 1 \<Longrightarrow> set S \<subseteq> F \<Longrightarrow> allows C F a x"
  by (rule allows_mono[of C "set S"]) (use sparing_variant in \<open>unfold follows_def allows_def, blast+\<close>)

lemma follows_gives: "follows C S a x \<Longrightarrow> sparing C S 0 \<Longrightarrow> set S \<subseteq> F \<Longrightarrow> gives C F a x"
  unfolding follows_def gives_def sparing_def
  by (erule derives_mono) (use set_chosen[of "permits C" S] in \<open>simp add: among_append among_mono\<close>)

section \<open>Refutations\<close>

text \<open>
  Input worlds and an output world respect a pair unless its body is true in all the former, and its head
  false in the latter or, with CT, in any. The pairs that suitable worlds respect are closed under the rules.
\<close>

definition respects' :: "logic \<Rightarrow> int set list \<Rightarrow> int set \<Rightarrow> int set set \<times> int set set \<Rightarrow> bool"
  where "respects' L vs w p \<longleftrightarrow>
    list_all (\<lambda>v. v \<in> fst p) vs \<longrightarrow> w \<in> snd p \<and> (if has_CT L then list_all (\<lambda>v. v \<in> snd p) vs else True)"

definition suits :: "int set set code \<Rightarrow> int set list \<Rightarrow> int set \<Rightarrow> bool"
  where "suits C vs w \<longleftrightarrow> w \<in> facts C \<and> list_all (\<lambda>v. v \<in> facts C) vs \<and>
    (has_OR (logic C) \<longrightarrow> length vs \<le> 1) \<and> (has_BOT (logic C) \<longrightarrow> vs \<noteq> [])"

lemma derives_respects:
  assumes "derives (logic C) (facts C) N a x" and "suits C vs w" and "has_ID (logic C) \<longrightarrow> w \<in> set vs"
    and "\<forall>p\<in>N. respects' (logic C) vs w p" and "set vs \<subseteq> a"
  shows "w \<in> x"
proof -
  let ?outputs = "insert w (if has_CT (logic C) then set vs else {})"
  have inside: "set vs \<subseteq> facts C" "?outputs \<subseteq> facts C"
    using assms(2) by (auto simp: suits_def list_all_iff)
  from assms(1,5) have "?outputs \<subseteq> x"
  proof (induction rule: derives.induct)
    case (norm a x)
    then have "respects' (logic C) vs w (a, x)"
      using assms(4) by blast
    then show ?case
      using norm.prems unfolding respects'_def list_all_iff by auto
  next
    case (SI b x a)
    then show ?case
      using inside(1) by blast
  next
    case (WO a x y)
    then show ?case
      using inside(2) by (meson le_infI order_trans)
  next
    case (OR a x b)
    then have "set vs \<subseteq> a \<or> set vs \<subseteq> b"
      using assms(2) by (cases vs) (auto simp: suits_def)
    then show ?case
      using OR.IH by blast
  qed (use assms(2,3) in \<open>auto simp: suits_def\<close>)
  then show ?thesis
    by simp
qed

text \<open>With ID, the output world is an input world too.\<close>

definition inputs :: "'a code \<Rightarrow> int list list \<Rightarrow> int set \<Rightarrow> int set list"
  where "inputs C vs w = (if has_ID (logic C) then w # map set vs else map set vs)"

definition escapes :: "int set set code \<Rightarrow> int list \<Rightarrow> int set set \<Rightarrow> int list list \<Rightarrow> int set \<Rightarrow> bool"
  where "escapes C D a vs w \<longleftrightarrow> suits C (inputs C vs w) w \<and> list_all (\<lambda>v. v \<in> a) (inputs C vs w) \<and>
    list_all (respects' (logic C) (inputs C vs w) w) (kept (norms C) D)"

lemma escapes_in:
  assumes "escapes C D a vs w" and "derives (logic C) (facts C) N a x"
    and "\<forall>p\<in>N. respects' (logic C) (inputs C vs w) w p \<or> p \<in> set (kept (norms C) D)"
  shows "w \<in> x"
proof (rule derives_respects[OF assms(2), of "inputs C vs w"])
  show "has_ID (logic C) \<longrightarrow> w \<in> set (inputs C vs w)"
    by (simp add: inputs_def)
qed (use assms(1,3) in \<open>unfold escapes_def list_all_iff, blast+\<close>)

text \<open>Each counter refutes the pair for the norms, and one does for each permit.\<close>

definition refuted ::
    "int set set code \<Rightarrow> int list \<Rightarrow> int set set \<Rightarrow> int set set \<Rightarrow> (int list list \<times> int list) list \<Rightarrow> bool"
  where "refuted C D a x counters \<longleftrightarrow> counters \<noteq> [] \<and>
    list_all (\<lambda>e. escapes C D a (fst e) (set (snd e)) \<and> set (snd e) \<notin> x) counters \<and>
    list_all (\<lambda>p. list_ex (\<lambda>e. respects' (logic C) (inputs C (fst e) (set (snd e))) (set (snd e)) p) counters)
      (kept (permits C) D)"

lemma refuted_not_allows:
  assumes "refuted C D a x counters" and "F \<subseteq> - set D"
  shows "\<not> allows C F a x"
proof
  assume "allows C F a x"
  then obtain N where N: "N \<in> variants C (- set D)" and derived: "derives (logic C) (facts C) N a x"
    using allows_mono[OF _ assms(2)] unfolding allows_def by blast
  have "\<exists>e\<in>set counters. \<forall>p\<in>N.
    respects' (logic C) (inputs C (fst e) (set (snd e))) (set (snd e)) p \<or> p \<in> set (kept (norms C) D)"
    using N assms(1) hd_in_set[of counters] unfolding refuted_def variants_def list_all_iff list_ex_iff set_kept by blast
  then show False
    using assms(1) escapes_in[OF _ derived] unfolding refuted_def list_all_iff by blast
qed

section \<open>Families\<close>

lemma by_consistent:
  assumes "case constraint K of None \<Rightarrow> True | Some c \<Rightarrow> refuted (code K)
    (D @ filter (\<lambda>n. n \<notin> set (members (code K))) (map fst (permits (code K)))) (given K) (- c) witness"
  shows "consistent K (without (code K) D)"
  unfolding consistent_def
  by (intro allI impI, rule refuted_not_allows, use assms in simp) (auto simp: without_def)

definition clash :: "int set set question \<Rightarrow> int list \<Rightarrow> bool"
  where "clash K S \<longleftrightarrow> \<not> consistent K (set S)"

lemma by_clash:
  assumes "follows (code K) S (given K) x"
    and "\<And>w. sparing (code K) S 1 \<and>
      (case constraint K of None \<Rightarrow> False | Some c \<Rightarrow> w \<in> facts (code K) \<longrightarrow> w \<in> x \<longrightarrow> w \<in> - c)"
  shows "clash K S"
proof (cases "constraint K")
  case (Some c)
  have "allows (code K) (set S) (given K) (- c)"
    by (rule follows_allows[OF by_WO[OF assms(1)]]) (use assms(2) Some in auto)
  then show ?thesis
    using Some by (simp add: clash_def consistent_def)
qed (use assms(2) in simp)

lemma by_yields:
  assumes "follows (code K) S (given K) t"
    and "\<And>w. sparing (code K) S 0 \<and> within (code K) S D \<and>
      (w \<in> facts (code K) \<longrightarrow> w \<in> t \<longrightarrow> list_ex (\<lambda>vs. escapes (code K) D (given K) vs w) witness)"
  shows "yields K (without (code K) D) t"
proof -
  have "among (norms (code K)) (without (code K) D) \<subseteq> set (kept (norms (code K)) D)"
    unfolding set_kept by (rule among_mono) (auto simp: without_def)
  then have "w \<in> x" if "gives (code K) (without (code K) D) (given K) x" and "w \<in> facts (code K) \<sqinter> t" for x w
    using that(2) assms(2)[of w] escapes_in[OF _ that(1)[unfolded gives_def]] unfolding list_ex_iff by blast
  moreover have "gives (code K) (without (code K) D) (given K) t"
    using assms follows_gives within_subset by meson
  ultimately show ?thesis
    unfolding yields_def gives_def by (blast intro: derives.WO)
qed

text \<open>The comparison of the sets that leave out \<open>D\<close> and \<open>E\<close>.\<close>

definition no_worse :: "'a code \<Rightarrow> int list \<Rightarrow> int list \<Rightarrow> bool"
  where "no_worse C D E \<longleftrightarrow> list_all (\<lambda>n. list_ex (\<lambda>m. (m, n) \<in> set (ranking C)) (filter (\<lambda>m. m \<notin> set D) E))
    (filter (\<lambda>n. n \<notin> set E) D)"

lemma no_worse_iff:
  "set D \<subseteq> set (members C) \<Longrightarrow> set E \<subseteq> set (members C) \<Longrightarrow> as_good C (without C D) (without C E) = no_worse C D E"
  unfolding no_worse_def as_good_def without_def list_all_iff list_ex_iff set_filter by blast

lemma maximal_iff:
  assumes each: "\<forall>D\<in>set sets. consistent K (without (code K) D) \<and> set D \<subseteq> set (members (code K))"
    and apart: "\<forall>D\<in>set sets. \<forall>E\<in>set sets. set E \<subseteq> set D \<longrightarrow> set D \<subseteq> set E"
    and cover: "\<And>G. consistent K G \<Longrightarrow> \<exists>D\<in>set sets. \<forall>n\<in>set D. n \<notin> G"
  shows "maximal K F \<longleftrightarrow> (\<exists>D\<in>set sets. F = without (code K) D)"
proof
  assume F: "maximal K F"
  then obtain D where D: "D \<in> set sets" and "\<forall>n\<in>set D. n \<notin> F"
    using cover[of F] unfolding maximal_def by meson
  then have "F \<subseteq> without (code K) D"
    using F[unfolded maximal_def, THEN conjunct1] unfolding without_def by blast
  then show "\<exists>D\<in>set sets. F = without (code K) D"
    using D F each unfolding maximal_def without_def by (metis Diff_subset)
next
  assume "\<exists>D\<in>set sets. F = without (code K) D"
  then obtain D where D: "D \<in> set sets" and F: "F = without (code K) D" ..
  have "G = F" if G: "G \<subseteq> set (members (code K))" "consistent K G" "F \<subseteq> G" for G
  proof -
    obtain E where E: "E \<in> set sets" and out: "\<forall>n\<in>set E. n \<notin> G"
      using cover[OF G(2)] ..
    then have "set E \<subseteq> set D"
      using each G(3) unfolding F without_def by blast
    then have "set D \<subseteq> set E"
      using apart D E by blast
    then show ?thesis
      using out G(1,3) unfolding F without_def by blast
  qed
  then show "maximal K F"
    using each D unfolding maximal_def F without_def by blast
qed

lemma by_families:
  assumes "list_all (\<lambda>D. consistent K (without (code K) D)) sets" and "list_all (clash K) clashes"
    and "list_all (\<lambda>(D, t). yields K (without (code K) D) t) found"
    and "\<And>F. list_all (\<lambda>D. list_all (\<lambda>n. n \<in> set (members (code K))) D \<and>
        list_all (\<lambda>E. list_all (\<lambda>n. n \<in> set D) E \<longrightarrow> list_all (\<lambda>n. n \<in> set E) D) sets) sets \<and>
      (list_all (list_ex (\<lambda>n. n \<notin> F)) clashes \<longrightarrow> list_ex (list_all (\<lambda>n. n \<notin> F)) sets) \<and>
      filter (\<lambda>D. list_all (\<lambda>E. no_worse (code K) E D \<longrightarrow> no_worse (code K) D E) sets) sets = map fst found"
  shows "families K found"
proof -
  note side = assms(4)[unfolded list_all_iff list_ex_iff]
  have inside: "set D \<subseteq> set (members (code K))" if "D \<in> set sets" for D
    using side[THEN conjunct1] that by blast
  have maximal: "maximal K F \<longleftrightarrow> (\<exists>D\<in>set sets. F = without (code K) D)" for F
  proof (rule maximal_iff)
    fix G assume "consistent K G"
    then have "\<not> set S \<subseteq> G" if "S \<in> set clashes" for S
      using assms(2) that unfolding list_all_iff clash_def consistent_def by (meson allows_mono)
    then show "\<exists>D\<in>set sets. \<forall>n\<in>set D. n \<notin> G"
      using side[of G, THEN conjunct2, THEN conjunct1] by blast
  next
    show "\<forall>D\<in>set sets. consistent K (without (code K) D) \<and> set D \<subseteq> set (members (code K))"
      using assms(1) inside unfolding list_all_iff by blast
    show "\<forall>D\<in>set sets. \<forall>E\<in>set sets. set E \<subseteq> set D \<longrightarrow> set D \<subseteq> set E"
      using side[THEN conjunct1] unfolding subset_eq by meson
  qed
  have "preferred K F \<longleftrightarrow> (\<exists>D\<in>set sets. F = without (code K) D \<and> (\<forall>E\<in>set sets.
    as_good (code K) (without (code K) E) (without (code K) D) \<longrightarrow>
    as_good (code K) (without (code K) D) (without (code K) E)))" for F
    unfolding preferred_def maximal by blast
  then have "preferred K F \<longleftrightarrow> (\<exists>D\<in>set sets. F = without (code K) D \<and>
    (\<forall>E\<in>set sets. no_worse (code K) E D \<longrightarrow> no_worse (code K) D E))" for F
    by (simp only: no_worse_iff inside cong: bex_cong ball_cong)
  then have "preferred K F \<longleftrightarrow> (\<exists>D\<in>set (map fst found). F = without (code K) D)" for F
    unfolding side[THEN conjunct2, THEN conjunct2, symmetric] by auto
  then show ?thesis
    using assms(3) by (simp add: families_def list_all_iff split_beta)
qed

section \<open>Verdicts\<close>

lemma every_family:
  "families K found \<Longrightarrow> (\<forall>F. preferred K F \<longrightarrow> P F) \<longleftrightarrow> (\<forall>f\<in>set found. P (without (code K) (fst f)))"
  unfolding families_def by (drule conjunct1) auto

lemma obligatory_iff: "families K found \<Longrightarrow> obligatory K x \<longleftrightarrow> (\<forall>f\<in>set found. facts (code K) \<sqinter> snd f \<le> x)"
  and credulous_iff: "families K found \<Longrightarrow> credulous K x \<longleftrightarrow> (\<exists>f\<in>set found. facts (code K) \<sqinter> snd f \<le> x)"
  unfolding families_def obligatory_def credulous_def yields_def by metis+

context
  fixes K :: "int set set question" and found
  assumes found: "families K found"
begin

lemma by_obligatory:
  "(\<And>w. w \<in> facts (code K) \<longrightarrow> list_all (\<lambda>f. w \<in> snd f \<longrightarrow> w \<in> x) found) \<Longrightarrow> obligatory K x"
  unfolding obligatory_iff[OF found] list_all_iff by blast

lemma by_not_obligatory:
  "list_ex (\<lambda>f. set witness \<in> facts (code K) \<sqinter> snd f) found \<and> set witness \<notin> x \<Longrightarrow> \<not> obligatory K x"
  unfolding obligatory_iff[OF found] list_ex_iff by blast

lemma by_sceptical:
  "obligatory K t \<Longrightarrow> (\<And>w. w \<in> facts (code K) \<sqinter> t \<longrightarrow> list_ex (\<lambda>f. w \<in> snd f) found) \<Longrightarrow> sceptical K t"
  unfolding sceptical_def obligatory_iff[OF found] list_ex_iff by blast

lemma by_credulous:
  assumes "\<And>w. case map_of found witness of None \<Rightarrow> False | Some t \<Rightarrow> w \<in> facts (code K) \<sqinter> t \<longrightarrow> w \<in> x"
  shows "credulous K x"
proof (cases "map_of found witness")
  case (Some t)
  then have "facts (code K) \<sqinter> snd (witness, t) \<le> x"
    using assms by auto
  then show ?thesis
    unfolding credulous_iff[OF found] using map_of_SomeD[OF Some] ..
qed (use assms in simp)

lemma by_not_credulous:
  "list_all (\<lambda>f. list_ex (\<lambda>w. set w \<in> facts (code K) \<sqinter> snd f \<and> set w \<notin> x) witness) found \<Longrightarrow> \<not> credulous K x"
  unfolding credulous_iff[OF found] list_all_iff list_ex_iff by blast

lemma by_statically_in_each:
  assumes "list_all (\<lambda>S. follows (code K) S (given K) x) sets"
    and "exceptions (code K) \<and> list_all (\<lambda>f. list_ex (\<lambda>S. sparing (code K) S 1 \<and> within (code K) S (fst f)) sets) found"
  shows "statically K x"
  using assms unfolding statically_def every_family[OF found] list_all_iff list_ex_iff
  by (meson follows_allows within_subset)

lemma by_not_statically_in_one:
  assumes "exceptions (code K) \<and> fst witness \<in> set (map fst found) \<and>
    refuted (code K) (fst witness) (given K) x (snd witness)"
  shows "\<not> statically K x"
proof -
  have "\<not> allows (code K) (without (code K) (fst witness)) (given K) x"
    by (rule refuted_not_allows[of _ "fst witness" _ _ "snd witness"]) (use assms in \<open>auto simp: without_def\<close>)
  then show ?thesis
    using assms unfolding statically_def every_family[OF found] by force
qed

lemma by_prospect:
  assumes "\<And>w. case witness of (S, v, u) \<Rightarrow>
    exceptions (code K) \<and> sparing (code K) S 1 \<and> list_all (\<lambda>f. within (code K) S (fst f)) found \<and>
    set v \<in> facts (code K) \<sqinter> given K \<and> set u \<in> facts (code K) \<and>
    list_all (\<lambda>p. set v \<in> fst p \<and> set u \<in> snd p) (chosen (norms (code K) @ permits (code K)) S) \<and>
    (w \<in> facts (code K) \<longrightarrow> list_all (\<lambda>p. w \<in> snd p) (chosen (norms (code K) @ permits (code K)) S) \<longrightarrow> w \<in> x)"
  shows "dynamically K x"
proof (cases witness)
  case (fields S v u)
  note side = assms[unfolded fields prod.case list_all_iff set_chosen]
  have "prospect (facts (code K)) (among (norms (code K) @ permits (code K)) (set S)) (given K) x"
    unfolding prospect_def by (rule exI[of _ "{set v}"], rule exI[of _ "{set u}"], intro conjI) (use side in blast)+
  moreover have "\<forall>F. preferred K F \<longrightarrow> set S \<subseteq> F"
    unfolding every_family[OF found] using side within_subset by meson
  ultimately show ?thesis
    unfolding dynamically_def using side sparing_variant by meson
qed

lemma by_no_prospect:
  assumes "\<not> statically K x"
    and "\<And>v u. exceptions (code K) \<and> (v \<in> facts (code K) \<sqinter> given K \<longrightarrow> u \<in> facts (code K) \<sqinter> x \<longrightarrow>
      list_all (\<lambda>pairs. list_ex (\<lambda>w. set w \<in> facts (code K) - x \<and>
        list_all (\<lambda>p. v \<in> fst p \<longrightarrow> u \<in> snd p \<longrightarrow> set w \<in> snd p) pairs) witness)
      (choices (code K) (concat (map fst found))))"
  shows "\<not> dynamically K x"
proof
  assume "dynamically K x"
  then obtain S N where common: "\<forall>f\<in>set found. S \<subseteq> without (code K) (fst f)" and N: "N \<in> variants (code K) S"
    and "prospect (facts (code K)) N (given K) x"
    using assms(1) assms(2)[THEN conjunct1] unfolding dynamically_def every_family[OF found] by auto
  then obtain c t where "facts (code K) \<sqinter> (given K \<sqinter> c) \<noteq> \<bottom>" and "facts (code K) \<sqinter> t \<noteq> \<bottom>"
    and each: "\<forall>p\<in>N. c \<le> fst p \<and> t \<le> snd p" and gives: "\<And>y. \<forall>p\<in>N. y \<le> snd p \<Longrightarrow> facts (code K) \<sqinter> y \<le> x"
    unfolding prospect_def by meson
  then obtain v u where v: "v \<in> facts (code K) \<sqinter> given K" "v \<in> c" and u: "u \<in> facts (code K) \<sqinter> x" "u \<in> t"
    using gives[of t] by blast
  have "S \<subseteq> - set (concat (map fst found))"
    using common by (auto simp: without_def)
  then obtain pairs where "pairs \<in> set (choices (code K) (concat (map fst found)))" and "N \<subseteq> set pairs"
    using in_choices[OF N] by blast
  then obtain w where "w \<in> facts (code K) - x" and "\<forall>p\<in>N. v \<in> fst p \<longrightarrow> u \<in> snd p \<longrightarrow> w \<in> snd p"
    using assms(2)[of v u] v(1) u(1) unfolding list_all_iff list_ex_iff by (meson subsetD)
  then show False
    using gives[of "{w}"] each v(2) u(2) by blast
qed

end

lemma by_negatively: "\<not> obligatory K (- x) \<Longrightarrow> True \<Longrightarrow> negatively K x"
  and by_not_negatively: "obligatory K (- x) \<Longrightarrow> True \<Longrightarrow> \<not> negatively K x"
  and by_prospect_here: "statically K x \<Longrightarrow> exceptions (code K) \<Longrightarrow> dynamically K x"
  by (simp_all add: negatively_def dynamically_def)

lemma by_statically:
  "follows (code K) S (given K) x \<Longrightarrow> \<not> exceptions (code K) \<and> sparing (code K) S 1 \<Longrightarrow> statically K x"
  by (simp add: statically_def follows_allows)

lemma by_not_statically:
  "\<not> exceptions (code K) \<and> refuted (code K) [] (given K) x witness \<Longrightarrow> \<not> statically K x"
  using refuted_not_allows[of "code K" "[]" "given K" x witness UNIV] by (simp add: statically_def)

lemma by_dynamically:
  assumes "follows (code K) S c z" and "follows (adding (code K) (n, given K, - x)) T c (- z)"
    and "\<not> exceptions (code K) \<and> sparing (code K) S 1 \<and> sparing (code K) T 0 \<and> set witness \<in> facts (code K) \<sqinter> c"
  shows "dynamically K x"
proof -
  have "gives (adding (code K) (n, given K, - x)) UNIV c (- z)"
    by (rule follows_gives[OF assms(2)]) (use assms(3) in \<open>simp_all add: adding_def sparing_def\<close>)
  then have "derives (logic (code K)) (facts (code K)) (insert (given K, - x) (among (norms (code K)) UNIV)) c (- z)"
    unfolding gives_def adding_def code.sel by (rule derives_mono) (auto simp: among_def)
  moreover have "allows (code K) UNIV c z" and "facts (code K) \<sqinter> c \<noteq> \<bottom>"
    using assms(1,3) follows_allows by blast+
  ultimately show ?thesis
    using assms(3) unfolding dynamically_def protects_def by meson
qed

text \<open>\<open>w\<close> is in the output of the pairs for the one input world \<open>v\<close>.\<close>

definition reaches :: "logic \<Rightarrow> (int set set \<times> int set set) list \<Rightarrow> int set \<Rightarrow> int set \<Rightarrow> bool"
  where "reaches L pairs v w \<longleftrightarrow>
    list_all (respects' L [v] w) pairs \<or> \<not> has_BOT L \<and> list_all (respects' L [] w) pairs"

lemma reaches_in:
  assumes "derives (logic C) (facts C) N c z" and "N \<subseteq> set pairs" and "v \<in> facts C \<sqinter> c"
    and "reaches (logic C) pairs v w" and "w \<in> facts C" and "has_ID (logic C) \<longrightarrow> w = v \<and> has_BOT (logic C)"
  shows "w \<in> z"
  using derives_respects[OF assms(1), of "[v]" w] derives_respects[OF assms(1), of "[]" w] assms(2-)
  unfolding reaches_def suits_def list_all_iff by auto

lemma by_not_dynamically:
  assumes "\<And>v. \<not> exceptions (code K) \<and> (has_ID (logic (code K)) \<longrightarrow> has_BOT (logic (code K))) \<and>
    (v \<in> facts (code K) \<longrightarrow> list_all (\<lambda>pairs.
      list_ex (\<lambda>w. w \<in> facts (code K) \<and> reaches (logic (code K)) pairs v w \<and>
        reaches (logic (code K)) ((given K, - x) # kept (norms (code K)) []) v w)
      (v # (if has_ID (logic (code K)) then [] else map set witness))) (choices (code K) []))"
  shows "\<not> dynamically K x"
proof
  assume "dynamically K x"
  then obtain c z N where "facts (code K) \<sqinter> c \<noteq> \<bottom>" and N: "N \<in> variants (code K) UNIV"
    and allowed: "derives (logic (code K)) (facts (code K)) N c z"
    and forbidden: "derives (logic (code K)) (facts (code K)) (insert (given K, - x) (among (norms (code K)) UNIV)) c (- z)"
    using assms[THEN conjunct1] unfolding dynamically_def protects_def allows_def by auto
  then obtain v where v: "v \<in> facts (code K) \<sqinter> c"
    by blast
  obtain pairs where "pairs \<in> set (choices (code K) [])" and inside: "N \<subseteq> set pairs"
    using in_choices[OF N, of "[]"] by auto
  then obtain w where "w \<in> set (v # (if has_ID (logic (code K)) then [] else map set witness))"
    and w: "w \<in> facts (code K)" "reaches (logic (code K)) pairs v w"
      "reaches (logic (code K)) ((given K, - x) # kept (norms (code K)) []) v w"
    using assms[of v] v unfolding list_all_iff list_ex_iff by blast
  then have own: "has_ID (logic (code K)) \<longrightarrow> w = v \<and> has_BOT (logic (code K))"
    using assms[THEN conjunct2, THEN conjunct1] by auto
  show False
    using reaches_in[OF allowed inside v w(2,1) own] reaches_in[OF forbidden _ v w(3,1) own] by (simp add: set_kept)
qed

lemmas by_worlds = logic.sel code.sel question.sel in_atom himp_def coimp_def chosen_def kept_def choices_def
  members_def adding_def sparing_def within_def respects'_def suits_def inputs_def escapes_def refuted_def
  no_worse_def reaches_def
