theory Slanted
  imports Main
begin

text \<open>
  Slanted algebras of spd-algebras: lattices with subordination, precontact and dual precontact
  relations. A relation gives modal operators that map the algebra into its canonical extension.
  This theory constructs that extension, extends every connective to it, and proves the rules from
  which correspondences between modal axioms and first-order conditions are derived. The notions
  are those of sections 2.1 to 2.3 of De Domenico, Farjami, Manoorkar, Palmigiano, Panettiere and
  Wang, \<^emph>\<open>Correspondence and Inverse Correspondence for Input/Output Logic and Region-Based
  Theories of Space\<close>.

  The meaning of a correspondence rests on the algebras, the canonical extension, the relations and
  the definitions of the extended connectives. The section on operators of any arity is only a
  means of proof: no definition elsewhere mentions it.
\<close>

unbundle lattice_syntax

hide_const (open) BNF_Wellorder_Embedding.embed

section \<open>Logic\<close>

text \<open>Congruence, which takes a step to its place in a formula, and the laws of clause form.\<close>

lemma iff_conjI: "P \<longleftrightarrow> P' \<Longrightarrow> Q \<longleftrightarrow> Q' \<Longrightarrow> P \<and> Q \<longleftrightarrow> P' \<and> Q'"
  and iff_disjI: "P \<longleftrightarrow> P' \<Longrightarrow> Q \<longleftrightarrow> Q' \<Longrightarrow> P \<or> Q \<longleftrightarrow> P' \<or> Q'"
  and iff_impI: "P \<longleftrightarrow> P' \<Longrightarrow> Q \<longleftrightarrow> Q' \<Longrightarrow> (P \<longrightarrow> Q) \<longleftrightarrow> (P' \<longrightarrow> Q')"
  and iff_iffI: "P \<longleftrightarrow> P' \<Longrightarrow> Q \<longleftrightarrow> Q' \<Longrightarrow> (P \<longleftrightarrow> Q) \<longleftrightarrow> (P' \<longleftrightarrow> Q')"
  and iff_notI: "P \<longleftrightarrow> P' \<Longrightarrow> \<not> P \<longleftrightarrow> \<not> P'"
  by simp_all

lemma or_of_imp: "P \<longrightarrow> Q \<Longrightarrow> \<not> P \<or> Q"
  and of_not_and: "\<not> (P \<and> Q) \<Longrightarrow> P \<longrightarrow> \<not> Q"
  and of_not_or: "\<not> (P \<or> Q) \<Longrightarrow> \<not> P \<and> \<not> Q"
  and of_not_imp: "\<not> (P \<longrightarrow> Q) \<Longrightarrow> P \<and> \<not> Q"
  and of_not_forall: "\<not> (\<forall>x. R x) \<Longrightarrow> \<exists>x. \<not> R x"
  and of_not_exists: "\<not> (\<exists>x. R x) \<Longrightarrow> \<forall>x. \<not> R x"
  by simp_all

section \<open>Algebras\<close>

text \<open>
  The algebras are the types of class @{class boolean_algebra}, with implication and co-implication
  defined from the complement.
\<close>

definition himp :: "'a::boolean_algebra \<Rightarrow> 'a \<Rightarrow> 'a"
  where "himp a b = - a \<squnion> b"

definition coimp :: "'a::boolean_algebra \<Rightarrow> 'a \<Rightarrow> 'a"
  where "coimp a b = a \<sqinter> - b"

lemma le_himp_iff: "a \<le> himp b c \<longleftrightarrow> a \<sqinter> b \<le> c"
  by (simp add: himp_def shunt1)

lemma coimp_le_iff: "coimp a b \<le> c \<longleftrightarrow> a \<le> b \<squnion> c"
  by (simp add: coimp_def shunt2)

lemma neg_eq_himp: "- a = himp a \<bottom>"
  by (simp add: himp_def)

lemma neg_eq_coimp: "- a = coimp \<top> a"
  by (simp add: coimp_def)

lemma neg_antitone: "b \<le> a \<Longrightarrow> - a \<le> - b" for a b :: "'a::boolean_algebra"
  by simp

lemma le_neg_commute: "a \<le> - b \<longleftrightarrow> b \<le> - a" for a b :: "'a::boolean_algebra"
  by (blast intro: compl_le_swap1)

lemma neg_le_commute: "- a \<le> b \<longleftrightarrow> - b \<le> a" for a b :: "'a::boolean_algebra"
  by (blast intro: compl_le_swap2)

lemma himp_monotone:
  assumes "c \<le> a" and "b \<le> d"
  shows "himp a b \<le> himp c d"
proof -
  have "himp a b \<sqinter> c \<le> himp a b \<sqinter> a" using order_refl assms(1) by (rule inf_mono)
  also have "\<dots> \<le> b" by (simp only: le_himp_iff[symmetric])
  also note assms(2)
  finally show ?thesis by (simp only: le_himp_iff)
qed

lemma coimp_monotone:
  assumes "a \<le> c" and "d \<le> b"
  shows "coimp a b \<le> coimp c d"
proof -
  note assms(1)
  also have "c \<le> d \<squnion> coimp c d" by (simp only: coimp_le_iff[symmetric])
  also have "\<dots> \<le> b \<squnion> coimp c d" using assms(2) order_refl by (rule sup_mono)
  finally show ?thesis by (simp only: coimp_le_iff)
qed

lemma ge_of_eq: "u = v \<Longrightarrow> v \<le> u" for u v :: "'a::preorder"
  by simp

definition join_prime :: "'a::lattice \<Rightarrow> bool"
  where "join_prime v \<longleftrightarrow> (\<forall>a b. v \<le> a \<squnion> b \<longrightarrow> v \<le> a \<or> v \<le> b)"

hide_const (open) join_prime

section \<open>The canonical extension\<close>

text \<open>
  The canonical extension of a bounded lattice is a complete lattice in which it is a dense and
  compact sublattice. These properties determine it up to isomorphism, so the theorems of this
  section matter and the construction does not.
\<close>

subsection \<open>Construction\<close>

text \<open>
  An element is given by the filters below it. The sets of filters that arise are the stable sets
  of the polarity in which a filter is related to the ideals that it meets.
\<close>

definition lattice_filter :: "'a::bounded_lattice set \<Rightarrow> bool"
  where "lattice_filter F \<longleftrightarrow> \<top> \<in> F \<and> (\<forall>a b. a \<sqinter> b \<in> F \<longleftrightarrow> a \<in> F \<and> b \<in> F)"

definition lattice_ideal :: "'a::bounded_lattice set \<Rightarrow> bool"
  where "lattice_ideal I \<longleftrightarrow> \<bottom> \<in> I \<and> (\<forall>a b. a \<squnion> b \<in> I \<longleftrightarrow> a \<in> I \<and> b \<in> I)"

lemma lattice_filterI:
  assumes "\<top> \<in> F" and "\<And>a b. a \<in> F \<Longrightarrow> b \<in> F \<Longrightarrow> a \<sqinter> b \<in> F"
    and "\<And>a b. a \<in> F \<Longrightarrow> a \<le> b \<Longrightarrow> b \<in> F"
  shows "lattice_filter F"
  using assms(1,2) assms(3)[OF _ inf_le1] assms(3)[OF _ inf_le2]
  unfolding lattice_filter_def by blast

lemma lattice_idealI:
  assumes "\<bottom> \<in> I" and "\<And>a b. a \<in> I \<Longrightarrow> b \<in> I \<Longrightarrow> a \<squnion> b \<in> I"
    and "\<And>a b. b \<in> I \<Longrightarrow> a \<le> b \<Longrightarrow> a \<in> I"
  shows "lattice_ideal I"
  using assms(1,2) assms(3)[OF _ sup_ge1] assms(3)[OF _ sup_ge2]
  unfolding lattice_ideal_def by blast

lemma filter_upward: "lattice_filter F \<Longrightarrow> a \<in> F \<Longrightarrow> a \<le> b \<Longrightarrow> b \<in> F"
  unfolding lattice_filter_def by (metis inf_absorb1)

lemma ideal_downward: "lattice_ideal I \<Longrightarrow> b \<in> I \<Longrightarrow> a \<le> b \<Longrightarrow> a \<in> I"
  unfolding lattice_ideal_def by (metis sup_absorb1)

lemma principal_filter: "lattice_filter {a..}"
  by (simp add: lattice_filter_def)

lemma principal_ideal: "lattice_ideal {..a}"
  by (simp add: lattice_ideal_def)

definition filters_meeting :: "'a::bounded_lattice set set \<Rightarrow> 'a set set"
  where "filters_meeting T = {F. lattice_filter F \<and> (\<forall>I\<in>T. lattice_ideal I \<longrightarrow> F \<inter> I \<noteq> {})}"

typedef (overloaded) 'a ext = "range filters_meeting :: 'a::bounded_lattice set set set"
  morphisms filters of_filters
  by blast

definition of_ideals :: "'a::bounded_lattice set set \<Rightarrow> 'a ext"
  where "of_ideals T = of_filters (filters_meeting T)"

lemma in_of_ideals:
  "F \<in> filters (of_ideals T) \<longleftrightarrow> lattice_filter F \<and> (\<forall>I\<in>T. lattice_ideal I \<longrightarrow> F \<inter> I \<noteq> {})"
  unfolding of_ideals_def of_filters_inverse[OF rangeI] by (simp add: filters_meeting_def)

lemma filters_filter: "F \<in> filters u \<Longrightarrow> lattice_filter F"
  using filters[of u] by (auto simp: filters_meeting_def)

lemma filters_stable:
  assumes "lattice_filter F"
    and "\<And>I. lattice_ideal I \<Longrightarrow> \<forall>G\<in>filters u. G \<inter> I \<noteq> {} \<Longrightarrow> F \<inter> I \<noteq> {}"
  shows "F \<in> filters u"
proof -
  obtain T where "filters u = filters_meeting T" using filters[of u] by blast
  with assms show ?thesis by (simp add: filters_meeting_def)
qed

instantiation ext :: (bounded_lattice) complete_lattice
begin

definition less_eq_ext :: "'a ext \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "less_eq_ext u v \<longleftrightarrow> filters u \<subseteq> filters v"

definition less_ext :: "'a ext \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "less_ext u v \<longleftrightarrow> filters u \<subset> filters v"

definition Inf_ext :: "'a ext set \<Rightarrow> 'a ext"
  where "Inf_ext X = of_ideals {I. \<exists>u\<in>X. \<forall>F\<in>filters u. F \<inter> I \<noteq> {}}"

definition Sup_ext :: "'a ext set \<Rightarrow> 'a ext"
  where "Sup_ext X = \<Sqinter>{v. \<forall>u\<in>X. u \<le> v}"

definition inf_ext :: "'a ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "inf_ext u v = \<Sqinter>{u, v}"

definition sup_ext :: "'a ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "sup_ext u v = \<Squnion>{u, v}"

definition top_ext :: "'a ext"
  where "top_ext = \<Sqinter>{}"

definition bot_ext :: "'a ext"
  where "bot_ext = \<Squnion>{}"

lemma in_Inf: "F \<in> filters (\<Sqinter>X) \<longleftrightarrow> lattice_filter F \<and> (\<forall>u\<in>X. F \<in> filters u)"
  for X :: "'a ext set"
proof -
  have "F \<in> filters u" if "F \<in> filters (\<Sqinter>X)" and "u \<in> X" for u
    using that unfolding Inf_ext_def in_of_ideals by (intro filters_stable) blast+
  then show ?thesis unfolding Inf_ext_def in_of_ideals by blast
qed

instance
proof -
  have lower: "u \<in> X \<Longrightarrow> \<Sqinter>X \<le> u" for u :: "'a ext" and X
    by (auto simp: less_eq_ext_def in_Inf)
  have greatest: "(\<And>u. u \<in> X \<Longrightarrow> v \<le> u) \<Longrightarrow> v \<le> \<Sqinter>X" for v :: "'a ext" and X
    unfolding less_eq_ext_def subset_iff in_Inf by (blast intro: filters_filter)
  show "OFCLASS('a ext, complete_lattice_class)"
  proof
    fix u v w :: "'a ext"
    show "u < v \<longleftrightarrow> u \<le> v \<and> \<not> v \<le> u" and "u \<le> u" and "u \<le> v \<Longrightarrow> v \<le> w \<Longrightarrow> u \<le> w"
      by (auto simp: less_eq_ext_def less_ext_def)
    show "u \<le> v \<Longrightarrow> v \<le> u \<Longrightarrow> u = v"
      by (simp add: less_eq_ext_def flip: filters_inject)
  qed (auto simp: Sup_ext_def inf_ext_def sup_ext_def top_ext_def bot_ext_def
      intro: lower greatest)
qed

end

lemma ext_leI: "(\<And>F. F \<in> filters u \<Longrightarrow> F \<in> filters v) \<Longrightarrow> u \<le> v"
  by (auto simp: less_eq_ext_def)

lemma ext_leD: "u \<le> v \<Longrightarrow> F \<in> filters u \<Longrightarrow> F \<in> filters v"
  by (auto simp: less_eq_ext_def)

subsection \<open>The algebra as a sublattice\<close>

text \<open>The embedding is an injective homomorphism of bounded lattices.\<close>

definition embed :: "'a::bounded_lattice \<Rightarrow> 'a ext"
  where "embed a = of_ideals { {..a} }"

lemma in_embed: "F \<in> filters (embed a) \<longleftrightarrow> lattice_filter F \<and> a \<in> F"
  by (auto simp: embed_def in_of_ideals principal_ideal intro: filter_upward)

lemma principal_in_embed: "{a..} \<in> filters (embed a)"
  by (simp add: in_embed principal_filter)

lemma embed_le_iff: "embed a \<le> embed b \<longleftrightarrow> a \<le> b"
proof
  assume "embed a \<le> embed b"
  from ext_leD[OF this principal_in_embed] show "a \<le> b" by (simp add: in_embed)
next
  assume "a \<le> b"
  then show "embed a \<le> embed b" by (intro ext_leI) (auto simp: in_embed intro: filter_upward)
qed

lemma le_flat: "u = embed a \<Longrightarrow> v = embed b \<Longrightarrow> u \<le> v \<longleftrightarrow> a \<le> b"
  by (simp add: embed_le_iff)

theorem inj_embed: "inj embed"
  by (intro injI order.antisym) (simp_all flip: embed_le_iff)

theorem embed_top: "embed \<top> = \<top>"
proof (intro top_le ext_leI)
  show "F \<in> filters (embed \<top>)" if "F \<in> filters \<top>" for F :: "'a set"
    using filters_filter[OF that] by (simp add: in_embed lattice_filter_def)
qed

theorem embed_bot: "embed \<bottom> = \<bottom>"
  by (intro le_bot ext_leI, rule filters_stable) (auto simp: in_embed lattice_ideal_def)

theorem embed_inf: "embed (a \<sqinter> b) = embed a \<sqinter> embed b"
  by (intro order.antisym ext_leI) (auto simp: inf_ext_def in_Inf in_embed lattice_filter_def
      simp del: Inf_insert)

theorem embed_sup: "embed (a \<squnion> b) = embed a \<squnion> embed b"
proof (rule order.antisym)
  have "a \<squnion> b \<in> I"
    if I: "lattice_ideal I" and meets: "\<forall>G\<in>filters (embed a \<squnion> embed b). G \<inter> I \<noteq> {}" for I
  proof -
    have "{a..} \<inter> I \<noteq> {}" and "{b..} \<inter> I \<noteq> {}"
      using meets ext_leD[OF sup_ge1 principal_in_embed] ext_leD[OF sup_ge2 principal_in_embed]
      by blast+
    then have "a \<in> I" and "b \<in> I" by (auto intro: ideal_downward[OF I])
    with I show ?thesis by (simp add: lattice_ideal_def)
  qed
  then show "embed (a \<squnion> b) \<le> embed a \<squnion> embed b"
    by (intro ext_leI, intro filters_stable) (auto simp: in_embed)
qed (simp add: embed_le_iff)

lemmas top_embed = embed_top[symmetric]
lemmas bot_embed = embed_bot[symmetric]

subsection \<open>Denseness and compactness\<close>

text \<open>A closed element is a meet of elements of the algebra, and an open element is a join.\<close>

definition is_closed :: "'a::bounded_lattice ext \<Rightarrow> bool"
  where "is_closed u \<longleftrightarrow> (\<exists>S. u = \<Sqinter>(embed ` S))"

definition is_open :: "'a::bounded_lattice ext \<Rightarrow> bool"
  where "is_open u \<longleftrightarrow> (\<exists>S. u = \<Squnion>(embed ` S))"

lemma closed_Inf_embed: "is_closed (\<Sqinter>(embed ` S))"
  by (auto simp: is_closed_def)

lemma open_Sup_embed: "is_open (\<Squnion>(embed ` S))"
  by (auto simp: is_open_def)

lemma embed_closed: "is_closed (embed a)"
  using closed_Inf_embed[of "{a}"] by simp

lemma embed_open: "is_open (embed a)"
  using open_Sup_embed[of "{a}"] by simp

lemma closed_of_eq: "u = embed a \<Longrightarrow> is_closed u"
  by (simp add: embed_closed)

lemma open_of_eq: "u = embed a \<Longrightarrow> is_open u"
  by (simp add: embed_open)

lemma closed_dense: "is_closed u \<Longrightarrow> \<forall>a. u \<le> embed a \<longrightarrow> w \<le> embed a \<Longrightarrow> w \<le> u"
  unfolding is_closed_def by (blast intro: INF_greatest INF_lower)

lemma open_dense: "is_open u \<Longrightarrow> \<forall>a. embed a \<le> u \<longrightarrow> embed a \<le> w \<Longrightarrow> u \<le> w"
  unfolding is_open_def by (blast intro: SUP_least SUP_upper)

lemma Inf_filter_le_iff:
  assumes "lattice_filter F"
  shows "\<Sqinter>(embed ` F) \<le> u \<longleftrightarrow> F \<in> filters u"
proof
  assume "\<Sqinter>(embed ` F) \<le> u"
  then show "F \<in> filters u" by (rule ext_leD) (simp add: in_Inf in_embed assms)
next
  assume F: "F \<in> filters u"
  show "\<Sqinter>(embed ` F) \<le> u"
  proof (rule ext_leI)
    fix G assume "G \<in> filters (\<Sqinter>(embed ` F))"
    then have "lattice_filter G" and "F \<subseteq> G" by (auto simp: in_Inf in_embed)
    with F show "G \<in> filters u" by (intro filters_stable[of G]) blast+
  qed
qed

lemma Sup_ideal_eq:
  assumes "lattice_ideal I"
  shows "\<Squnion>(embed ` I) = of_ideals {I}"
proof (rule order.antisym)
  show "\<Squnion>(embed ` I) \<le> of_ideals {I}"
    by (rule SUP_least, rule ext_leI) (auto simp: in_embed in_of_ideals)
  show "of_ideals {I} \<le> \<Squnion>(embed ` I)"
  proof (rule ext_leI)
    fix F assume "F \<in> filters (of_ideals {I})"
    with assms obtain a where "a \<in> I" and "F \<in> filters (embed a)"
      by (auto simp: in_embed in_of_ideals)
    then show "F \<in> filters (\<Squnion>(embed ` I))" by (rule ext_leD[OF SUP_upper])
  qed
qed

lemma dense_below:
  assumes "\<forall>k. is_closed k \<longrightarrow> k \<le> u \<longrightarrow> k \<le> w"
  shows "u \<le> w"
proof (rule ext_leI)
  fix F assume "F \<in> filters u"
  with assms closed_Inf_embed[of F] show "F \<in> filters w"
    using Inf_filter_le_iff[OF filters_filter] by blast
qed

lemma dense_above:
  assumes "\<forall>y. is_open y \<longrightarrow> u \<le> y \<longrightarrow> w \<le> y"
  shows "w \<le> u"
proof (rule ext_leI)
  fix F assume F: "F \<in> filters w"
  show "F \<in> filters u"
    using filters_filter[OF F]
  proof (rule filters_stable)
    fix I assume I: "lattice_ideal I" and "\<forall>G\<in>filters u. G \<inter> I \<noteq> {}"
    then have "u \<le> of_ideals {I}" by (intro ext_leI) (simp add: in_of_ideals filters_filter)
    with assms open_Sup_embed[of I] have "w \<le> of_ideals {I}" by (simp add: Sup_ideal_eq I)
    from ext_leD[OF this F] I show "F \<inter> I \<noteq> {}" by (simp add: in_of_ideals)
  qed
qed

text \<open>Denseness: every element is a join of closed elements and a meet of open elements.\<close>

theorem ext_join_dense: "u = \<Squnion>{k. is_closed k \<and> k \<le> u}"
  by (rule order.antisym[OF dense_below]) (auto intro: Sup_upper Sup_least)

theorem ext_meet_dense: "u = \<Sqinter>{y. is_open y \<and> u \<le> y}"
  by (rule order.antisym[OF _ dense_above]) (auto intro: Inf_lower Inf_greatest)

lemma filter_meets_ideal:
  assumes "lattice_filter F" and "lattice_ideal I" and "\<Sqinter>(embed ` F) \<le> \<Squnion>(embed ` I)"
  shows "\<exists>a. a \<in> F \<and> a \<in> I"
  using assms by (auto simp: Inf_filter_le_iff Sup_ideal_eq in_of_ideals)

lemma filter_compact:
  assumes "lattice_filter F" and "is_open v" and "\<Sqinter>(embed ` F) \<le> v"
  shows "\<exists>a\<in>F. embed a \<le> v"
proof -
  have "lattice_ideal {a. embed a \<le> v}" by (simp add: lattice_ideal_def embed_bot embed_sup)
  moreover have "v \<le> \<Squnion>(embed ` {a. embed a \<le> v})"
    using assms(2) by (rule open_dense) (auto intro: SUP_upper)
  ultimately show ?thesis
    using filter_meets_ideal[OF assms(1) _ order_trans[OF assms(3)]] by blast
qed

lemma ideal_compact:
  assumes "lattice_ideal I" and "is_closed u" and "u \<le> \<Squnion>(embed ` I)"
  shows "\<exists>a\<in>I. u \<le> embed a"
proof -
  have "lattice_filter {a. u \<le> embed a}" by (simp add: lattice_filter_def embed_top embed_inf)
  moreover have "\<Sqinter>(embed ` {a. u \<le> embed a}) \<le> u"
    using assms(2) by (rule closed_dense) (auto intro: INF_lower)
  ultimately show ?thesis
    using filter_meets_ideal[OF _ assms(1) order_trans[OF _ assms(3)]] by blast
qed

lemma Inf_filter_le_embed: "lattice_filter F \<Longrightarrow> \<Sqinter>(embed ` F) \<le> embed a \<longleftrightarrow> a \<in> F"
  by (simp add: Inf_filter_le_iff in_embed)

lemma embed_le_Sup_ideal: "lattice_ideal I \<Longrightarrow> embed a \<le> \<Squnion>(embed ` I) \<longleftrightarrow> a \<in> I"
  using ideal_compact[OF _ embed_closed, of I a]
  by (auto simp: embed_le_iff intro: ideal_downward SUP_upper)

lemma compactness:
  assumes "is_closed u" and "is_open v" and "u \<le> v"
  shows "\<exists>a. u \<le> embed a \<and> embed a \<le> v"
proof -
  have "lattice_filter {a. u \<le> embed a}" by (simp add: lattice_filter_def embed_top embed_inf)
  moreover have "\<Sqinter>(embed ` {a. u \<le> embed a}) \<le> u"
    using assms(1) by (rule closed_dense) (auto intro: INF_lower)
  ultimately show ?thesis
    using filter_compact[OF _ assms(2) order_trans[OF _ assms(3)]] by blast
qed

text \<open>Compactness: if a meet of elements of the algebra is below a join, finitely many suffice.\<close>

theorem ext_compact:
  assumes "\<Sqinter>(embed ` S) \<le> \<Squnion>(embed ` T)"
  shows "\<exists>S' T'. finite S' \<and> S' \<subseteq> S \<and> finite T' \<and> T' \<subseteq> T \<and> \<Sqinter>(embed ` S') \<le> \<Squnion>(embed ` T')"
proof -
  define F where "F = {a. \<exists>X. finite X \<and> X \<subseteq> S \<and> \<Sqinter>(embed ` X) \<le> embed a}"
  define I where "I = {a. \<exists>X. finite X \<and> X \<subseteq> T \<and> embed a \<le> \<Squnion>(embed ` X)}"
  have "lattice_filter F"
  proof (rule lattice_filterI)
    fix a b assume "a \<in> F" and "b \<in> F"
    then obtain X Y where "finite (X \<union> Y)" and "X \<union> Y \<subseteq> S"
      and "\<Sqinter>(embed ` X) \<le> embed a" and "\<Sqinter>(embed ` Y) \<le> embed b"
      by (auto simp: F_def)
    moreover from this(3,4) have "\<Sqinter>(embed ` (X \<union> Y)) \<le> embed (a \<sqinter> b)"
      unfolding INF_union embed_inf by (rule inf_mono)
    ultimately show "a \<sqinter> b \<in> F" unfolding F_def by blast
  next
    show "b \<in> F" if "a \<in> F" and "a \<le> b" for a b
      using that(1) order_trans[OF _ embed_le_iff[THEN iffD2, OF that(2)]] unfolding F_def by blast
  qed (auto simp: F_def embed_top)
  moreover have "lattice_ideal I"
  proof (rule lattice_idealI)
    fix a b assume "a \<in> I" and "b \<in> I"
    then obtain X Y where "finite (X \<union> Y)" and "X \<union> Y \<subseteq> T"
      and "embed a \<le> \<Squnion>(embed ` X)" and "embed b \<le> \<Squnion>(embed ` Y)"
      by (auto simp: I_def)
    moreover from this(3,4) have "embed (a \<squnion> b) \<le> \<Squnion>(embed ` (X \<union> Y))"
      unfolding SUP_union embed_sup by (rule sup_mono)
    ultimately show "a \<squnion> b \<in> I" unfolding I_def by blast
  next
    show "a \<in> I" if "b \<in> I" and "a \<le> b" for a b
      using that(1) order_trans[OF embed_le_iff[THEN iffD2, OF that(2)]] unfolding I_def by blast
  qed (auto simp: I_def embed_bot)
  moreover have "\<Sqinter>(embed ` F) \<le> \<Squnion>(embed ` I)"
  proof -
    have "a \<in> F" if "a \<in> S" for a
      using that unfolding F_def by (intro CollectI exI[of _ "{a}"]) simp
    then have "\<Sqinter>(embed ` F) \<le> \<Sqinter>(embed ` S)" by (intro INF_superset_mono) auto
    also note assms
    also have "a \<in> I" if "a \<in> T" for a
      using that unfolding I_def by (intro CollectI exI[of _ "{a}"]) simp
    then have "\<Squnion>(embed ` T) \<le> \<Squnion>(embed ` I)" by (intro SUP_subset_mono) auto
    finally show ?thesis .
  qed
  ultimately obtain a where "a \<in> F" and "a \<in> I" using filter_meets_ideal by blast
  then obtain X Y where "finite X" "X \<subseteq> S" "finite Y" "Y \<subseteq> T"
    and "\<Sqinter>(embed ` X) \<le> embed a" "embed a \<le> \<Squnion>(embed ` Y)"
    unfolding F_def I_def by blast
  with order_trans[OF this(5,6)] show ?thesis by blast
qed

section \<open>Operators of any arity\<close>

text \<open>
  All connectives share one theory. It is stated for tuples of arguments and with signs that choose
  between the order and its dual; each connective then takes its rules from it.
\<close>

subsection \<open>Signs\<close>

text \<open>The sign @{const True} stands for the order of a lattice, and @{const False} for its dual.\<close>

definition le_by :: "bool \<Rightarrow> 'a::order \<Rightarrow> 'a \<Rightarrow> bool"
  where "le_by s u v \<longleftrightarrow> (if s then u \<le> v else v \<le> u)"

definition bot_by :: "bool \<Rightarrow> 'a::bounded_lattice"
  where "bot_by s = (if s then \<bottom> else \<top>)"

definition top_by :: "bool \<Rightarrow> 'a::bounded_lattice"
  where "top_by s = (if s then \<top> else \<bottom>)"

definition join_by :: "bool \<Rightarrow> 'a::lattice \<Rightarrow> 'a \<Rightarrow> 'a"
  where "join_by s u v = (if s then u \<squnion> v else u \<sqinter> v)"

definition meet_by :: "bool \<Rightarrow> 'a::lattice \<Rightarrow> 'a \<Rightarrow> 'a"
  where "meet_by s u v = (if s then u \<sqinter> v else u \<squnion> v)"

definition Join_by :: "bool \<Rightarrow> 'a::complete_lattice set \<Rightarrow> 'a"
  where "Join_by s X = (if s then \<Squnion>X else \<Sqinter>X)"

definition Meet_by :: "bool \<Rightarrow> 'a::complete_lattice set \<Rightarrow> 'a"
  where "Meet_by s X = (if s then \<Sqinter>X else \<Squnion>X)"

definition closed_by :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> bool"
  where "closed_by s u \<longleftrightarrow> (if s then is_closed u else is_open u)"

lemmas sign_defs =
  le_by_def bot_by_def top_by_def join_by_def meet_by_def Join_by_def Meet_by_def closed_by_def

lemma sign_simps [simp]:
  "le_by (\<not> s) u v \<longleftrightarrow> le_by s v u" "le_by s u u"
  "le_by s (bot_by s) a" "le_by s a (top_by s)"
  "le_by s (join_by s a b) c \<longleftrightarrow> le_by s a c \<and> le_by s b c"
  "le_by s c (meet_by s a b) \<longleftrightarrow> le_by s c a \<and> le_by s c b"
  "le_by s a (join_by s a b)" "le_by s b (join_by s a b)"
  "le_by s (meet_by s a b) a" "le_by s (meet_by s a b) b"
  "le_by s (Join_by s X) w \<longleftrightarrow> (\<forall>x\<in>X. le_by s x w)"
  "le_by s w (Meet_by s X) \<longleftrightarrow> (\<forall>x\<in>X. le_by s w x)"
  for a b c :: "'a::bounded_lattice"
  by (simp_all add: sign_defs Sup_le_iff le_Inf_iff)

lemma embed_by [simp]:
  "le_by s (embed a) (embed b) \<longleftrightarrow> le_by s a b" "closed_by s (embed a)"
  "embed (bot_by s) = bot_by s" "embed (top_by s) = top_by s"
  "embed (join_by s a b) = join_by s (embed a) (embed b)"
  "embed (meet_by s a b) = meet_by s (embed a) (embed b)"
  by (simp_all add: sign_defs embed_le_iff embed_closed embed_open embed_bot embed_top
      embed_sup embed_inf)

lemma le_by_trans [trans]: "le_by s u v \<Longrightarrow> le_by s v w \<Longrightarrow> le_by s u w"
  by (cases s) (auto simp: le_by_def)

lemma le_by_antisym: "le_by s u v \<Longrightarrow> le_by s v u \<Longrightarrow> u = v"
  by (cases s) (auto simp: le_by_def)

lemma Join_by_upper: "v \<in> X \<Longrightarrow> le_by s u v \<Longrightarrow> le_by s u (Join_by s X)"
  by (cases s) (auto simp: sign_defs intro: Sup_upper2 Inf_lower2)

lemma Meet_by_lower: "u \<in> X \<Longrightarrow> le_by s u v \<Longrightarrow> le_by s (Meet_by s X) v"
  by (cases s) (auto simp: sign_defs intro: Sup_upper2 Inf_lower2)

lemma dense_below_by:
  "(\<And>k. closed_by s k \<Longrightarrow> le_by s k u \<Longrightarrow> le_by s k w) \<Longrightarrow> le_by s u w"
  using dense_below[of u w] dense_above[of u w] by (cases s) (simp_all add: sign_defs)

lemma dense_above_by:
  "(\<And>y. closed_by (\<not> s) y \<Longrightarrow> le_by s u y \<Longrightarrow> le_by s w y) \<Longrightarrow> le_by s w u"
  using dense_below_by[of "\<not> s" u w] by simp

lemma closed_dense_by:
  "closed_by s u \<Longrightarrow> (\<And>a. le_by s u (embed a) \<Longrightarrow> le_by s w (embed a)) \<Longrightarrow> le_by s w u"
  using closed_dense[of u w] open_dense[of u w] by (cases s) (simp_all add: sign_defs)

lemma compactness_by:
  "closed_by s u \<Longrightarrow> closed_by (\<not> s) v \<Longrightarrow> le_by s u v \<Longrightarrow>
    \<exists>a. le_by s u (embed a) \<and> le_by s (embed a) v"
  using compactness[of u v] compactness[of v u] by (cases s) (auto simp: sign_defs)

lemma closed_byI:
  assumes "\<And>w. (\<And>a. le_by s u (embed a) \<Longrightarrow> le_by s w (embed a)) \<Longrightarrow> le_by s w u"
  shows "closed_by s u"
proof -
  let ?k = "Meet_by s (embed ` {a. le_by s u (embed a)})"
  have "le_by s ?k u" by (rule assms) (auto intro: Meet_by_lower)
  then have "?k = u" by (rule le_by_antisym) simp
  moreover have "closed_by s ?k" by (simp add: sign_defs closed_Inf_embed open_Sup_embed)
  ultimately show ?thesis by simp
qed

lemma closed_Meet_by:
  assumes "\<And>k. k \<in> X \<Longrightarrow> closed_by s k"
  shows "closed_by s (Meet_by s X)"
proof (rule closed_byI)
  fix w assume w: "\<And>a. le_by s (Meet_by s X) (embed a) \<Longrightarrow> le_by s w (embed a)"
  have "le_by s w k" if "k \<in> X" for k
    using assms[OF that] by (rule closed_dense_by) (rule w[OF Meet_by_lower[OF that]])
  then show "le_by s w (Meet_by s X)" by simp
qed

lemma closed_join_by:
  assumes "closed_by s u" and "closed_by s v"
  shows "closed_by s (join_by s u v)"
proof (rule closed_byI, rule dense_above_by)
  fix w y
  assume w: "\<And>a. le_by s (join_by s u v) (embed a) \<Longrightarrow> le_by s w (embed a)"
    and y: "closed_by (\<not> s) y" "le_by s (join_by s u v) y"
  obtain a b where a: "le_by s u (embed a)" "le_by s (embed a) y"
    and b: "le_by s v (embed b)" "le_by s (embed b) y"
    using compactness_by[OF assms(1) y(1)] compactness_by[OF assms(2) y(1)] y(2) by auto
  have "le_by s w (embed (join_by s a b))"
    by (rule w) (simp add: le_by_trans[OF a(1)] le_by_trans[OF b(1)])
  also have "le_by s \<dots> y" using a b by simp
  finally show "le_by s w y" .
qed

text \<open>Compactness holds for a directed family of closed elements as it does for a filter.\<close>

lemma directed_compact:
  assumes "le_by s (Meet_by s (g ` D)) y" and y: "closed_by (\<not> s) y"
    and closed: "\<And>i. closed_by s (g i)" and "d \<in> D"
    and directed: "\<And>i j. i \<in> D \<Longrightarrow> j \<in> D \<Longrightarrow> \<exists>k\<in>D. le_by s (g k) (g i) \<and> le_by s (g k) (g j)"
  shows "\<exists>i\<in>D. le_by s (g i) y"
proof -
  define F where "F = {a. \<exists>i\<in>D. le_by s (g i) (embed a)}"
  have "top_by s \<in> F" using \<open>d \<in> D\<close> by (auto simp: F_def)
  moreover have "meet_by s a b \<in> F \<longleftrightarrow> a \<in> F \<and> b \<in> F" for a b
  proof
    assume "a \<in> F \<and> b \<in> F"
    then obtain i j where "i \<in> D" "j \<in> D" "le_by s (g i) (embed a)" "le_by s (g j) (embed b)"
      by (auto simp: F_def)
    with directed[of i j] have "\<exists>k\<in>D. le_by s (g k) (embed a) \<and> le_by s (g k) (embed b)"
      by (blast intro: le_by_trans)
    then show "meet_by s a b \<in> F" by (simp add: F_def)
  qed (auto simp: F_def)
  moreover have "le_by s (Meet_by s (embed ` F)) (g i)" if "i \<in> D" for i
    using that unfolding F_def
    by (intro closed_dense_by[OF closed] Meet_by_lower[OF imageI sign_simps(2)]) blast
  then have "le_by s (Meet_by s (embed ` F)) y" by (intro le_by_trans[OF _ assms(1)]) simp
  ultimately have "\<exists>a\<in>F. le_by s (embed a) y"
    using y filter_compact[of F y] ideal_compact[of F y]
    by (cases s) (simp_all add: sign_defs lattice_filter_def lattice_ideal_def)
  then show ?thesis unfolding F_def by (blast intro: le_by_trans)
qed

subsection \<open>Maps that preserve all joins\<close>

text \<open>
  The algebra's own connectives do so in each place. That is why a diamond also keeps open elements
  open, and a box closed elements closed.
\<close>

definition residuated :: "bool \<Rightarrow> bool \<Rightarrow> ('a::bounded_lattice ext \<Rightarrow> 'a ext) \<Rightarrow> bool"
  where "residuated t s g \<longleftrightarrow> (\<forall>w. \<exists>v. \<forall>u. le_by t (g u) w \<longleftrightarrow> le_by s u v)"

lemma sign_values:
  "le_by True u v \<longleftrightarrow> u \<le> v" "le_by False u v \<longleftrightarrow> v \<le> u"
  "closed_by True w \<longleftrightarrow> is_closed w" "closed_by False w \<longleftrightarrow> is_open w"
  "(\<not> True) \<longleftrightarrow> False" "(\<not> False) \<longleftrightarrow> True"
  by (simp_all add: sign_defs)

lemma residuatedI: "(\<And>u w. le_by t (g u) w \<longleftrightarrow> le_by s u (r w)) \<Longrightarrow> residuated t s g"
  unfolding residuated_def by blast

lemma residuated_mono:
  assumes "residuated t s g" and "le_by s u v"
  shows "le_by t (g u) (g v)"
proof -
  from assms(1) obtain r where r: "\<And>x. le_by t (g x) (g v) \<longleftrightarrow> le_by s x r"
    unfolding residuated_def by blast
  have "le_by s v r" by (simp flip: r)
  with assms(2) show ?thesis unfolding r by (rule le_by_trans)
qed

lemma residuated_Join:
  assumes g: "residuated t s g" and u: "closed_by (\<not> s) u"
  shows "g u = Meet_by (\<not> t) ((\<lambda>a. g (embed a)) ` {a. le_by s (embed a) u})" (is "_ = ?j")
proof (rule le_by_antisym)
  from g obtain r where r: "\<And>x. le_by t (g x) ?j \<longleftrightarrow> le_by s x r"
    unfolding residuated_def by blast
  have "le_by (\<not> t) ?j (g (embed a))" if "le_by s (embed a) u" for a
    using that by (intro Meet_by_lower[OF _ sign_simps(2)]) blast
  then have "le_by (\<not> s) r u" by (intro closed_dense_by[OF u]) (simp add: r)
  then show "le_by t (g u) ?j" by (simp add: r)
  have "le_by (\<not> t) (g u) ?j" by (subst sign_simps(12)) (simp add: residuated_mono[OF g])
  then show "le_by t ?j (g u)" by (simp only: sign_simps(1))
qed

lemma residuated_open:
  assumes "residuated t s g" and "closed_by (\<not> s) u" and "\<And>a. closed_by (\<not> t) (g (embed a))"
  shows "closed_by (\<not> t) (g u)"
  unfolding residuated_Join[OF assms(1,2)] using assms(3) by (blast intro: closed_Meet_by)

lemma residuated_compact:
  assumes g: "residuated t s g" and u: "closed_by (\<not> s) u"
    and "\<And>a. closed_by (\<not> t) (g (embed a))" and "closed_by t w" and "le_by t w (g u)"
  shows "\<exists>a. le_by s (embed a) u \<and> le_by t w (g (embed a))"
proof -
  let ?D = "{a. le_by s (embed a) u}"
  have "\<exists>a\<in>?D. le_by (\<not> t) (g (embed a)) w"
  proof (rule directed_compact)
    show "le_by (\<not> t) (Meet_by (\<not> t) ((\<lambda>a. g (embed a)) ` ?D)) w"
      using assms(5) by (simp only: sign_simps(1) residuated_Join[OF g u, symmetric])
    show "bot_by s \<in> ?D" by simp
    show "\<exists>c\<in>?D. le_by (\<not> t) (g (embed c)) (g (embed a)) \<and> le_by (\<not> t) (g (embed c)) (g (embed b))"
      if "a \<in> ?D" and "b \<in> ?D" for a b
      using that by (intro bexI[of _ "join_by s a b"]) (simp_all add: residuated_mono[OF g])
  qed (simp_all add: assms(3,4))
  then show ?thesis by simp
qed

subsection \<open>Monotone operators\<close>

text \<open>
  A tuple is a function on the natural numbers, of which only as many values count as there are
  signs in a given list. An operator has a sign for its value, positive for a diamond, and a sign
  for each place: the order type for a diamond, and its opposite for a box.
\<close>

definition tuple_le :: "bool list \<Rightarrow> (nat \<Rightarrow> 'a::order) \<Rightarrow> (nat \<Rightarrow> 'a) \<Rightarrow> bool"
  where "tuple_le es x y \<longleftrightarrow> (\<forall>i<length es. le_by (es ! i) (x i) (y i))"

definition tuple_closed :: "bool list \<Rightarrow> (nat \<Rightarrow> 'a::bounded_lattice ext) \<Rightarrow> bool"
  where "tuple_closed es x \<longleftrightarrow> (\<forall>i<length es. closed_by (es ! i) (x i))"

definition tuple_under :: "bool list \<Rightarrow> (nat \<Rightarrow> 'a::bounded_lattice ext) \<Rightarrow> (nat \<Rightarrow> 'a) \<Rightarrow> bool"
  where "tuple_under es x a \<longleftrightarrow> (\<forall>i<length es. le_by (es ! i) (x i) (embed (a i)))"

lemmas tuple_defs = tuple_le_def tuple_closed_def tuple_under_def

lemma tuple_simps:
  "tuple_le [] u v" "tuple_closed [] x" "tuple_under [] x a"
  "tuple_le (e # es) u v \<longleftrightarrow> le_by e (u 0) (v 0) \<and> tuple_le es (\<lambda>i. u (Suc i)) (\<lambda>i. v (Suc i))"
  "tuple_closed (e # es) x \<longleftrightarrow> closed_by e (x 0) \<and> tuple_closed es (\<lambda>i. x (Suc i))"
  "tuple_under (e # es) x a \<longleftrightarrow>
    le_by e (x 0) (embed (a 0)) \<and> tuple_under es (\<lambda>i. x (Suc i)) (\<lambda>i. a (Suc i))"
  by (simp_all add: tuple_defs All_less_Suc2)

lemmas place_simps = tuple_simps sign_defs All_less_Suc numeral_eq_Suc

lemma tuple_le_refl: "tuple_le es x x"
  by (simp add: tuple_le_def)

lemma tuple_le_trans: "tuple_le es x y \<Longrightarrow> tuple_le es y z \<Longrightarrow> tuple_le es x z"
  unfolding tuple_defs by (blast intro: le_by_trans)

lemma tuple_le_under: "tuple_le es x y \<Longrightarrow> tuple_under es y a \<Longrightarrow> tuple_under es x a"
  unfolding tuple_defs by (blast intro: le_by_trans)

lemma tuple_under_top: "tuple_under es x (\<lambda>i. top_by (es ! i))"
  by (simp add: tuple_under_def)

lemma tuple_under_directed:
  assumes "tuple_under es x a" and "tuple_under es x b"
  obtains c where "tuple_under es x c" and "tuple_le es c a" and "tuple_le es c b"
  by (rule that[of "\<lambda>i. meet_by (es ! i) (a i) (b i)"]) (use assms in \<open>simp_all add: tuple_defs\<close>)

primrec ex_list :: "bool list \<Rightarrow> ('a list \<Rightarrow> bool) \<Rightarrow> bool"
  where
    "ex_list [] P \<longleftrightarrow> P []"
  | "ex_list (e # es) P \<longleftrightarrow> (\<exists>x. ex_list es (\<lambda>xs. P (x # xs)))"

lemma ex_list_iff: "ex_list es P \<longleftrightarrow> (\<exists>xs. length xs = length es \<and> P xs)"
  by (induction es arbitrary: P) (auto simp: length_Suc_conv)

lemma image_tuples:
  assumes "\<And>x y. \<forall>i<length es. x i = y i \<Longrightarrow> P y \<Longrightarrow> g y = g x \<and> P x"
  shows "g ` {x. P x} = {v. ex_list es (\<lambda>xs. v = g ((!) xs) \<and> P ((!) xs))}"
proof -
  have "\<exists>xs. length xs = length es \<and> g y = g ((!) xs) \<and> P ((!) xs)" if "P y" for y
    using assms[of "(!) (map y [0..<length es])" y] that
    by (intro exI[of _ "map y [0..<length es]"]) simp
  then show ?thesis unfolding ex_list_iff by blast
qed

text \<open>With a positive sign this is the \<open>\<sigma>\<close>-extension, and with a negative one the \<open>\<pi>\<close>-extension.\<close>

definition closed_extension ::
    "bool \<Rightarrow> bool list \<Rightarrow> ((nat \<Rightarrow> 'a::bounded_lattice) \<Rightarrow> 'a ext) \<Rightarrow> (nat \<Rightarrow> 'a ext) \<Rightarrow> 'a ext"
  where "closed_extension t es f x = Meet_by t (f ` {a. tuple_under es x a})"

definition extension ::
    "bool \<Rightarrow> bool list \<Rightarrow> ((nat \<Rightarrow> 'a::bounded_lattice) \<Rightarrow> 'a ext) \<Rightarrow> (nat \<Rightarrow> 'a ext) \<Rightarrow> 'a ext"
  where "extension t es f u =
    Join_by t (closed_extension t es f ` {x. tuple_closed es x \<and> tuple_le es x u})"

lemma closed_extension_le:
  "tuple_under es x a \<Longrightarrow> le_by t (f a) w \<Longrightarrow> le_by t (closed_extension t es f x) w"
  unfolding closed_extension_def by (blast intro: Meet_by_lower)

lemma le_extension:
  "tuple_closed es x \<Longrightarrow> tuple_le es x u \<Longrightarrow> le_by t w (closed_extension t es f x) \<Longrightarrow>
    le_by t w (extension t es f u)"
  unfolding extension_def by (blast intro: Join_by_upper)

lemma extension_of_closed:
  assumes "tuple_closed es x"
  shows "extension t es f x = closed_extension t es f x"
proof (rule le_by_antisym)
  have "le_by t (closed_extension t es f y) (closed_extension t es f x)" if "tuple_le es y x" for y
    using closed_extension_le[OF tuple_le_under[OF that], of _ t f]
    by (simp add: closed_extension_def[of t es f x])
  then show "le_by t (extension t es f x) (closed_extension t es f x)"
    by (simp add: extension_def)
  show "le_by t (closed_extension t es f x) (extension t es f x)"
    using assms tuple_le_refl by (rule le_extension) simp
qed

text \<open>A slanted operator is monotone, and its values are closed for a diamond and open for a box.\<close>

locale monotone_operator =
  fixes t :: bool and es :: "bool list" and f :: "(nat \<Rightarrow> 'a::bounded_lattice) \<Rightarrow> 'a ext"
  assumes monotone: "tuple_le es a b \<Longrightarrow> le_by t (f a) (f b)"
    and closed_values: "closed_by t (f a)"
begin

lemma extension_mono:
  "tuple_le es u v \<Longrightarrow> le_by t (extension t es f u) (extension t es f v)"
  by (subst extension_def) (auto intro: le_extension tuple_le_trans)

lemma extension_lists:
  "extension t es f u = Join_by t {v. ex_list es (\<lambda>xs.
    v = Meet_by t {w. ex_list es (\<lambda>as. w = f ((!) as) \<and> tuple_under es ((!) xs) ((!) as))} \<and>
    tuple_closed es ((!) xs) \<and> tuple_le es ((!) xs) u)}"
proof -
  have "f b = f a" if "\<forall>i<length es. a i = b i" for a b
    using that by (intro le_by_antisym[of t] monotone) (simp_all add: tuple_le_def)
  then have inner: "f ` {a. tuple_under es x a} =
      {w. ex_list es (\<lambda>as. w = f ((!) as) \<and> tuple_under es x ((!) as))}" for x
    by (intro image_tuples conjI) (blast, simp add: tuple_under_def)
  show ?thesis
    unfolding extension_def inner[symmetric] closed_extension_def[symmetric]
    by (intro arg_cong[of _ _ "Join_by t"] image_tuples) (simp add: closed_extension_def tuple_defs)
qed

lemma extension_closed: "tuple_closed es x \<Longrightarrow> closed_by t (extension t es f x)"
  by (auto simp: extension_of_closed closed_extension_def closed_values intro: closed_Meet_by)

lemma extension_embed: "extension t es f (\<lambda>i. embed (a i)) = f a"
proof -
  have "closed_extension t es f (\<lambda>i. embed (a i)) = f a"
  proof (rule le_by_antisym)
    show "le_by t (closed_extension t es f (\<lambda>i. embed (a i))) (f a)"
      by (rule closed_extension_le[of _ _ a]) (simp_all add: tuple_under_def)
  qed (simp add: closed_extension_def monotone tuple_defs)
  then show ?thesis by (simp add: extension_of_closed tuple_closed_def)
qed

lemma extension_compact:
  assumes "tuple_closed es x" and "closed_by (\<not> t) y" and "le_by t (extension t es f x) y"
  shows "\<exists>a. tuple_under es x a \<and> le_by t (f a) y"
proof -
  have "le_by t (Meet_by t (f ` {a. tuple_under es x a})) y"
    using assms by (simp add: extension_of_closed closed_extension_def)
  then have "\<exists>a\<in>{a. tuple_under es x a}. le_by t (f a) y"
    using assms(2) closed_values CollectI[of "tuple_under es x", OF tuple_under_top]
    by (rule directed_compact) (blast elim: tuple_under_directed intro: monotone)
  then show ?thesis by blast
qed

lemma extension_compact_at:
  assumes "i < length es"
    and "tuple_closed es x" and "closed_by (\<not> t) y" and "le_by t (extension t es f x) y"
  shows "\<exists>c. le_by (es ! i) (x i) (embed c) \<and> le_by t (extension t es f (x(i := embed c))) y"
proof -
  obtain a where a: "tuple_under es x a" and "le_by t (f a) y"
    using extension_compact[OF assms(2-4)] by blast
  have "le_by t (extension t es f (x(i := embed (a i)))) (extension t es f (\<lambda>j. embed (a j)))"
    using a by (intro extension_mono) (simp add: tuple_defs)
  also have "le_by t \<dots> y" unfolding extension_embed by fact
  finally show ?thesis using a assms(1) unfolding tuple_under_def by blast
qed

lemma extension_le_iff:
  "le_by t (extension t es f u) w \<longleftrightarrow>
    (\<forall>x y. tuple_closed es x \<longrightarrow> tuple_le es x u \<longrightarrow> closed_by (\<not> t) y \<longrightarrow> le_by t w y \<longrightarrow>
      (\<exists>a. tuple_under es x a \<and> le_by t (f a) y))" (is "?below \<longleftrightarrow> ?approximated")
proof
  assume ?below
  then have "le_by t (extension t es f x) y" if "tuple_le es x u" and "le_by t w y" for x y
    by (rule le_by_trans[OF extension_mono[OF that(1)] le_by_trans[OF _ that(2)]])
  then show ?approximated using extension_compact by blast
next
  assume ?approximated
  then have "le_by t (closed_extension t es f x) w"
    if "tuple_closed es x" and "tuple_le es x u" for x
    using that by (intro dense_above_by[of t w]) (blast intro: closed_extension_le)
  then show ?below by (simp add: extension_def)
qed

lemma extension_le_iff_embed:
  "le_by t (extension t es f u) w \<longleftrightarrow>
    (\<forall>x y. tuple_closed es x \<longrightarrow> tuple_le es x u \<longrightarrow> closed_by (\<not> t) y \<longrightarrow> le_by t w y \<longrightarrow>
      (\<exists>a b. tuple_under es x a \<and> le_by t (embed b) y \<and> le_by t (f a) (embed b)))"
proof -
  have "le_by t (f a) y \<longleftrightarrow> (\<exists>b. le_by t (embed b) y \<and> le_by t (f a) (embed b))"
    if "closed_by (\<not> t) y" for a y
    using compactness_by[OF closed_values that, of a] by (blast intro: le_by_trans)
  then show ?thesis unfolding extension_le_iff by blast
qed

end

lemma meet_by_operator: "monotone_operator s [s, s] (\<lambda>a. embed (meet_by s (a 0) (a 1)))"
proof
  show "le_by s (embed (meet_by s (a 0) (a 1))) (embed (meet_by s (b 0) (b 1)))"
    if "tuple_le [s, s] a b" for a b :: "nat \<Rightarrow> 'a"
    using that unfolding embed_by(1)
    by (cases s) (auto simp: place_simps intro: le_infI1 le_infI2 le_supI1 le_supI2)
qed (rule embed_by)

lemma meet_by_extension:
  "extension s [s, s] (\<lambda>a. embed (meet_by s (a 0) (a 1))) u = meet_by s (u 0) (u 1)"
  (is "extension s _ ?f u = _")
proof (rule le_by_antisym)
  have "le_by s (closed_extension s [s, s] ?f x) (x i)"
    if "closed_by s (x i)" and "i = 0 \<or> i = 1" for x i
    using that(1)
  proof (rule closed_dense_by)
    fix c assume "le_by s (x i) (embed c)"
    with that(2) show "le_by s (closed_extension s [s, s] ?f x) (embed c)"
      by (intro closed_extension_le[of _ _ "\<lambda>j. if j = i then c else top_by s"])
        (auto simp: tuple_simps)
  qed
  from le_by_trans[OF this] show "le_by s (extension s [s, s] ?f u) (meet_by s (u 0) (u 1))"
    by (auto simp: extension_def tuple_simps)
  show "le_by s (meet_by s (u 0) (u 1)) (extension s [s, s] ?f u)"
  proof (rule dense_below_by)
    fix k assume "closed_by s k" and "le_by s k (meet_by s (u 0) (u 1))"
    then show "le_by s k (extension s [s, s] ?f u)"
      by (intro le_extension[of _ "\<lambda>_. k"]) (simp_all add: closed_extension_def tuple_simps)
  qed
qed

subsection \<open>Normal operators\<close>

text \<open>The extension of an operator that preserves finite joins in each place has residuals.\<close>

locale normal_operator =
  fixes t :: bool and es :: "bool list" and g :: "(nat \<Rightarrow> 'a::bounded_lattice) \<Rightarrow> 'a"
  assumes arity: "g (\<lambda>i. if i < length es then a i else b i) = g a"
    and bound: "\<forall>i<length es. \<forall>a. g (a(i := bot_by (es ! i))) = bot_by t"
    and distrib: "\<forall>i<length es. \<forall>a c d.
      g (a(i := join_by (es ! i) c d)) = join_by t (g (a(i := c))) (g (a(i := d)))"
begin

lemma monotone:
  assumes "tuple_le es a b"
  shows "le_by t (g a) (g b)"
proof -
  define m where "m n = (\<lambda>i. if i < n then b i else a i)" for n
  have "le_by t (g a) (g (m n))" if "n \<le> length es" for n
    using that
  proof (induction n)
    case 0
    show ?case by (simp add: m_def)
  next
    case (Suc n)
    then have n: "n < length es" by simp
    with assms have "le_by (es ! n) (a n) (b n)" by (simp add: tuple_le_def)
    then have "join_by (es ! n) (a n) (b n) = b n" by (intro le_by_antisym[of "es ! n"]) simp_all
    moreover have "(m n)(n := a n) = m n" and "(m n)(n := b n) = m (Suc n)"
      by (auto simp: m_def fun_eq_iff)
    ultimately have "g (m (Suc n)) = join_by t (g (m n)) (g (m (Suc n)))"
      using distrib[rule_format, OF n, of "m n" "a n" "b n"] by metis
    then have "le_by t (g (m n)) (g (m (Suc n)))" by (rule ssubst) simp
    with Suc.IH n show ?case by (auto intro: le_by_trans)
  qed
  from this[OF order_refl] show ?thesis by (simp only: m_def arity)
qed

lemma operator: "monotone_operator t es (\<lambda>a. embed (g a))"
  by standard (simp_all add: monotone)

lemma extension_Join:
  assumes i: "i < length es"
    and V: "\<And>v. v \<in> V \<Longrightarrow> le_by t (extension t es (\<lambda>a. embed (g a)) (u(i := v))) w"
  shows "le_by t (extension t es (\<lambda>a. embed (g a)) (u(i := Join_by (es ! i) V))) w"
  unfolding monotone_operator.extension_le_iff[OF operator]
proof (intro allI impI)
  let ?e = "es ! i"
  fix x y
  assume x: "tuple_closed es x" "tuple_le es x (u(i := Join_by ?e V))"
    and y: "closed_by (\<not> t) y" "le_by t w y"
  define I where "I = {c. \<exists>a. tuple_under es x a \<and> le_by t (embed (g (a(i := c)))) y}"
  have bot: "bot_by ?e \<in> I"
    using tuple_under_top[of es x] by (auto simp: I_def bound[rule_format, OF i])
  have join: "join_by ?e c d \<in> I" if "c \<in> I" and "d \<in> I" for c d
  proof -
    from that obtain a b where a: "tuple_under es x a" "le_by t (embed (g (a(i := c)))) y"
      and b: "tuple_under es x b" "le_by t (embed (g (b(i := d)))) y"
      by (auto simp: I_def)
    obtain m where m: "tuple_under es x m" "tuple_le es m a" "tuple_le es m b"
      using a(1) b(1) by (rule tuple_under_directed)
    have "le_by t (embed (g (m(i := c)))) y"
      by (rule le_by_trans[OF _ a(2)]) (use m in \<open>simp add: monotone tuple_le_def\<close>)
    moreover have "le_by t (embed (g (m(i := d)))) y"
      by (rule le_by_trans[OF _ b(2)]) (use m in \<open>simp add: monotone tuple_le_def\<close>)
    ultimately show ?thesis using m(1) by (auto simp: I_def distrib[rule_format, OF i])
  qed
  have "le_by ?e v (Join_by ?e (embed ` I))" if "v \<in> V" for v
  proof (rule dense_below_by)
    fix k assume "closed_by ?e k" and "le_by ?e k v"
    with x have "tuple_closed es (x(i := k))" and "tuple_le es (x(i := k)) (u(i := v))"
      by (auto simp: tuple_defs)
    with V[OF that] y obtain a where a: "tuple_under es (x(i := k)) a" "le_by t (embed (g a)) y"
      unfolding monotone_operator.extension_le_iff[OF operator] by blast
    then have "a i \<in> I"
      unfolding I_def by (intro CollectI exI[of _ "a(i := top_by ?e)"]) (auto simp: tuple_under_def)
    moreover have "le_by ?e k (embed (a i))" using a(1) i by (auto simp: tuple_under_def)
    ultimately show "le_by ?e k (Join_by ?e (embed ` I))" by (blast intro: Join_by_upper)
  qed
  then have "le_by ?e (Join_by ?e V) (Join_by ?e (embed ` I))" by simp
  moreover have "le_by ?e (x i) (Join_by ?e V)" using x(2) i by (auto simp: tuple_le_def)
  ultimately have "le_by ?e (x i) (Join_by ?e (embed ` I))" by (blast intro: le_by_trans)
  then have "le_by (\<not> ?e) (Meet_by (\<not> ?e) (embed ` I)) (x i)"
    by (cases ?e) (simp_all add: sign_defs)
  then have "\<exists>c\<in>I. le_by (\<not> ?e) (embed c) (x i)"
  proof (rule directed_compact)
    show "\<exists>m\<in>I. le_by (\<not> ?e) (embed m) (embed c) \<and> le_by (\<not> ?e) (embed m) (embed d)"
      if "c \<in> I" and "d \<in> I" for c d
      by (rule bexI[OF _ join[OF that]]) simp
    show "closed_by (\<not> \<not> ?e) (x i)" using x(1) i by (simp add: tuple_closed_def)
  qed (rule embed_by bot)+
  then obtain a c where "le_by ?e (x i) (embed c)" and "tuple_under es x a"
    and "le_by t (embed (g (a(i := c)))) y"
    by (auto simp: I_def)
  then show "\<exists>a. tuple_under es x a \<and> le_by t (embed (g a)) y"
    by (intro exI[of _ "a(i := c)"]) (simp add: tuple_under_def)
qed

lemma residual:
  assumes "i < length es"
  shows "le_by t (extension t es (\<lambda>a. embed (g a)) u) w \<longleftrightarrow> le_by (es ! i) (u i)
    (Join_by (es ! i) {v. le_by t (extension t es (\<lambda>a. embed (g a)) (u(i := v))) w})"
    (is "le_by t (?F u) w \<longleftrightarrow> le_by _ _ ?r")
proof
  assume "le_by t (?F u) w"
  then show "le_by (es ! i) (u i) ?r" by (intro Join_by_upper[of "u i"]) simp_all
next
  assume "le_by (es ! i) (u i) ?r"
  then have "le_by t (?F u) (?F (u(i := ?r)))"
    by (intro monotone_operator.extension_mono[OF operator]) (simp add: tuple_le_def)
  also have "le_by t \<dots> w" using assms by (rule extension_Join) simp
  finally show "le_by t (?F u) w" .
qed

end

subsection \<open>Adjoints\<close>

text \<open>
  An inequality about an extension depends only on the same inequality between elements of the
  algebra, and does so in a way that treats all its variables alike. So adjunctions between unary
  or binary operators carry over to their extensions.
\<close>

definition lift2 :: "bool \<Rightarrow> bool \<Rightarrow> ('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "lift2 r s P u v \<longleftrightarrow>
    (\<forall>x y. closed_by r x \<and> le_by r x u \<and> closed_by s y \<and> le_by s y v \<longrightarrow>
      (\<exists>a b. le_by r x (embed a) \<and> le_by s y (embed b) \<and> P a b))"

definition lift3 :: "bool \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> ('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow>
    'a ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "lift3 r s t P u v w \<longleftrightarrow>
    (\<forall>x y z. closed_by r x \<and> le_by r x u \<and> closed_by s y \<and> le_by s y v \<and>
        closed_by t z \<and> le_by t z w \<longrightarrow>
      (\<exists>a b c. le_by r x (embed a) \<and> le_by s y (embed b) \<and> le_by t z (embed c) \<and> P a b c))"

lemma lift2_swap: "lift2 r s P u v \<longleftrightarrow> lift2 s r (\<lambda>b a. P a b) v u"
  unfolding lift2_def by blast

lemma lift3_rotate: "lift3 r s t P u v w \<longleftrightarrow> lift3 s t r (\<lambda>b c a. P a b c) v w u"
  unfolding lift3_def by (intro iffI allI impI; meson)

lemma lift3_top: "lift3 r s t P u v (top_by t) \<longleftrightarrow> lift2 r s (\<lambda>a b. P a b (top_by t)) u v"
proof
  have "c = top_by t" if "le_by t (top_by t) (embed c)" for c :: 'a
    using that embed_by(1)[of t "top_by t" c] by (intro le_by_antisym[of t]) simp_all
  moreover have "closed_by t (top_by t :: 'a ext)" using embed_by(2)[of t "top_by t"] by simp
  moreover assume "lift3 r s t P u v (top_by t)"
  ultimately show "lift2 r s (\<lambda>a b. P a b (top_by t)) u v"
    unfolding lift2_def lift3_def by (metis sign_simps(2))
next
  have "le_by t z (embed (top_by t))" for z :: "'a ext" by simp
  moreover assume "lift2 r s (\<lambda>a b. P a b (top_by t)) u v"
  ultimately show "lift3 r s t P u v (top_by t)" unfolding lift2_def lift3_def by blast
qed

lemma extension_lift2:
  assumes "monotone_operator t [r] (\<lambda>a. f (a 0))"
  shows "le_by t (extension t [r] (\<lambda>a. f (a 0)) u) w \<longleftrightarrow>
    lift2 r (\<not> t) (\<lambda>a b. le_by t (f a) (embed b)) (u 0) w" (is "?below \<longleftrightarrow> ?lifted")
proof
  note below_iff = monotone_operator.extension_le_iff_embed[OF assms, of u w]
  show ?lifted if ?below
    using below_iff[THEN iffD1, OF that, rule_format, of "(!) [x]" for x]
    unfolding lift2_def by (simp add: tuple_simps) blast
  show ?below if lifted: ?lifted
    unfolding below_iff
  proof (intro allI impI)
    fix x y assume "tuple_closed [r] x" "tuple_le [r] x u" "closed_by (\<not> t) y" "le_by t w y"
    then obtain a b where "le_by r (x 0) (embed a)" "le_by t (embed b) y" "le_by t (f a) (embed b)"
      using lifted[unfolded lift2_def, rule_format, of "x 0" y] by (auto simp: tuple_simps)
    then show "\<exists>a b. tuple_under [r] x a \<and> le_by t (embed b) y \<and> le_by t (f (a 0)) (embed b)"
      by (intro exI[of _ "(!) [a]"] exI[of _ b]) (simp add: tuple_simps)
  qed
qed

lemma extension_lift3:
  assumes "monotone_operator t [r, s] (\<lambda>a. f (a 0) (a 1))"
  shows "le_by t (extension t [r, s] (\<lambda>a. f (a 0) (a 1)) u) w \<longleftrightarrow>
    lift3 r s (\<not> t) (\<lambda>a b c. le_by t (f a b) (embed c)) (u 0) (u 1) w" (is "?below \<longleftrightarrow> ?lifted")
proof
  note below_iff = monotone_operator.extension_le_iff_embed[OF assms, of u w]
  show ?lifted if ?below
    using below_iff[THEN iffD1, OF that, rule_format, of "(!) [x, y]" for x y]
    unfolding lift3_def by (simp add: tuple_simps) meson
  show ?below if lifted: ?lifted
    unfolding below_iff
  proof (intro allI impI)
    fix x y assume "tuple_closed [r, s] x" "tuple_le [r, s] x u" "closed_by (\<not> t) y" "le_by t w y"
    then obtain a b c where "le_by r (x 0) (embed a)" "le_by s (x 1) (embed b)"
      and "le_by t (embed c) y" "le_by t (f a b) (embed c)"
      using lifted[unfolded lift3_def, rule_format, of "x 0" "x 1" y] by (auto simp: tuple_simps)
    then show "\<exists>a c. tuple_under [r, s] x a \<and> le_by t (embed c) y \<and>
        le_by t (f (a 0) (a 1)) (embed c)"
      by (intro exI[of _ "(!) [a, b]"] exI[of _ c]) (simp add: tuple_simps)
  qed
qed

section \<open>The connectives of the algebra\<close>

text \<open>
  A diamond is extended by its \<open>\<sigma>\<close>-extension and a box by its \<open>\<pi>\<close>-extension. Each is monotone,
  keeps closed or open elements so, is compact in each place, and agrees with the operation of the
  algebra.
\<close>

subsection \<open>Meet and join\<close>

text \<open>These extend to the meet and the join of the canonical extension.\<close>

lemma meet_operator:
  "monotone_operator True [True, True] (\<lambda>a. embed (a 0 \<sqinter> a 1))"
  using meet_by_operator[of True] by (simp add: meet_by_def)

lemma meet_extension:
  "extension True [True, True] (\<lambda>a. embed (a 0 \<sqinter> a 1)) u =
    u 0 \<sqinter> u 1"
  using meet_by_extension[of True u] by (simp add: meet_by_def)

lemma meet_mono:
  fixes u1 :: "'a::bounded_lattice ext"
  assumes "u1 \<le> v1" and "u2 \<le> v2"
  shows "u1 \<sqinter> u2 \<le> v1 \<sqinter> v2"
  using assms monotone_operator.extension_mono[OF meet_operator,
      of "(!) [u1, u2]" "(!) [v1, v2]"]
  unfolding meet_extension by (simp add: place_simps)

lemma meet_closed:
  assumes "is_closed u1" and "is_closed u2"
  shows "is_closed (u1 \<sqinter> u2)"
  using assms monotone_operator.extension_closed[OF meet_operator, of "(!) [u1, u2]"]
  unfolding meet_extension by (simp add: place_simps)

lemma meet_compact_left1:
  assumes "is_closed u1" and "is_closed u2"
    and "is_open w" and "u1 \<sqinter> u2 \<le> w"
  shows "\<exists>a. u1 \<le> embed a \<and> embed a \<sqinter> u2 \<le> w"
  using assms monotone_operator.extension_compact_at[OF meet_operator, of 0 "(!) [u1, u2]" w]
  unfolding meet_extension by (simp add: place_simps)

lemma meet_compact_left2:
  assumes "is_closed u1" and "is_closed u2"
    and "is_open w" and "u1 \<sqinter> u2 \<le> w"
  shows "\<exists>a. u2 \<le> embed a \<and> u1 \<sqinter> embed a \<le> w"
  using assms monotone_operator.extension_compact_at[OF meet_operator, of 1 "(!) [u1, u2]" w]
  unfolding meet_extension by (simp add: place_simps)

lemma meet_embed:
  "embed a1 \<sqinter> embed a2 = embed (a1 \<sqinter> a2)"
  using monotone_operator.extension_embed[OF meet_operator, of "(!) [a1, a2]"]
  unfolding meet_extension by simp

lemma meet_value:
  assumes "u1 = embed a1" and "u2 = embed a2"
  shows "u1 \<sqinter> u2 = embed (a1 \<sqinter> a2)"
  unfolding assms by (rule meet_embed)

lemma meet_lift:
  "u1 \<sqinter> u2 \<le> w \<longleftrightarrow> lift3 True True False
    (\<lambda>a1 a2 b. embed (a1 \<sqinter> a2) \<le> embed b) u1 u2 w"
  using extension_lift3[where f = "\<lambda>a1 a2. embed (a1 \<sqinter> a2)", OF meet_operator,
      of "(!) [u1, u2]" w]
  unfolding meet_extension by (simp add: le_by_def)

lemma meet_open: "is_open u1 \<Longrightarrow> is_open u2 \<Longrightarrow> is_open (u1 \<sqinter> u2)"
  using closed_join_by[of False u1 u2] by (simp add: sign_defs)

lemma meet_compact_right1:
  assumes "is_open u1" and "is_open u2" and "is_closed w" and "w \<le> u1 \<sqinter> u2"
  shows "\<exists>a. embed a \<le> u1 \<and> w \<le> embed a \<sqinter> u2"
  using compactness[OF assms(3,1)] assms(4) by auto

lemma meet_compact_right2:
  assumes "is_open u1" and "is_open u2" and "is_closed w" and "w \<le> u1 \<sqinter> u2"
  shows "\<exists>a. embed a \<le> u2 \<and> w \<le> u1 \<sqinter> embed a"
  using compactness[OF assms(3,2)] assms(4) by auto

lemma join_operator:
  "monotone_operator False [False, False] (\<lambda>a. embed (a 0 \<squnion> a 1))"
  using meet_by_operator[of False] by (simp add: meet_by_def)

lemma join_extension:
  "extension False [False, False] (\<lambda>a. embed (a 0 \<squnion> a 1)) u =
    u 0 \<squnion> u 1"
  using meet_by_extension[of False u] by (simp add: meet_by_def)

lemma join_mono:
  fixes u1 :: "'a::bounded_lattice ext"
  assumes "u1 \<le> v1" and "u2 \<le> v2"
  shows "u1 \<squnion> u2 \<le> v1 \<squnion> v2"
  using assms monotone_operator.extension_mono[OF join_operator,
      of "(!) [v1, v2]" "(!) [u1, u2]"]
  unfolding join_extension by (simp add: place_simps)

lemma join_open:
  assumes "is_open u1" and "is_open u2"
  shows "is_open (u1 \<squnion> u2)"
  using assms monotone_operator.extension_closed[OF join_operator, of "(!) [u1, u2]"]
  unfolding join_extension by (simp add: place_simps)

lemma join_compact_right1:
  assumes "is_open u1" and "is_open u2"
    and "is_closed w" and "w \<le> u1 \<squnion> u2"
  shows "\<exists>a. embed a \<le> u1 \<and> w \<le> embed a \<squnion> u2"
  using assms monotone_operator.extension_compact_at[OF join_operator, of 0 "(!) [u1, u2]" w]
  unfolding join_extension by (simp add: place_simps)

lemma join_compact_right2:
  assumes "is_open u1" and "is_open u2"
    and "is_closed w" and "w \<le> u1 \<squnion> u2"
  shows "\<exists>a. embed a \<le> u2 \<and> w \<le> u1 \<squnion> embed a"
  using assms monotone_operator.extension_compact_at[OF join_operator, of 1 "(!) [u1, u2]" w]
  unfolding join_extension by (simp add: place_simps)

lemma join_embed:
  "embed a1 \<squnion> embed a2 = embed (a1 \<squnion> a2)"
  using monotone_operator.extension_embed[OF join_operator, of "(!) [a1, a2]"]
  unfolding join_extension by simp

lemma join_value:
  assumes "u1 = embed a1" and "u2 = embed a2"
  shows "u1 \<squnion> u2 = embed (a1 \<squnion> a2)"
  unfolding assms by (rule join_embed)

lemma join_lift:
  "w \<le> u1 \<squnion> u2 \<longleftrightarrow> lift3 False False True
    (\<lambda>a1 a2 b. embed b \<le> embed (a1 \<squnion> a2)) u1 u2 w"
  using extension_lift3[where f = "\<lambda>a1 a2. embed (a1 \<squnion> a2)", OF join_operator,
      of "(!) [u1, u2]" w]
  unfolding join_extension by (simp add: le_by_def)

lemma join_closed: "is_closed u1 \<Longrightarrow> is_closed u2 \<Longrightarrow> is_closed (u1 \<squnion> u2)"
  using closed_join_by[of True u1 u2] by (simp add: sign_defs)

lemma join_compact_left1:
  assumes "is_closed u1" and "is_closed u2" and "is_open w" and "u1 \<squnion> u2 \<le> w"
  shows "\<exists>a. u1 \<le> embed a \<and> embed a \<squnion> u2 \<le> w"
  using compactness[OF assms(1,3)] assms(4) by auto

lemma join_compact_left2:
  assumes "is_closed u1" and "is_closed u2" and "is_open w" and "u1 \<squnion> u2 \<le> w"
  shows "\<exists>a. u2 \<le> embed a \<and> u1 \<squnion> embed a \<le> w"
  using compactness[OF assms(2,3)] assms(4) by auto

text \<open>Over a distributive lattice both have residuals, so the extension is distributive too.\<close>

lemma meet_normal:
  "normal_operator True [True, True] (\<lambda>a. a 0 \<sqinter> a 1 :: 'a::{bounded_lattice, distrib_lattice})"
  by standard (simp_all add: place_simps inf_sup_distrib1 inf_sup_distrib2)

definition meet_res1 ::
    "'a::{bounded_lattice, distrib_lattice} ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "meet_res1 w u2 = \<Squnion>{v. v \<sqinter> u2 \<le> w}"

lemma meet_residual_left1:
  "u1 \<sqinter> u2 \<le> w \<longleftrightarrow> u1 \<le> meet_res1 w u2"
  using normal_operator.residual[OF meet_normal, of 0 "(!) [u1, u2]" w]
  unfolding meet_extension meet_res1_def by (simp add: place_simps)

definition meet_res2 ::
    "'a::{bounded_lattice, distrib_lattice} ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "meet_res2 u1 w = \<Squnion>{v. u1 \<sqinter> v \<le> w}"

lemma meet_residual_left2:
  "u1 \<sqinter> u2 \<le> w \<longleftrightarrow> u2 \<le> meet_res2 u1 w"
  using normal_operator.residual[OF meet_normal, of 1 "(!) [u1, u2]" w]
  unfolding meet_extension meet_res2_def by (simp add: place_simps)

lemma join_normal:
  "normal_operator False [False, False] (\<lambda>a. a 0 \<squnion> a 1 :: 'a::{bounded_lattice, distrib_lattice})"
  by standard (simp_all add: place_simps sup_inf_distrib1 sup_inf_distrib2)

definition join_res1 ::
    "'a::{bounded_lattice, distrib_lattice} ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "join_res1 w u2 = \<Sqinter>{v. w \<le> v \<squnion> u2}"

lemma join_residual_right1:
  "w \<le> u1 \<squnion> u2 \<longleftrightarrow> join_res1 w u2 \<le> u1"
  using normal_operator.residual[OF join_normal, of 0 "(!) [u1, u2]" w]
  unfolding join_extension join_res1_def by (simp add: place_simps)

definition join_res2 ::
    "'a::{bounded_lattice, distrib_lattice} ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "join_res2 u1 w = \<Sqinter>{v. w \<le> u1 \<squnion> v}"

lemma join_residual_right2:
  "w \<le> u1 \<squnion> u2 \<longleftrightarrow> join_res2 u1 w \<le> u2"
  using normal_operator.residual[OF join_normal, of 1 "(!) [u1, u2]" w]
  unfolding join_extension join_res2_def by (simp add: place_simps)

theorem ext_distributive: "u \<squnion> (v \<sqinter> w) = (u \<squnion> v) \<sqinter> (u \<squnion> w)"
  for u v w :: "'a::{bounded_lattice, distrib_lattice} ext"
proof (rule order.antisym)
  have "join_res2 u ((u \<squnion> v) \<sqinter> (u \<squnion> w)) \<le> v \<sqinter> w"
    by (simp flip: join_residual_right2)
  then show "(u \<squnion> v) \<sqinter> (u \<squnion> w) \<le> u \<squnion> (v \<sqinter> w)" by (simp only: join_residual_right2)
qed (rule distrib_sup_le)

instance ext :: ("{bounded_lattice, distrib_lattice}") distrib_lattice
  by standard (rule ext_distributive)

subsection \<open>Implication\<close>

text \<open>The \<open>\<pi>\<close>-extension of implication, which is the residual of the extension's meet.\<close>

definition himp_ext :: "'a::boolean_algebra ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "himp_ext u1 u2 =
    \<Sqinter>{\<Squnion>{embed (himp a1 a2) | a1 a2.
        x1 \<le> embed a1 \<and> embed a2 \<le> x2} | x1 x2.
      is_closed x1 \<and> is_open x2 \<and> x1 \<le> u1 \<and> u2 \<le> x2}"

lemma himp_operator:
  "monotone_operator False [True, False] (\<lambda>a. embed (himp (a 0) (a 1)))"
  by standard (simp_all add: place_simps embed_le_iff embed_closed embed_open himp_monotone)

lemma himp_extension:
  "extension False [True, False] (\<lambda>a. embed (himp (a 0) (a 1))) u =
    himp_ext (u 0) (u 1)"
  unfolding monotone_operator.extension_lists[OF himp_operator] ex_list.simps himp_ext_def
  by (simp add: place_simps)

lemma himp_mono:
  assumes "v1 \<le> u1" and "u2 \<le> v2"
  shows "himp_ext u1 u2 \<le> himp_ext v1 v2"
  using assms monotone_operator.extension_mono[OF himp_operator,
      of "(!) [v1, v2]" "(!) [u1, u2]"]
  unfolding himp_extension by (simp add: place_simps)

lemma himp_open:
  assumes "is_closed u1" and "is_open u2"
  shows "is_open (himp_ext u1 u2)"
  using assms monotone_operator.extension_closed[OF himp_operator, of "(!) [u1, u2]"]
  unfolding himp_extension by (simp add: place_simps)

lemma himp_compact_right1:
  assumes "is_closed u1" and "is_open u2"
    and "is_closed w" and "w \<le> himp_ext u1 u2"
  shows "\<exists>a. u1 \<le> embed a \<and> w \<le> himp_ext (embed a) u2"
  using assms monotone_operator.extension_compact_at[OF himp_operator, of 0 "(!) [u1, u2]" w]
  unfolding himp_extension by (simp add: place_simps)

lemma himp_compact_right2:
  assumes "is_closed u1" and "is_open u2"
    and "is_closed w" and "w \<le> himp_ext u1 u2"
  shows "\<exists>a. embed a \<le> u2 \<and> w \<le> himp_ext u1 (embed a)"
  using assms monotone_operator.extension_compact_at[OF himp_operator, of 1 "(!) [u1, u2]" w]
  unfolding himp_extension by (simp add: place_simps)

lemma himp_embed:
  "himp_ext (embed a1) (embed a2) = embed (himp a1 a2)"
  using monotone_operator.extension_embed[OF himp_operator, of "(!) [a1, a2]"]
  unfolding himp_extension by simp

lemma himp_value:
  assumes "u1 = embed a1" and "u2 = embed a2"
  shows "himp_ext u1 u2 = embed (himp a1 a2)"
  unfolding assms by (rule himp_embed)

lemma himp_lift:
  "w \<le> himp_ext u1 u2 \<longleftrightarrow> lift3 True False True
    (\<lambda>a1 a2 b. embed b \<le> embed (himp a1 a2)) u1 u2 w"
  using extension_lift3[where f = "\<lambda>a1 a2. embed (himp a1 a2)", OF himp_operator,
      of "(!) [u1, u2]" w]
  unfolding himp_extension by (simp add: le_by_def)

lemma himp_adjoint1: "u \<sqinter> v \<le> w \<longleftrightarrow> u \<le> himp_ext v w"
  unfolding meet_lift himp_lift embed_le_iff le_himp_iff by (rule lift3_rotate)

lemma himp_adjoint2: "u \<sqinter> v \<le> w \<longleftrightarrow> v \<le> himp_ext u w"
  by (simp only: himp_adjoint1[symmetric] inf_commute)

lemma himp_swap: "u \<le> himp_ext v w \<longleftrightarrow> v \<le> himp_ext u w"
  by (simp only: himp_adjoint1[symmetric] inf_commute)

lemma himp_residuated1: "residuated False True (\<lambda>u1. himp_ext u1 u2)"
  by (rule residuatedI, unfold sign_values, rule himp_swap)

lemma himp_residuated2: "residuated False False (himp_ext u1)"
  by (rule residuatedI, unfold sign_values, rule himp_adjoint1[symmetric])

lemma himp_closed:
  assumes "is_open u1" and "is_closed u2"
  shows "is_closed (himp_ext u1 u2)"
  by (rule residuated_open[OF himp_residuated1, unfolded sign_values, OF assms(1)],
      rule residuated_open[OF himp_residuated2, unfolded sign_values, OF assms(2)],
      simp only: himp_embed embed_closed)

lemma himp_compact_left1:
  assumes "is_open u1" and "is_closed u2"
    and "is_open w" and "himp_ext u1 u2 \<le> w"
  shows "\<exists>a. embed a \<le> u1 \<and> himp_ext (embed a) u2 \<le> w"
  by (rule residuated_compact[OF himp_residuated1, unfolded sign_values])
    (simp_all only: assms himp_closed embed_closed embed_open)

lemma himp_compact_left2:
  assumes "is_open u1" and "is_closed u2"
    and "is_open w" and "himp_ext u1 u2 \<le> w"
  shows "\<exists>a. u2 \<le> embed a \<and> himp_ext u1 (embed a) \<le> w"
  by (rule residuated_compact[OF himp_residuated2, unfolded sign_values])
    (simp_all only: assms himp_closed embed_closed embed_open)

lemma top_himp: "himp_ext \<top> u = u"
  using himp_adjoint1[of u \<top> u] himp_adjoint1[of "himp_ext \<top> u" \<top> u]
  by (intro order.antisym) simp_all

subsection \<open>Co-implication\<close>

text \<open>The \<open>\<sigma>\<close>-extension of co-implication, which is the residual of the extension's join.\<close>

definition coimp_ext :: "'a::boolean_algebra ext \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "coimp_ext u1 u2 =
    \<Squnion>{\<Sqinter>{embed (coimp a1 a2) | a1 a2.
        x1 \<le> embed a1 \<and> embed a2 \<le> x2} | x1 x2.
      is_closed x1 \<and> is_open x2 \<and> x1 \<le> u1 \<and> u2 \<le> x2}"

lemma coimp_operator:
  "monotone_operator True [True, False] (\<lambda>a. embed (coimp (a 0) (a 1)))"
  by standard (simp_all add: place_simps embed_le_iff embed_closed embed_open coimp_monotone)

lemma coimp_extension:
  "extension True [True, False] (\<lambda>a. embed (coimp (a 0) (a 1))) u =
    coimp_ext (u 0) (u 1)"
  unfolding monotone_operator.extension_lists[OF coimp_operator] ex_list.simps coimp_ext_def
  by (simp add: place_simps)

lemma coimp_mono:
  assumes "u1 \<le> v1" and "v2 \<le> u2"
  shows "coimp_ext u1 u2 \<le> coimp_ext v1 v2"
  using assms monotone_operator.extension_mono[OF coimp_operator,
      of "(!) [u1, u2]" "(!) [v1, v2]"]
  unfolding coimp_extension by (simp add: place_simps)

lemma coimp_closed:
  assumes "is_closed u1" and "is_open u2"
  shows "is_closed (coimp_ext u1 u2)"
  using assms monotone_operator.extension_closed[OF coimp_operator, of "(!) [u1, u2]"]
  unfolding coimp_extension by (simp add: place_simps)

lemma coimp_compact_left1:
  assumes "is_closed u1" and "is_open u2"
    and "is_open w" and "coimp_ext u1 u2 \<le> w"
  shows "\<exists>a. u1 \<le> embed a \<and> coimp_ext (embed a) u2 \<le> w"
  using assms monotone_operator.extension_compact_at[OF coimp_operator, of 0 "(!) [u1, u2]" w]
  unfolding coimp_extension by (simp add: place_simps)

lemma coimp_compact_left2:
  assumes "is_closed u1" and "is_open u2"
    and "is_open w" and "coimp_ext u1 u2 \<le> w"
  shows "\<exists>a. embed a \<le> u2 \<and> coimp_ext u1 (embed a) \<le> w"
  using assms monotone_operator.extension_compact_at[OF coimp_operator, of 1 "(!) [u1, u2]" w]
  unfolding coimp_extension by (simp add: place_simps)

lemma coimp_embed:
  "coimp_ext (embed a1) (embed a2) = embed (coimp a1 a2)"
  using monotone_operator.extension_embed[OF coimp_operator, of "(!) [a1, a2]"]
  unfolding coimp_extension by simp

lemma coimp_value:
  assumes "u1 = embed a1" and "u2 = embed a2"
  shows "coimp_ext u1 u2 = embed (coimp a1 a2)"
  unfolding assms by (rule coimp_embed)

lemma coimp_lift:
  "coimp_ext u1 u2 \<le> w \<longleftrightarrow> lift3 True False False
    (\<lambda>a1 a2 b. embed (coimp a1 a2) \<le> embed b) u1 u2 w"
  using extension_lift3[where f = "\<lambda>a1 a2. embed (coimp a1 a2)", OF coimp_operator,
      of "(!) [u1, u2]" w]
  unfolding coimp_extension by (simp add: le_by_def)

lemma coimp_adjoint2: "w \<le> u \<squnion> v \<longleftrightarrow> coimp_ext w u \<le> v"
  unfolding join_lift coimp_lift embed_le_iff coimp_le_iff by (rule lift3_rotate[symmetric])

lemma coimp_adjoint1: "w \<le> u \<squnion> v \<longleftrightarrow> coimp_ext w v \<le> u"
  by (simp only: coimp_adjoint2[symmetric] sup_commute)

lemma coimp_swap: "coimp_ext w u \<le> v \<longleftrightarrow> coimp_ext w v \<le> u"
  by (simp only: coimp_adjoint2[symmetric] sup_commute)

lemma coimp_residuated1: "residuated True True (\<lambda>u1. coimp_ext u1 u2)"
  by (rule residuatedI, unfold sign_values, rule coimp_adjoint2[symmetric])

lemma coimp_residuated2: "residuated True False (coimp_ext u1)"
  by (rule residuatedI, unfold sign_values, rule coimp_swap)

lemma coimp_open:
  assumes "is_open u1" and "is_closed u2"
  shows "is_open (coimp_ext u1 u2)"
  by (rule residuated_open[OF coimp_residuated1, unfolded sign_values, OF assms(1)],
      rule residuated_open[OF coimp_residuated2, unfolded sign_values, OF assms(2)],
      simp only: coimp_embed embed_open)

lemma coimp_compact_right1:
  assumes "is_open u1" and "is_closed u2"
    and "is_closed w" and "w \<le> coimp_ext u1 u2"
  shows "\<exists>a. embed a \<le> u1 \<and> w \<le> coimp_ext (embed a) u2"
  by (rule residuated_compact[OF coimp_residuated1, unfolded sign_values])
    (simp_all only: assms coimp_open embed_closed embed_open)

lemma coimp_compact_right2:
  assumes "is_open u1" and "is_closed u2"
    and "is_closed w" and "w \<le> coimp_ext u1 u2"
  shows "\<exists>a. u2 \<le> embed a \<and> w \<le> coimp_ext u1 (embed a)"
  by (rule residuated_compact[OF coimp_residuated2, unfolded sign_values])
    (simp_all only: assms coimp_open embed_closed embed_open)

lemma coimp_bot: "coimp_ext u \<bottom> = u"
  using coimp_adjoint2[of u \<bottom> u] coimp_adjoint2[of u \<bottom> "coimp_ext u \<bottom>"]
  by (intro order.antisym) simp_all

subsection \<open>Negation\<close>

text \<open>The \<open>\<sigma>\<close>-extension of negation.\<close>

definition neg_ext :: "'a::boolean_algebra ext \<Rightarrow> 'a ext"
  where "neg_ext u1 =
    \<Squnion>{\<Sqinter>{embed (- a1) | a1.
        embed a1 \<le> x1} | x1.
      is_open x1 \<and> u1 \<le> x1}"

lemma neg_operator:
  "monotone_operator True [False] (\<lambda>a. embed (- (a 0)) :: 'a::boolean_algebra ext)"
  by standard (simp_all add: place_simps embed_le_iff embed_closed embed_open neg_antitone)

lemma neg_extension:
  "extension True [False] (\<lambda>a. embed (- (a 0))) u =
    neg_ext (u 0)"
  unfolding monotone_operator.extension_lists[OF neg_operator] ex_list.simps neg_ext_def
  by (simp add: place_simps)

lemma neg_mono:
  assumes "v1 \<le> u1"
  shows "neg_ext u1 \<le> neg_ext v1"
  using assms monotone_operator.extension_mono[OF neg_operator,
      of "(!) [u1]" "(!) [v1]"]
  unfolding neg_extension by (simp add: place_simps)

lemma neg_closed:
  assumes "is_open u1"
  shows "is_closed (neg_ext u1)"
  using assms monotone_operator.extension_closed[OF neg_operator, of "(!) [u1]"]
  unfolding neg_extension by (simp add: place_simps)

lemma neg_compact_left1:
  assumes "is_open u1"
    and "is_open w" and "neg_ext u1 \<le> w"
  shows "\<exists>a. embed a \<le> u1 \<and> neg_ext (embed a) \<le> w"
  using assms monotone_operator.extension_compact_at[OF neg_operator, of 0 "(!) [u1]" w]
  unfolding neg_extension by (simp add: place_simps)

lemma neg_embed:
  "neg_ext (embed a1) = embed (- a1)"
  using monotone_operator.extension_embed[OF neg_operator, of "(!) [a1]"]
  unfolding neg_extension by simp

lemma neg_value:
  assumes "u1 = embed a1"
  shows "neg_ext u1 = embed (- a1)"
  unfolding assms by (rule neg_embed)

lemma neg_lift:
  "neg_ext u1 \<le> w \<longleftrightarrow> lift2 False False
    (\<lambda>a1 b. embed (- a1) \<le> embed b) u1 w"
  using extension_lift2[where f = "\<lambda>a1. embed (- a1)", OF neg_operator,
      of "(!) [u1]" w]
  unfolding neg_extension by (simp add: le_by_def)

lemma neg_swap_left: "neg_ext u \<le> v \<longleftrightarrow> neg_ext v \<le> u"
  unfolding neg_lift embed_le_iff by (subst neg_le_commute) (rule lift2_swap)

text \<open>An involution is also a box, and its two extensions agree.\<close>

definition neg_pi :: "'a::boolean_algebra ext \<Rightarrow> 'a ext"
  where "neg_pi u1 =
    \<Sqinter>{\<Squnion>{embed (- a1) | a1.
        x1 \<le> embed a1} | x1.
      is_closed x1 \<and> x1 \<le> u1}"

lemma neg_pi_operator:
  "monotone_operator False [True] (\<lambda>a. embed (- (a 0)) :: 'a::boolean_algebra ext)"
  by standard (simp_all add: place_simps embed_le_iff embed_closed embed_open neg_antitone)

lemma neg_pi_extension:
  "extension False [True] (\<lambda>a. embed (- (a 0))) u =
    neg_pi (u 0)"
  unfolding monotone_operator.extension_lists[OF neg_pi_operator] ex_list.simps neg_pi_def
  by (simp add: place_simps)

lemma neg_pi_mono:
  assumes "v1 \<le> u1"
  shows "neg_pi u1 \<le> neg_pi v1"
  using assms monotone_operator.extension_mono[OF neg_pi_operator,
      of "(!) [v1]" "(!) [u1]"]
  unfolding neg_pi_extension by (simp add: place_simps)

lemma neg_pi_open:
  assumes "is_closed u1"
  shows "is_open (neg_pi u1)"
  using assms monotone_operator.extension_closed[OF neg_pi_operator, of "(!) [u1]"]
  unfolding neg_pi_extension by (simp add: place_simps)

lemma neg_pi_compact_right1:
  assumes "is_closed u1"
    and "is_closed w" and "w \<le> neg_pi u1"
  shows "\<exists>a. u1 \<le> embed a \<and> w \<le> neg_pi (embed a)"
  using assms monotone_operator.extension_compact_at[OF neg_pi_operator, of 0 "(!) [u1]" w]
  unfolding neg_pi_extension by (simp add: place_simps)

lemma neg_pi_embed:
  "neg_pi (embed a1) = embed (- a1)"
  using monotone_operator.extension_embed[OF neg_pi_operator, of "(!) [a1]"]
  unfolding neg_pi_extension by simp

lemma neg_pi_value:
  assumes "u1 = embed a1"
  shows "neg_pi u1 = embed (- a1)"
  unfolding assms by (rule neg_pi_embed)

lemma neg_pi_lift:
  "w \<le> neg_pi u1 \<longleftrightarrow> lift2 True True
    (\<lambda>a1 b. embed b \<le> embed (- a1)) u1 w"
  using extension_lift2[where f = "\<lambda>a1. embed (- a1)", OF neg_pi_operator,
      of "(!) [u1]" w]
  unfolding neg_pi_extension by (simp add: le_by_def)

lemma neg_pi_swap_right: "u \<le> neg_pi v \<longleftrightarrow> v \<le> neg_pi u"
  unfolding neg_pi_lift embed_le_iff by (subst le_neg_commute) (rule lift2_swap)

theorem neg_pi_eq: "neg_pi u = neg_ext u"
proof (rule order.antisym)
  have "k \<le> y" if k: "is_closed k" "k \<le> neg_pi u" and y: "is_open y" "neg_ext u \<le> y" for k y
  proof -
    have "neg_ext y \<le> u" using y(2) by (rule neg_swap_left[THEN iffD1])
    also have "u \<le> neg_pi k" using k(2) by (rule neg_pi_swap_right[THEN iffD1])
    finally obtain a where a: "neg_ext y \<le> embed a" "embed a \<le> neg_pi k"
      using compactness[OF neg_closed[OF y(1)] neg_pi_open[OF k(1)]] by blast
    have "k \<le> neg_pi (embed a)" using a(2) by (rule neg_pi_swap_right[THEN iffD1])
    also have "\<dots> = neg_ext (embed a)" by (simp only: neg_embed neg_pi_embed)
    also have "\<dots> \<le> y" using a(1) by (rule neg_swap_left[THEN iffD1])
    finally show ?thesis .
  qed
  then show "neg_pi u \<le> neg_ext u" by (blast intro: dense_below[OF allI] dense_above[OF allI])
  have "\<Sqinter>{embed (- a) | a. embed a \<le> y} \<le> \<Squnion>{embed (- a) | a. k \<le> embed a}"
    if "is_closed k" and "is_open y" and "k \<le> u" and "u \<le> y" for k y
  proof -
    from compactness[OF that(1,2) order_trans[OF that(3,4)]]
    obtain a where "k \<le> embed a" and "embed a \<le> y" by blast
    then show ?thesis by (intro Inf_lower2[of "embed (- a)"] Sup_upper) blast+
  qed
  then show "neg_ext u \<le> neg_pi u"
    unfolding neg_ext_def neg_pi_def by (intro Sup_least Inf_greatest) blast
qed

lemmas neg_open = neg_pi_open[unfolded neg_pi_eq]
lemmas neg_compact_right1 = neg_pi_compact_right1[unfolded neg_pi_eq]
lemmas neg_swap_right = neg_pi_swap_right[unfolded neg_pi_eq]

lemma neg_neg: "neg_ext (neg_ext u) = u"
  using neg_swap_left[of "neg_ext u" u] neg_swap_right[of u "neg_ext u"]
  by (intro order.antisym) simp_all

lemma himp_bot: "himp_ext u \<bottom> = neg_ext u"
proof -
  have "w \<le> himp_ext u \<bottom> \<longleftrightarrow> w \<le> neg_ext u" for w
    unfolding himp_adjoint2[symmetric] meet_lift neg_pi_lift[unfolded neg_pi_eq] embed_le_iff
    unfolding lift3_top[where t = False, unfolded top_by_def if_False] neg_eq_himp le_himp_iff
    by (simp only: inf_commute)
  then show ?thesis by (blast intro: order.antisym)
qed

lemma top_coimp: "coimp_ext \<top> u = neg_ext u"
proof -
  have "coimp_ext \<top> u \<le> w \<longleftrightarrow> neg_ext u \<le> w" for w
    unfolding coimp_adjoint2[symmetric] join_lift neg_lift embed_le_iff
    unfolding lift3_top[where t = True, unfolded top_by_def if_True] neg_eq_coimp coimp_le_iff ..
  then show ?thesis by (blast intro: order.antisym)
qed

section \<open>Relations and their modal operators\<close>

text \<open>
  A relation gives two slanted operators, which map the algebra into its canonical extension. The
  modal operators are their \<open>\<sigma>\<close>-extensions, for diamonds, and \<open>\<pi>\<close>-extensions, for boxes.
\<close>

subsection \<open>Subordination relations\<close>

text \<open>A subordination relation respects the bounds, meets, joins and the order.\<close>

locale subordination =
  fixes R :: "'a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool"
  assumes S1: "R \<bottom> \<bottom>" "R \<top> \<top>"
    and S2: "R a b \<Longrightarrow> R a c \<Longrightarrow> R a (b \<sqinter> c)"
    and S3: "R a c \<Longrightarrow> R b c \<Longrightarrow> R (a \<squnion> b) c"
    and S4: "a \<le> b \<Longrightarrow> R b c \<Longrightarrow> c \<le> d \<Longrightarrow> R a d"
begin

lemma weaken: "R b c \<Longrightarrow> a \<le> b \<Longrightarrow> R a c" "R a b \<Longrightarrow> b \<le> c \<Longrightarrow> R a c"
  using S4 by blast+

lemma right_section: "lattice_filter {b. R a b}"
  by (rule lattice_filterI) (auto intro: S2 S4[OF top_greatest S1(2) order_refl] weaken(2))

lemma left_section: "lattice_ideal {a. R a b}"
  by (rule lattice_idealI) (auto intro: S3 S4[OF order_refl S1(1) bot_least] weaken(1))

end

text \<open>The diamond: the meet of the elements to which its argument is subordinate.\<close>

definition slanted_dia :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_dia R a = \<Sqinter>(embed ` {b. R a b})"

definition dia :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "dia R u1 =
    \<Squnion>{\<Sqinter>{slanted_dia R a1 | a1.
        x1 \<le> embed a1} | x1.
      is_closed x1 \<and> x1 \<le> u1}"

context subordination
begin

lemma slanted_dia_mono: "a \<le> b \<Longrightarrow> slanted_dia R a \<le> slanted_dia R b"
  unfolding slanted_dia_def by (rule INF_superset_mono) (auto intro: weaken)

lemma slanted_dia_iff: "slanted_dia R a \<le> embed b \<longleftrightarrow> R a b"
  by (simp add: slanted_dia_def Inf_filter_le_embed right_section)

lemma dia_operator:
  "monotone_operator True [True] (\<lambda>a. slanted_dia R (a 0))"
  by standard (simp add: place_simps slanted_dia_mono,
      simp add: closed_by_def slanted_dia_def closed_Inf_embed)

lemma dia_extension:
  "extension True [True] (\<lambda>a. slanted_dia R (a 0)) u =
    dia R (u 0)"
  unfolding monotone_operator.extension_lists[OF dia_operator] ex_list.simps dia_def
  by (simp add: place_simps)

lemma dia_mono:
  assumes "u1 \<le> v1"
  shows "dia R u1 \<le> dia R v1"
  using assms monotone_operator.extension_mono[OF dia_operator,
      of "(!) [u1]" "(!) [v1]"]
  unfolding dia_extension by (simp add: place_simps)

lemma dia_closed:
  assumes "is_closed u1"
  shows "is_closed (dia R u1)"
  using assms monotone_operator.extension_closed[OF dia_operator, of "(!) [u1]"]
  unfolding dia_extension by (simp add: place_simps)

lemma dia_compact_left1:
  assumes "is_closed u1"
    and "is_open w" and "dia R u1 \<le> w"
  shows "\<exists>a. u1 \<le> embed a \<and> dia R (embed a) \<le> w"
  using assms monotone_operator.extension_compact_at[OF dia_operator, of 0 "(!) [u1]" w]
  unfolding dia_extension by (simp add: place_simps)

lemma dia_embed:
  "dia R (embed a1) = slanted_dia R a1"
  using monotone_operator.extension_embed[OF dia_operator, of "(!) [a1]"]
  unfolding dia_extension by simp

lemma dia_lift:
  "dia R u1 \<le> w \<longleftrightarrow> lift2 True False
    (\<lambda>a1 b. slanted_dia R a1 \<le> embed b) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_dia R a1", OF dia_operator,
      of "(!) [u1]" w]
  unfolding dia_extension by (simp add: le_by_def)

lemma dia_iff: "dia R (embed a) \<le> embed b \<longleftrightarrow> R a b"
  by (simp only: dia_embed slanted_dia_iff)

lemma dia_flat:
  assumes "u = embed a" and "v = embed b"
  shows "dia R u \<le> v \<longleftrightarrow> R a b"
  unfolding assms by (rule dia_iff)

end

text \<open>The black box: the join of the elements subordinate to its argument.\<close>

definition slanted_box :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_box R b = \<Squnion>(embed ` {a. R a b})"

definition box :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "box R u1 =
    \<Sqinter>{\<Squnion>{slanted_box R a1 | a1.
        embed a1 \<le> x1} | x1.
      is_open x1 \<and> u1 \<le> x1}"

context subordination
begin

lemma slanted_box_mono: "a \<le> b \<Longrightarrow> slanted_box R a \<le> slanted_box R b"
  unfolding slanted_box_def by (rule SUP_subset_mono) (auto intro: weaken)

lemma slanted_box_iff: "embed a \<le> slanted_box R b \<longleftrightarrow> R a b"
  by (simp add: slanted_box_def embed_le_Sup_ideal left_section)

lemma box_operator:
  "monotone_operator False [False] (\<lambda>a. slanted_box R (a 0))"
  by standard (simp add: place_simps slanted_box_mono,
      simp add: closed_by_def slanted_box_def open_Sup_embed)

lemma box_extension:
  "extension False [False] (\<lambda>a. slanted_box R (a 0)) u =
    box R (u 0)"
  unfolding monotone_operator.extension_lists[OF box_operator] ex_list.simps box_def
  by (simp add: place_simps)

lemma box_mono:
  assumes "u1 \<le> v1"
  shows "box R u1 \<le> box R v1"
  using assms monotone_operator.extension_mono[OF box_operator,
      of "(!) [v1]" "(!) [u1]"]
  unfolding box_extension by (simp add: place_simps)

lemma box_open:
  assumes "is_open u1"
  shows "is_open (box R u1)"
  using assms monotone_operator.extension_closed[OF box_operator, of "(!) [u1]"]
  unfolding box_extension by (simp add: place_simps)

lemma box_compact_right1:
  assumes "is_open u1"
    and "is_closed w" and "w \<le> box R u1"
  shows "\<exists>a. embed a \<le> u1 \<and> w \<le> box R (embed a)"
  using assms monotone_operator.extension_compact_at[OF box_operator, of 0 "(!) [u1]" w]
  unfolding box_extension by (simp add: place_simps)

lemma box_embed:
  "box R (embed a1) = slanted_box R a1"
  using monotone_operator.extension_embed[OF box_operator, of "(!) [a1]"]
  unfolding box_extension by simp

lemma box_lift:
  "w \<le> box R u1 \<longleftrightarrow> lift2 False True
    (\<lambda>a1 b. embed b \<le> slanted_box R a1) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_box R a1", OF box_operator,
      of "(!) [u1]" w]
  unfolding box_extension by (simp add: le_by_def)

lemma box_iff: "embed a \<le> box R (embed b) \<longleftrightarrow> R a b"
  by (simp only: box_embed slanted_box_iff)

lemma box_flat:
  assumes "u = embed a" and "v = embed b"
  shows "u \<le> box R v \<longleftrightarrow> R a b"
  unfolding assms by (rule box_iff)

end

lemma (in subordination) dia_adjoint: "dia R u \<le> v \<longleftrightarrow> u \<le> box R v"
  unfolding dia_lift box_lift slanted_dia_iff slanted_box_iff by (rule lift2_swap)

subsection \<open>Precontact relations\<close>

text \<open>A precontact relation turns finite joins in either place into disjunctions.\<close>

locale precontact =
  fixes R :: "'a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool"
  assumes C1: "R a b \<Longrightarrow> a \<noteq> \<bottom> \<and> b \<noteq> \<bottom>"
    and C2: "R a (b \<squnion> c) \<longleftrightarrow> R a b \<or> R a c"
    and C3: "R (a \<squnion> b) c \<longleftrightarrow> R a c \<or> R b c"
begin

lemma weaken: "R a c \<Longrightarrow> a \<le> b \<Longrightarrow> R b c" "R a b \<Longrightarrow> b \<le> c \<Longrightarrow> R a c"
  using C3[of a b c] C2[of a b c] by (simp_all add: sup_absorb2)

lemma right_section: "lattice_ideal {b. \<not> R a b}"
  by (auto simp: lattice_ideal_def C2 dest: C1)

lemma left_section: "lattice_ideal {a. \<not> R a b}"
  by (auto simp: lattice_ideal_def C3 dest: C1)

end

text \<open>The white right triangle: the join of the elements to which its argument is not related.\<close>

definition slanted_rtri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_rtri R a = \<Squnion>(embed ` {b. \<not> R a b})"

definition rtri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "rtri R u1 =
    \<Sqinter>{\<Squnion>{slanted_rtri R a1 | a1.
        x1 \<le> embed a1} | x1.
      is_closed x1 \<and> x1 \<le> u1}"

context precontact
begin

lemma slanted_rtri_mono: "b \<le> a \<Longrightarrow> slanted_rtri R a \<le> slanted_rtri R b"
  unfolding slanted_rtri_def by (rule SUP_subset_mono) (auto intro: weaken)

lemma slanted_rtri_iff: "embed b \<le> slanted_rtri R a \<longleftrightarrow> \<not> R a b"
  by (simp add: slanted_rtri_def embed_le_Sup_ideal right_section)

lemma rtri_operator:
  "monotone_operator False [True] (\<lambda>a. slanted_rtri R (a 0))"
  by standard (simp add: place_simps slanted_rtri_mono,
      simp add: closed_by_def slanted_rtri_def open_Sup_embed)

lemma rtri_extension:
  "extension False [True] (\<lambda>a. slanted_rtri R (a 0)) u =
    rtri R (u 0)"
  unfolding monotone_operator.extension_lists[OF rtri_operator] ex_list.simps rtri_def
  by (simp add: place_simps)

lemma rtri_mono:
  assumes "v1 \<le> u1"
  shows "rtri R u1 \<le> rtri R v1"
  using assms monotone_operator.extension_mono[OF rtri_operator,
      of "(!) [v1]" "(!) [u1]"]
  unfolding rtri_extension by (simp add: place_simps)

lemma rtri_open:
  assumes "is_closed u1"
  shows "is_open (rtri R u1)"
  using assms monotone_operator.extension_closed[OF rtri_operator, of "(!) [u1]"]
  unfolding rtri_extension by (simp add: place_simps)

lemma rtri_compact_right1:
  assumes "is_closed u1"
    and "is_closed w" and "w \<le> rtri R u1"
  shows "\<exists>a. u1 \<le> embed a \<and> w \<le> rtri R (embed a)"
  using assms monotone_operator.extension_compact_at[OF rtri_operator, of 0 "(!) [u1]" w]
  unfolding rtri_extension by (simp add: place_simps)

lemma rtri_embed:
  "rtri R (embed a1) = slanted_rtri R a1"
  using monotone_operator.extension_embed[OF rtri_operator, of "(!) [a1]"]
  unfolding rtri_extension by simp

lemma rtri_lift:
  "w \<le> rtri R u1 \<longleftrightarrow> lift2 True True
    (\<lambda>a1 b. embed b \<le> slanted_rtri R a1) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_rtri R a1", OF rtri_operator,
      of "(!) [u1]" w]
  unfolding rtri_extension by (simp add: le_by_def)

lemma rtri_iff: "embed b \<le> rtri R (embed a) \<longleftrightarrow> \<not> R a b"
  by (simp only: rtri_embed slanted_rtri_iff)

lemma rtri_flat:
  assumes "u = embed a" and "v = embed b"
  shows "v \<le> rtri R u \<longleftrightarrow> \<not> R a b"
  unfolding assms by (rule rtri_iff)

end

text \<open>The black right triangle: the join of the elements not related to its argument.\<close>

definition slanted_brtri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_brtri R b = \<Squnion>(embed ` {a. \<not> R a b})"

definition brtri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "brtri R u1 =
    \<Sqinter>{\<Squnion>{slanted_brtri R a1 | a1.
        x1 \<le> embed a1} | x1.
      is_closed x1 \<and> x1 \<le> u1}"

context precontact
begin

lemma slanted_brtri_mono: "b \<le> a \<Longrightarrow> slanted_brtri R a \<le> slanted_brtri R b"
  unfolding slanted_brtri_def by (rule SUP_subset_mono) (auto intro: weaken)

lemma slanted_brtri_iff: "embed a \<le> slanted_brtri R b \<longleftrightarrow> \<not> R a b"
  by (simp add: slanted_brtri_def embed_le_Sup_ideal left_section)

lemma brtri_operator:
  "monotone_operator False [True] (\<lambda>a. slanted_brtri R (a 0))"
  by standard (simp add: place_simps slanted_brtri_mono,
      simp add: closed_by_def slanted_brtri_def open_Sup_embed)

lemma brtri_extension:
  "extension False [True] (\<lambda>a. slanted_brtri R (a 0)) u =
    brtri R (u 0)"
  unfolding monotone_operator.extension_lists[OF brtri_operator] ex_list.simps brtri_def
  by (simp add: place_simps)

lemma brtri_mono:
  assumes "v1 \<le> u1"
  shows "brtri R u1 \<le> brtri R v1"
  using assms monotone_operator.extension_mono[OF brtri_operator,
      of "(!) [v1]" "(!) [u1]"]
  unfolding brtri_extension by (simp add: place_simps)

lemma brtri_open:
  assumes "is_closed u1"
  shows "is_open (brtri R u1)"
  using assms monotone_operator.extension_closed[OF brtri_operator, of "(!) [u1]"]
  unfolding brtri_extension by (simp add: place_simps)

lemma brtri_compact_right1:
  assumes "is_closed u1"
    and "is_closed w" and "w \<le> brtri R u1"
  shows "\<exists>a. u1 \<le> embed a \<and> w \<le> brtri R (embed a)"
  using assms monotone_operator.extension_compact_at[OF brtri_operator, of 0 "(!) [u1]" w]
  unfolding brtri_extension by (simp add: place_simps)

lemma brtri_embed:
  "brtri R (embed a1) = slanted_brtri R a1"
  using monotone_operator.extension_embed[OF brtri_operator, of "(!) [a1]"]
  unfolding brtri_extension by simp

lemma brtri_lift:
  "w \<le> brtri R u1 \<longleftrightarrow> lift2 True True
    (\<lambda>a1 b. embed b \<le> slanted_brtri R a1) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_brtri R a1", OF brtri_operator,
      of "(!) [u1]" w]
  unfolding brtri_extension by (simp add: le_by_def)

lemma brtri_iff: "embed a \<le> brtri R (embed b) \<longleftrightarrow> \<not> R a b"
  by (simp only: brtri_embed slanted_brtri_iff)

lemma brtri_flat:
  assumes "u = embed a" and "v = embed b"
  shows "u \<le> brtri R v \<longleftrightarrow> \<not> R a b"
  unfolding assms by (rule brtri_iff)

end

lemma (in precontact) rtri_adjoint: "v \<le> rtri R u \<longleftrightarrow> u \<le> brtri R v"
  unfolding rtri_lift brtri_lift slanted_rtri_iff slanted_brtri_iff by (rule lift2_swap)

subsection \<open>Dual precontact relations\<close>

text \<open>A dual precontact relation turns finite meets in either place into disjunctions.\<close>

locale dual_precontact =
  fixes R :: "'a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool"
  assumes D1: "R a b \<Longrightarrow> a \<noteq> \<top> \<and> b \<noteq> \<top>"
    and D2: "R a (b \<sqinter> c) \<longleftrightarrow> R a b \<or> R a c"
    and D3: "R (a \<sqinter> b) c \<longleftrightarrow> R a c \<or> R b c"
begin

lemma weaken: "R a c \<Longrightarrow> b \<le> a \<Longrightarrow> R b c" "R a b \<Longrightarrow> c \<le> b \<Longrightarrow> R a c"
  using D3[of a b c] D2[of a b c] by (simp_all add: inf_absorb2)

lemma right_section: "lattice_filter {b. \<not> R a b}"
  by (auto simp: lattice_filter_def D2 dest: D1)

lemma left_section: "lattice_filter {a. \<not> R a b}"
  by (auto simp: lattice_filter_def D3 dest: D1)

end

text \<open>
  The white left triangle: the meet of the elements not related to its argument. The paper's table
  exchanges the two left triangles; these definitions agree with the equivalences below that table.
\<close>

definition slanted_ltri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_ltri R b = \<Sqinter>(embed ` {a. \<not> R a b})"

definition ltri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "ltri R u1 =
    \<Squnion>{\<Sqinter>{slanted_ltri R a1 | a1.
        embed a1 \<le> x1} | x1.
      is_open x1 \<and> u1 \<le> x1}"

context dual_precontact
begin

lemma slanted_ltri_mono: "b \<le> a \<Longrightarrow> slanted_ltri R a \<le> slanted_ltri R b"
  unfolding slanted_ltri_def by (rule INF_superset_mono) (auto intro: weaken)

lemma slanted_ltri_iff: "slanted_ltri R b \<le> embed a \<longleftrightarrow> \<not> R a b"
  by (simp add: slanted_ltri_def Inf_filter_le_embed left_section)

lemma ltri_operator:
  "monotone_operator True [False] (\<lambda>a. slanted_ltri R (a 0))"
  by standard (simp add: place_simps slanted_ltri_mono,
      simp add: closed_by_def slanted_ltri_def closed_Inf_embed)

lemma ltri_extension:
  "extension True [False] (\<lambda>a. slanted_ltri R (a 0)) u =
    ltri R (u 0)"
  unfolding monotone_operator.extension_lists[OF ltri_operator] ex_list.simps ltri_def
  by (simp add: place_simps)

lemma ltri_mono:
  assumes "v1 \<le> u1"
  shows "ltri R u1 \<le> ltri R v1"
  using assms monotone_operator.extension_mono[OF ltri_operator,
      of "(!) [u1]" "(!) [v1]"]
  unfolding ltri_extension by (simp add: place_simps)

lemma ltri_closed:
  assumes "is_open u1"
  shows "is_closed (ltri R u1)"
  using assms monotone_operator.extension_closed[OF ltri_operator, of "(!) [u1]"]
  unfolding ltri_extension by (simp add: place_simps)

lemma ltri_compact_left1:
  assumes "is_open u1"
    and "is_open w" and "ltri R u1 \<le> w"
  shows "\<exists>a. embed a \<le> u1 \<and> ltri R (embed a) \<le> w"
  using assms monotone_operator.extension_compact_at[OF ltri_operator, of 0 "(!) [u1]" w]
  unfolding ltri_extension by (simp add: place_simps)

lemma ltri_embed:
  "ltri R (embed a1) = slanted_ltri R a1"
  using monotone_operator.extension_embed[OF ltri_operator, of "(!) [a1]"]
  unfolding ltri_extension by simp

lemma ltri_lift:
  "ltri R u1 \<le> w \<longleftrightarrow> lift2 False False
    (\<lambda>a1 b. slanted_ltri R a1 \<le> embed b) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_ltri R a1", OF ltri_operator,
      of "(!) [u1]" w]
  unfolding ltri_extension by (simp add: le_by_def)

lemma ltri_iff: "ltri R (embed b) \<le> embed a \<longleftrightarrow> \<not> R a b"
  by (simp only: ltri_embed slanted_ltri_iff)

lemma ltri_flat:
  assumes "u = embed a" and "v = embed b"
  shows "ltri R v \<le> u \<longleftrightarrow> \<not> R a b"
  unfolding assms by (rule ltri_iff)

end

text \<open>The black left triangle: the meet of the elements to which its argument is not related.\<close>

definition slanted_bltri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a \<Rightarrow> 'a ext"
  where "slanted_bltri R a = \<Sqinter>(embed ` {b. \<not> R a b})"

definition bltri :: "('a::bounded_lattice \<Rightarrow> 'a \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> 'a ext"
  where "bltri R u1 =
    \<Squnion>{\<Sqinter>{slanted_bltri R a1 | a1.
        embed a1 \<le> x1} | x1.
      is_open x1 \<and> u1 \<le> x1}"

context dual_precontact
begin

lemma slanted_bltri_mono: "b \<le> a \<Longrightarrow> slanted_bltri R a \<le> slanted_bltri R b"
  unfolding slanted_bltri_def by (rule INF_superset_mono) (auto intro: weaken)

lemma slanted_bltri_iff: "slanted_bltri R a \<le> embed b \<longleftrightarrow> \<not> R a b"
  by (simp add: slanted_bltri_def Inf_filter_le_embed right_section)

lemma bltri_operator:
  "monotone_operator True [False] (\<lambda>a. slanted_bltri R (a 0))"
  by standard (simp add: place_simps slanted_bltri_mono,
      simp add: closed_by_def slanted_bltri_def closed_Inf_embed)

lemma bltri_extension:
  "extension True [False] (\<lambda>a. slanted_bltri R (a 0)) u =
    bltri R (u 0)"
  unfolding monotone_operator.extension_lists[OF bltri_operator] ex_list.simps bltri_def
  by (simp add: place_simps)

lemma bltri_mono:
  assumes "v1 \<le> u1"
  shows "bltri R u1 \<le> bltri R v1"
  using assms monotone_operator.extension_mono[OF bltri_operator,
      of "(!) [u1]" "(!) [v1]"]
  unfolding bltri_extension by (simp add: place_simps)

lemma bltri_closed:
  assumes "is_open u1"
  shows "is_closed (bltri R u1)"
  using assms monotone_operator.extension_closed[OF bltri_operator, of "(!) [u1]"]
  unfolding bltri_extension by (simp add: place_simps)

lemma bltri_compact_left1:
  assumes "is_open u1"
    and "is_open w" and "bltri R u1 \<le> w"
  shows "\<exists>a. embed a \<le> u1 \<and> bltri R (embed a) \<le> w"
  using assms monotone_operator.extension_compact_at[OF bltri_operator, of 0 "(!) [u1]" w]
  unfolding bltri_extension by (simp add: place_simps)

lemma bltri_embed:
  "bltri R (embed a1) = slanted_bltri R a1"
  using monotone_operator.extension_embed[OF bltri_operator, of "(!) [a1]"]
  unfolding bltri_extension by simp

lemma bltri_lift:
  "bltri R u1 \<le> w \<longleftrightarrow> lift2 False False
    (\<lambda>a1 b. slanted_bltri R a1 \<le> embed b) u1 w"
  using extension_lift2[where f = "\<lambda>a1. slanted_bltri R a1", OF bltri_operator,
      of "(!) [u1]" w]
  unfolding bltri_extension by (simp add: le_by_def)

lemma bltri_iff: "bltri R (embed a) \<le> embed b \<longleftrightarrow> \<not> R a b"
  by (simp only: bltri_embed slanted_bltri_iff)

lemma bltri_flat:
  assumes "u = embed a" and "v = embed b"
  shows "bltri R u \<le> v \<longleftrightarrow> \<not> R a b"
  unfolding assms by (rule bltri_iff)

end

lemma (in dual_precontact) ltri_adjoint: "ltri R v \<le> u \<longleftrightarrow> bltri R u \<le> v"
  unfolding ltri_lift bltri_lift slanted_ltri_iff slanted_bltri_iff by (rule lift2_swap)

text \<open>The operators of a relation in brackets. Bold symbols stand for the paper's black ones.\<close>

notation dia (\<open>\<diamond>[_] _\<close> [0, 80] 80) and box (\<open>\<^bold>\<box>[_] _\<close> [0, 80] 80)
  and rtri (\<open>\<rhd>[_] _\<close> [0, 80] 80) and brtri (\<open>\<^bold>\<rhd>[_] _\<close> [0, 80] 80)
  and ltri (\<open>\<lhd>[_] _\<close> [0, 80] 80) and bltri (\<open>\<^bold>\<lhd>[_] _\<close> [0, 80] 80)

section \<open>The rules that eliminate a variable\<close>

text \<open>
  Let \<open>x\<close> be bounded by \<open>u\<close>: from below if the sign \<open>s\<close> is positive, and from above otherwise.
  Approximation, compactness and Ackermann's rule each say that \<open>u\<close> can take the place of \<open>x\<close>. They
  differ in why the formula is continuous as \<open>x\<close> goes to \<open>u\<close>, and introduction rules find that out
  connective by connective. A term's sign \<open>t\<close> is positive if it comes down to its limit.
\<close>

named_theorems limit_rules "how each connective passes a limit on"
named_theorems translation_rules "flat inequalities as atoms about the algebra"
named_theorems simplification_rules "the laws of bounds, repetition and negation"

definition bounded :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> 'a \<Rightarrow> bool"
  where "bounded s u x \<longleftrightarrow> le_by s u (embed x)"

definition near :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool"
  where "near s u P \<longleftrightarrow> (\<exists>a. bounded s u a \<and> (\<forall>x. bounded s u x \<longrightarrow> le_by s x a \<longrightarrow> P x))"

lemma near_always: "(\<And>x. bounded s u x \<Longrightarrow> P x) \<Longrightarrow> near s u P"
  unfolding near_def by (rule exI[of _ "top_by s"]) (simp add: bounded_def)

lemma near_mp:
  assumes "near s u P" and "near s u (\<lambda>x. P x \<longrightarrow> Q x)"
  shows "near s u Q"
proof -
  from assms obtain a b where "bounded s u a" "\<forall>x. bounded s u x \<longrightarrow> le_by s x a \<longrightarrow> P x"
    and "bounded s u b" "\<forall>x. bounded s u x \<longrightarrow> le_by s x b \<longrightarrow> P x \<longrightarrow> Q x"
    unfolding near_def by blast
  then show ?thesis
    unfolding near_def by (intro exI[of _ "meet_by s a b"]) (simp add: bounded_def)
qed

lemma near_mono: "near s u P \<Longrightarrow> (\<And>x. bounded s u x \<Longrightarrow> P x \<Longrightarrow> Q x) \<Longrightarrow> near s u Q"
  unfolding near_def by blast

lemma near_conj: "near s u P \<Longrightarrow> near s u Q \<Longrightarrow> near s u (\<lambda>x. P x \<and> Q x)"
  by (erule near_mp, erule near_mono) simp

lemma nearE:
  assumes "near s u P"
  obtains x where "bounded s u x" and "P x"
  using assms sign_simps(2) unfolding near_def by blast

lemma near_embed: "le_by s u (embed a) \<Longrightarrow> near s u (\<lambda>x. le_by s (embed x) (embed a))"
  by (auto simp: near_def bounded_def)

lemma clopenE:
  assumes "is_closed u" and "is_open u"
  obtains a where "u = embed a"
  using compactness[OF assms order_refl] order.antisym by blast

lemma bounds_sorted [limit_rules]: "is_closed \<top>" "is_open \<top>" "is_closed \<bottom>" "is_open \<bottom>"
  by (rule closed_of_eq open_of_eq, rule top_embed bot_embed)+

declare embed_closed [limit_rules] and embed_open [limit_rules]

subsection \<open>Terms\<close>

text \<open>
  A term may reach its limit, because \<open>u\<close> is in the algebra: the case of Ackermann's rule. It may pass
  each element of the algebra beyond its limit: the case of compactness. Or its limit may be the meet
  of what it passes: the case of approximation.
\<close>

definition reaches :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> bool \<Rightarrow> ('a \<Rightarrow> 'a ext) \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "reaches s u t f v \<longleftrightarrow>
    (\<forall>x. bounded s u x \<longrightarrow> le_by t v (f x)) \<and> near s u (\<lambda>x. le_by t (f x) v)"

definition tends :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> bool \<Rightarrow> ('a \<Rightarrow> 'a ext) \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "tends s u t f v \<longleftrightarrow> closed_by t v \<and> (\<forall>x. bounded s u x \<longrightarrow> le_by t v (f x)) \<and>
    (\<forall>a. le_by t v (embed a) \<longrightarrow> near s u (\<lambda>x. le_by t (f x) (embed a)))"

definition dense_in :: "bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> bool \<Rightarrow> ('a \<Rightarrow> 'a ext) \<Rightarrow> 'a ext \<Rightarrow> bool"
  where "dense_in s u t f v \<longleftrightarrow> (\<forall>x. bounded s u x \<longrightarrow> le_by t v (f x)) \<and>
    (\<forall>w. (\<forall>z. near s u (\<lambda>x. le_by t (f x) z) \<longrightarrow> le_by t w z) \<longrightarrow> le_by t w v)"

lemma reachesI: "(\<And>x. bounded s u x \<Longrightarrow> le_by t v (f x)) \<Longrightarrow> near s u (\<lambda>x. le_by t (f x) v) \<Longrightarrow>
    reaches s u t f v"
  and tendsI: "closed_by t v \<Longrightarrow> (\<And>x. bounded s u x \<Longrightarrow> le_by t v (f x)) \<Longrightarrow>
    (\<And>a. le_by t v (embed a) \<Longrightarrow> near s u (\<lambda>x. le_by t (f x) (embed a))) \<Longrightarrow> tends s u t f v"
  and dense_inI: "(\<And>x. bounded s u x \<Longrightarrow> le_by t v (f x)) \<Longrightarrow>
    (\<And>w. (\<And>z. near s u (\<lambda>x. le_by t (f x) z) \<Longrightarrow> le_by t w z) \<Longrightarrow> le_by t w v) \<Longrightarrow>
    dense_in s u t f v"
  unfolding reaches_def tends_def dense_in_def by blast+

lemma reachesD:
  assumes "reaches s u t f v"
  shows "bounded s u x \<Longrightarrow> le_by t v (f x)" and "near s u (\<lambda>x. le_by t (f x) v)"
  using assms unfolding reaches_def by blast+

lemma tendsD:
  assumes "tends s u t f v"
  shows "bounded s u x \<Longrightarrow> le_by t v (f x)" and "closed_by t v"
    and "le_by t v (embed a) \<Longrightarrow> near s u (\<lambda>x. le_by t (f x) (embed a))"
  using assms unfolding tends_def by blast+

lemma dense_inD:
  assumes "dense_in s u t f v"
  shows "bounded s u x \<Longrightarrow> le_by t v (f x)"
    and "(\<And>z. near s u (\<lambda>x. le_by t (f x) z) \<Longrightarrow> le_by t w z) \<Longrightarrow> le_by t w v"
  using assms unfolding dense_in_def by blast+

lemma constant_limits:
  "reaches s u t (\<lambda>_. v) v" "closed_by t v \<Longrightarrow> tends s u t (\<lambda>_. v) v" "dense_in s u t (\<lambda>_. v) v"
  by (simp_all add: reaches_def tends_def dense_in_def near_always)

lemma variable_limits:
  "is_closed u \<Longrightarrow> is_open u \<Longrightarrow> reaches s u s embed u"
  "closed_by s u \<Longrightarrow> tends s u s embed u" "closed_by s u \<Longrightarrow> dense_in s u s embed u"
proof -
  show "reaches s u s embed u" if "is_closed u" and "is_open u"
    using that by (rule clopenE) (rule reachesI, simp add: bounded_def, simp only: near_embed sign_simps)
  assume closed: "closed_by s u"
  then show "tends s u s embed u" by (rule tendsI) (simp_all only: bounded_def near_embed)
  show "dense_in s u s embed u"
    by (rule dense_inI, simp only: bounded_def, rule closed_dense_by[OF closed]) (simp only: near_embed)
qed

lemma sorted_by: "is_closed u \<Longrightarrow> closed_by True u" "is_open u \<Longrightarrow> closed_by False u"
  by (simp_all add: closed_by_def)

lemma meet_by_dense:
  assumes f: "dense_in s u t f v" and g: "dense_in s u t g w"
  shows "dense_in s u t (\<lambda>x. meet_by t (f x) (g x)) (meet_by t v w)"
proof (rule dense_inI)
  show "le_by t (meet_by t v w) (meet_by t (f x) (g x))" if "bounded s u x" for x
    using le_by_trans[OF sign_simps(9) dense_inD(1)[OF f that]]
      le_by_trans[OF sign_simps(10) dense_inD(1)[OF g that]] by simp
  fix y assume y: "\<And>z. near s u (\<lambda>x. le_by t (meet_by t (f x) (g x)) z) \<Longrightarrow> le_by t y z"
  have "le_by t y v"
    by (rule dense_inD(2)[OF f], rule y, erule near_mono, erule le_by_trans[OF sign_simps(9)])
  moreover have "le_by t y w"
    by (rule dense_inD(2)[OF g], rule y, erule near_mono, erule le_by_trans[OF sign_simps(10)])
  ultimately show "le_by t y (meet_by t v w)" by simp
qed

lemmas splitting_dense [limit_rules] =
  meet_by_dense[where t = True, unfolded meet_by_def if_True]
  meet_by_dense[where t = False, unfolded meet_by_def if_False]

subsection \<open>Formulas\<close>

text \<open>
  A premise gets easier as \<open>x\<close> goes to \<open>u\<close>, and if it holds there, it holds before. A conclusion gets
  harder, and if it holds all the way, it holds there. The sign \<open>m\<close> is positive for Ackermann's rule.
\<close>

definition as_premise :: "bool \<Rightarrow> bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool \<Rightarrow> bool"
  where "as_premise m s u P p \<longleftrightarrow> (\<forall>x. bounded s u x \<longrightarrow> P x \<longrightarrow> p) \<and> (p \<longrightarrow> near s u P)"

definition as_conclusion :: "bool \<Rightarrow> bool \<Rightarrow> 'a::bounded_lattice ext \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool \<Rightarrow> bool"
  where "as_conclusion m s u Q q \<longleftrightarrow> (\<forall>x. bounded s u x \<longrightarrow> q \<longrightarrow> Q x) \<and> (near s u Q \<longrightarrow> q)"

definition has_bound :: "bool \<Rightarrow> ('a::bounded_lattice \<Rightarrow> bool) \<Rightarrow> 'a ext \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool"
  where "has_bound s P u R \<longleftrightarrow> (\<forall>x. P x \<longleftrightarrow> bounded s u x \<and> R x)"

definition reduces_to :: "'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "reduces_to a b \<longleftrightarrow> a = b"

lemma reductions:
  "reduces_to (True \<and> q) q" "reduces_to (p \<and> True) p" "reduces_to (True \<longrightarrow> q) q"
  "reduces_to (join_by True \<bottom> v) v" "reduces_to (join_by True v \<bottom>) v"
  "reduces_to (join_by False \<top> v) v" "reduces_to (join_by False v \<top>) v"
  "reduces_to (join_by True v w) (v \<squnion> w)" "reduces_to (join_by False v w) (v \<sqinter> w)"
  "reduces_to p p"
  for v w :: "'a::bounded_lattice ext" and p q :: bool
  by (simp_all add: reduces_to_def join_by_def)

lemma finding_bounds:
  "has_bound True (\<lambda>_. p) \<bottom> (\<lambda>_. p)" "has_bound False (\<lambda>_. p) \<top> (\<lambda>_. p)"
  "has_bound True (\<lambda>x. u \<le> embed x) u (\<lambda>_. True)" "has_bound False (\<lambda>x. embed x \<le> u) u (\<lambda>_. True)"
  "has_bound s P u R \<Longrightarrow> has_bound s Q v S \<Longrightarrow> reduces_to (join_by s u v) w \<Longrightarrow>
    (\<And>x. reduces_to (R x \<and> S x) (T x)) \<Longrightarrow> has_bound s (\<lambda>x. P x \<and> Q x) w T"
  "has_bound True P \<bottom> P" "has_bound False P \<top> P"
  by (auto simp: has_bound_def bounded_def reduces_to_def sign_values)

text \<open>A long clause is crossed many atoms at a time. One stays, so that no \<open>True\<close> is left behind them.\<close>

lemma bound_skip:
  assumes "has_bound s (\<lambda>x. p \<and> Q x) v S"
  shows "has_bound s (\<lambda>x. p1 \<and> p2 \<and> p3 \<and> p4 \<and> p5 \<and> p6 \<and> p7 \<and> p \<and> Q x) v
    (\<lambda>x. p1 \<and> p2 \<and> p3 \<and> p4 \<and> p5 \<and> p6 \<and> p7 \<and> S x)"
  using assms by (auto simp: has_bound_def)

lemma constant_formulas: "as_premise m s u (\<lambda>_. p) p" "as_conclusion m s u (\<lambda>_. p) p"
  by (auto simp: as_premise_def as_conclusion_def near_always elim: nearE)

lemma reached_premise:
  assumes "reaches s u True f v" and "reaches s u False g w"
  shows "as_premise True s u (\<lambda>x. f x \<le> g x) (v \<le> w)"
  using assms[THEN reachesD(1)] near_conj[OF assms[THEN reachesD(2)]]
  unfolding as_premise_def sign_values by (auto elim!: near_mono) (meson order_trans)

lemma compact_premise:
  assumes f: "tends s u True f v" and g: "tends s u False g w"
  shows "as_premise False s u (\<lambda>x. f x \<le> g x) (v \<le> w)"
proof -
  note f = tendsD[OF f, unfolded sign_values] and g = tendsD[OF g, unfolded sign_values]
  have "near s u (\<lambda>x. f x \<le> g x)" if "v \<le> embed a" and "embed a \<le> w" for a
    using near_conj[OF f(3)[OF that(1)] g(3)[OF that(2)]] by (rule near_mono) auto
  with compactness[OF f(2) g(2)] f(1) g(1) show ?thesis
    unfolding as_premise_def by (meson order_trans)
qed

lemma dense_conclusion:
  assumes f: "dense_in s u False f v" and g: "dense_in s u True g w"
  shows "as_conclusion m s u (\<lambda>x. f x \<le> g x) (v \<le> w)"
proof -
  note f = dense_inD[OF f, unfolded sign_values] and g = dense_inD[OF g, unfolded sign_values]
  have "v \<le> w" if "near s u (\<lambda>x. f x \<le> g x)"
  proof (rule f(2), rule g(2))
    fix y z assume "near s u (\<lambda>x. y \<le> f x)" and "near s u (\<lambda>x. g x \<le> z)"
    from near_conj[OF that near_conj[OF this]] show "y \<le> z" by (rule nearE) auto
  qed
  with f(1) g(1) show ?thesis unfolding as_conclusion_def by (meson order_trans)
qed

lemma reached_conclusion:
  assumes "reaches s u False f v" and "reaches s u True g w"
  shows "as_conclusion True s u (\<lambda>x. f x \<le> g x) (v \<le> w)"
  using assms unfolding reaches_def by (intro dense_conclusion dense_inI) blast+

lemma premise_conj:
  assumes "as_premise m s u P p" and "as_premise m s u Q q"
  shows "as_premise m s u (\<lambda>x. P x \<and> Q x) (p \<and> q)"
  using assms near_conj[of s u P Q] unfolding as_premise_def by blast

lemma premise_skip:
  assumes "as_premise m s u Q q"
  shows "as_premise m s u (\<lambda>x. p1 \<and> p2 \<and> p3 \<and> p4 \<and> p5 \<and> p6 \<and> p7 \<and> Q x)
    (p1 \<and> p2 \<and> p3 \<and> p4 \<and> p5 \<and> p6 \<and> p7 \<and> q)"
  by (intro premise_conj[OF constant_formulas(1)] assms)

lemma conclusion_conj:
  assumes "as_conclusion m s u P p" and "as_conclusion m s u Q q"
  shows "as_conclusion m s u (\<lambda>x. P x \<and> Q x) (p \<and> q)"
  using assms near_mono[of s u "\<lambda>x. P x \<and> Q x" P] near_mono[of s u "\<lambda>x. P x \<and> Q x" Q]
  unfolding as_conclusion_def by blast

lemma conclusion_ex:
  assumes "is_closed u" and "is_open u" and "\<And>y. as_conclusion True s u (\<lambda>x. Q x y) (q y)"
  shows "as_conclusion True s u (\<lambda>x. \<exists>y. Q x y) (\<exists>y. q y)"
proof -
  from assms(1,2) obtain a where "u = embed a" by (rule clopenE)
  then have at: "near s u P \<longleftrightarrow> P a" for P
    by (auto simp: near_def bounded_def intro!: exI[of _ a] dest: le_by_antisym)
  from assms(3) show ?thesis unfolding as_conclusion_def at by blast
qed

subsection \<open>The rules\<close>

definition eliminated :: "bool \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> bool \<Rightarrow> bool"
  where "eliminated m s p q \<longleftrightarrow> (p \<longleftrightarrow> q)"

text \<open>Compactness, and Ackermann's rule for a witness.\<close>

theorem witness_rule:
  assumes "has_bound s P u R" and "as_premise m s u R p"
  shows "eliminated m s (\<exists>x. P x) p"
  using assms unfolding eliminated_def has_bound_def as_premise_def by (blast elim: nearE)

text \<open>Approximation, and Ackermann's rule for a universal variable.\<close>

theorem universal_rule:
  assumes "has_bound s P u R" and "as_premise m s u R p" and "as_conclusion m s u Q q"
    and "reduces_to (p \<longrightarrow> q) r"
  shows "eliminated m s (\<forall>x. P x \<longrightarrow> Q x) r"
  using assms near_mono[of s u R Q]
  unfolding eliminated_def has_bound_def as_premise_def as_conclusion_def reduces_to_def by blast

lemma unbounded_rule:
  assumes "has_bound s (\<lambda>_. True) u (\<lambda>_. True)" and "as_conclusion m s u Q q"
  shows "eliminated m s (\<forall>x. Q x) q"
  using universal_rule[OF assms(1) constant_formulas(1) assms(2) reductions(3)] by simp

lemma innermost:
  "(\<And>y. eliminated m s (\<forall>x. P x y) (q y)) \<Longrightarrow> eliminated m s (\<forall>x y. P x y) (\<forall>y. q y)"
  "(\<And>y. eliminated m s (\<exists>x. P x y) (q y)) \<Longrightarrow> eliminated m s (\<exists>x y. P x y) (\<exists>y. q y)"
  unfolding eliminated_def by blast+

lemma eliminatedD:
  "eliminated False True p q \<Longrightarrow> p \<equiv> q" "eliminated False False p q \<Longrightarrow> p \<equiv> q"
  "eliminated True True p q \<Longrightarrow> p \<equiv> q" "eliminated True False p q \<Longrightarrow> p \<equiv> q"
  by (simp_all add: eliminated_def)

text \<open>For each goal, the first of these that applies is the right one.\<close>

lemmas elimination_rules =
  constant_limits variable_limits sorted_by reductions
  finding_bounds(1-4) bound_skip[OF bound_skip[OF bound_skip[OF bound_skip[OF bound_skip]]]] bound_skip
  finding_bounds(5-) constant_formulas
  reached_premise compact_premise reached_conclusion dense_conclusion
  premise_skip[OF premise_skip[OF premise_skip[OF premise_skip[OF premise_skip]]]] premise_skip
  premise_conj conclusion_conj conclusion_ex
  innermost witness_rule universal_rule unbounded_rule

subsection \<open>The connectives\<close>

lemma meet_reaches_down [limit_rules]:
  assumes "reaches s u True g1 u1" and "reaches s u True g2 u2"
  shows "reaches s u True (\<lambda>x. (g1 x) \<sqinter> (g2 x)) (u1 \<sqinter> u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule meet_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule meet_mono) }
qed

declare meet_closed [limit_rules]

lemma meet_tends_down [limit_rules]:
  assumes "tends s u True g1 u1" and "tends s u True g2 u2"
  shows "tends s u True (\<lambda>x. (g1 x) \<sqinter> (g2 x)) (u1 \<sqinter> u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule meet_closed[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule meet_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule meet_compact_left1[OF h1(2) h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule meet_compact_left2[OF embed_closed h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule meet_mono) }
qed

lemma meet_reaches_up [limit_rules]:
  assumes "reaches s u False g1 u1" and "reaches s u False g2 u2"
  shows "reaches s u False (\<lambda>x. (g1 x) \<sqinter> (g2 x)) (u1 \<sqinter> u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule meet_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule meet_mono) }
qed

declare meet_open [limit_rules]

lemma meet_tends_up [limit_rules]:
  assumes "tends s u False g1 u1" and "tends s u False g2 u2"
  shows "tends s u False (\<lambda>x. (g1 x) \<sqinter> (g2 x)) (u1 \<sqinter> u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule meet_open[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule meet_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule meet_compact_right1[OF h1(2) h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule meet_compact_right2[OF embed_open h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans, rule meet_mono) }
qed

lemma meet_dense_in_up [limit_rules]:
  fixes u :: "'a::{bounded_lattice, distrib_lattice} ext"
  assumes "dense_in s u False g1 u1" and "dense_in s u False g2 u2"
  shows "dense_in s u False (\<lambda>x. (g1 x) \<sqinter> (g2 x)) (u1 \<sqinter> u2)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values] and h2 = dense_inD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule meet_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF meet_residual_left1], rule h1(2), rule iffD1[OF meet_residual_left1],
      rule iffD2[OF meet_residual_left2], rule h2(2), rule iffD1[OF meet_residual_left2],
      rule 2, erule near_mp, erule near_mp, rule near_always, intro impI, rule meet_mono) }
qed

lemma join_reaches_down [limit_rules]:
  assumes "reaches s u True g1 u1" and "reaches s u True g2 u2"
  shows "reaches s u True (\<lambda>x. (g1 x) \<squnion> (g2 x)) (u1 \<squnion> u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule join_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule join_mono) }
qed

declare join_closed [limit_rules]

lemma join_tends_down [limit_rules]:
  assumes "tends s u True g1 u1" and "tends s u True g2 u2"
  shows "tends s u True (\<lambda>x. (g1 x) \<squnion> (g2 x)) (u1 \<squnion> u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule join_closed[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule join_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule join_compact_left1[OF h1(2) h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule join_compact_left2[OF embed_closed h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule join_mono) }
qed

lemma join_dense_in_down [limit_rules]:
  fixes u :: "'a::{bounded_lattice, distrib_lattice} ext"
  assumes "dense_in s u True g1 u1" and "dense_in s u True g2 u2"
  shows "dense_in s u True (\<lambda>x. (g1 x) \<squnion> (g2 x)) (u1 \<squnion> u2)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values] and h2 = dense_inD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule join_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF join_residual_right1], rule h1(2), rule iffD1[OF join_residual_right1],
      rule iffD2[OF join_residual_right2], rule h2(2), rule iffD1[OF join_residual_right2],
      rule 2, erule near_mp, erule near_mp, rule near_always, intro impI, rule join_mono) }
qed

lemma join_reaches_up [limit_rules]:
  assumes "reaches s u False g1 u1" and "reaches s u False g2 u2"
  shows "reaches s u False (\<lambda>x. (g1 x) \<squnion> (g2 x)) (u1 \<squnion> u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule join_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule join_mono) }
qed

declare join_open [limit_rules]

lemma join_tends_up [limit_rules]:
  assumes "tends s u False g1 u1" and "tends s u False g2 u2"
  shows "tends s u False (\<lambda>x. (g1 x) \<squnion> (g2 x)) (u1 \<squnion> u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule join_open[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule join_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule join_compact_right1[OF h1(2) h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule join_compact_right2[OF embed_open h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans, rule join_mono) }
qed

lemmas [translation_rules] = embed_le_iff top_embed bot_embed meet_embed join_embed

lemma lattice_laws [simplification_rules]:
  "\<bottom> \<sqinter> u = \<bottom>" "u \<sqinter> \<bottom> = \<bottom>" "\<top> \<sqinter> u = u" "u \<sqinter> \<top> = u" "u \<sqinter> u = u"
  "\<top> \<squnion> u = \<top>" "u \<squnion> \<top> = \<top>" "\<bottom> \<squnion> u = u" "u \<squnion> \<bottom> = u" "u \<squnion> u = u"
  for u :: "'a::bounded_lattice ext"
  by simp_all

declare (in subordination) subordination_axioms [limit_rules]
declare (in precontact) precontact_axioms [limit_rules]
declare (in dual_precontact) dual_precontact_axioms [limit_rules]

lemma (in subordination) dia_reaches_down:
  assumes "reaches s u True g1 u1"
  shows "reaches s u True (\<lambda>x. dia R (g1 x)) (dia R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule dia_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule dia_mono) }
qed

declare subordination.dia_reaches_down [limit_rules]

declare subordination.dia_closed [limit_rules]

lemma (in subordination) dia_tends_down:
  assumes "tends s u True g1 u1"
  shows "tends s u True (\<lambda>x. dia R (g1 x)) (dia R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule dia_closed[OF h1(2)]) }
  { case 2 show ?case by (rule dia_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule dia_compact_left1[OF h1(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule dia_mono) }
qed

declare subordination.dia_tends_down [limit_rules]

lemma (in subordination) dia_reaches_up:
  assumes "reaches s u False g1 u1"
  shows "reaches s u False (\<lambda>x. dia R (g1 x)) (dia R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule dia_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule dia_mono) }
qed

declare subordination.dia_reaches_up [limit_rules]

lemma (in subordination) dia_dense_in_up:
  assumes "dense_in s u False g1 u1"
  shows "dense_in s u False (\<lambda>x. dia R (g1 x)) (dia R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule dia_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF dia_adjoint], rule h1(2), rule iffD1[OF dia_adjoint],
      rule 2, erule near_mp, rule near_always, intro impI, rule dia_mono) }
qed

declare subordination.dia_dense_in_up [limit_rules]

lemma (in subordination) dia_absorbs_left1 [simplification_rules]:
  "dia R \<bottom> = \<bottom>"
  by (rule le_bot, rule iffD2[OF dia_adjoint], rule bot_least)

declare (in subordination) dia_iff [translation_rules]

lemma (in subordination) box_reaches_down:
  assumes "reaches s u True g1 u1"
  shows "reaches s u True (\<lambda>x. box R (g1 x)) (box R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule box_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule box_mono) }
qed

declare subordination.box_reaches_down [limit_rules]

lemma (in subordination) box_dense_in_down:
  assumes "dense_in s u True g1 u1"
  shows "dense_in s u True (\<lambda>x. box R (g1 x)) (box R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule box_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF dia_adjoint[symmetric]], rule h1(2), rule iffD1[OF dia_adjoint[symmetric]],
      rule 2, erule near_mp, rule near_always, intro impI, rule box_mono) }
qed

declare subordination.box_dense_in_down [limit_rules]

lemma (in subordination) box_absorbs_right1 [simplification_rules]:
  "box R \<top> = \<top>"
  by (rule top_le, rule iffD2[OF dia_adjoint[symmetric]], rule top_greatest)

lemma (in subordination) box_reaches_up:
  assumes "reaches s u False g1 u1"
  shows "reaches s u False (\<lambda>x. box R (g1 x)) (box R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule box_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule box_mono) }
qed

declare subordination.box_reaches_up [limit_rules]

declare subordination.box_open [limit_rules]

lemma (in subordination) box_tends_up:
  assumes "tends s u False g1 u1"
  shows "tends s u False (\<lambda>x. box R (g1 x)) (box R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule box_open[OF h1(2)]) }
  { case 2 show ?case by (rule box_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule box_compact_right1[OF h1(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans, rule box_mono) }
qed

declare subordination.box_tends_up [limit_rules]

declare (in subordination) box_iff [translation_rules]

lemma (in precontact) rtri_reaches_down:
  assumes "reaches s u False g1 u1"
  shows "reaches s u True (\<lambda>x. rtri R (g1 x)) (rtri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule rtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule rtri_mono) }
qed

declare precontact.rtri_reaches_down [limit_rules]

lemma (in precontact) rtri_dense_in_down:
  assumes "dense_in s u False g1 u1"
  shows "dense_in s u True (\<lambda>x. rtri R (g1 x)) (rtri R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule rtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF rtri_adjoint], rule h1(2), rule iffD1[OF rtri_adjoint],
      rule 2, erule near_mp, rule near_always, intro impI, rule rtri_mono) }
qed

declare precontact.rtri_dense_in_down [limit_rules]

lemma (in precontact) rtri_absorbs_right1 [simplification_rules]:
  "rtri R \<bottom> = \<top>"
  by (rule top_le, rule iffD2[OF rtri_adjoint], rule bot_least)

lemma (in precontact) rtri_reaches_up:
  assumes "reaches s u True g1 u1"
  shows "reaches s u False (\<lambda>x. rtri R (g1 x)) (rtri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule rtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule rtri_mono) }
qed

declare precontact.rtri_reaches_up [limit_rules]

declare precontact.rtri_open [limit_rules]

lemma (in precontact) rtri_tends_up:
  assumes "tends s u True g1 u1"
  shows "tends s u False (\<lambda>x. rtri R (g1 x)) (rtri R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule rtri_open[OF h1(2)]) }
  { case 2 show ?case by (rule rtri_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule rtri_compact_right1[OF h1(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans, rule rtri_mono) }
qed

declare precontact.rtri_tends_up [limit_rules]

declare (in precontact) rtri_iff [translation_rules]

lemma (in precontact) brtri_reaches_down:
  assumes "reaches s u False g1 u1"
  shows "reaches s u True (\<lambda>x. brtri R (g1 x)) (brtri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule brtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule brtri_mono) }
qed

declare precontact.brtri_reaches_down [limit_rules]

lemma (in precontact) brtri_dense_in_down:
  assumes "dense_in s u False g1 u1"
  shows "dense_in s u True (\<lambda>x. brtri R (g1 x)) (brtri R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule brtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF rtri_adjoint[symmetric]], rule h1(2), rule iffD1[OF rtri_adjoint[symmetric]],
      rule 2, erule near_mp, rule near_always, intro impI, rule brtri_mono) }
qed

declare precontact.brtri_dense_in_down [limit_rules]

lemma (in precontact) brtri_absorbs_right1 [simplification_rules]:
  "brtri R \<bottom> = \<top>"
  by (rule top_le, rule iffD2[OF rtri_adjoint[symmetric]], rule bot_least)

lemma (in precontact) brtri_reaches_up:
  assumes "reaches s u True g1 u1"
  shows "reaches s u False (\<lambda>x. brtri R (g1 x)) (brtri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule brtri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule brtri_mono) }
qed

declare precontact.brtri_reaches_up [limit_rules]

declare precontact.brtri_open [limit_rules]

lemma (in precontact) brtri_tends_up:
  assumes "tends s u True g1 u1"
  shows "tends s u False (\<lambda>x. brtri R (g1 x)) (brtri R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule brtri_open[OF h1(2)]) }
  { case 2 show ?case by (rule brtri_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule brtri_compact_right1[OF h1(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans, rule brtri_mono) }
qed

declare precontact.brtri_tends_up [limit_rules]

declare (in precontact) brtri_iff [translation_rules]

lemma (in dual_precontact) ltri_reaches_down:
  assumes "reaches s u False g1 u1"
  shows "reaches s u True (\<lambda>x. ltri R (g1 x)) (ltri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule ltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule ltri_mono) }
qed

declare dual_precontact.ltri_reaches_down [limit_rules]

declare dual_precontact.ltri_closed [limit_rules]

lemma (in dual_precontact) ltri_tends_down:
  assumes "tends s u False g1 u1"
  shows "tends s u True (\<lambda>x. ltri R (g1 x)) (ltri R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule ltri_closed[OF h1(2)]) }
  { case 2 show ?case by (rule ltri_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule ltri_compact_left1[OF h1(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule ltri_mono) }
qed

declare dual_precontact.ltri_tends_down [limit_rules]

lemma (in dual_precontact) ltri_reaches_up:
  assumes "reaches s u True g1 u1"
  shows "reaches s u False (\<lambda>x. ltri R (g1 x)) (ltri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule ltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule ltri_mono) }
qed

declare dual_precontact.ltri_reaches_up [limit_rules]

lemma (in dual_precontact) ltri_dense_in_up:
  assumes "dense_in s u True g1 u1"
  shows "dense_in s u False (\<lambda>x. ltri R (g1 x)) (ltri R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule ltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF ltri_adjoint], rule h1(2), rule iffD1[OF ltri_adjoint],
      rule 2, erule near_mp, rule near_always, intro impI, rule ltri_mono) }
qed

declare dual_precontact.ltri_dense_in_up [limit_rules]

lemma (in dual_precontact) ltri_absorbs_left1 [simplification_rules]:
  "ltri R \<top> = \<bottom>"
  by (rule le_bot, rule iffD2[OF ltri_adjoint], rule top_greatest)

declare (in dual_precontact) ltri_iff [translation_rules]

lemma (in dual_precontact) bltri_reaches_down:
  assumes "reaches s u False g1 u1"
  shows "reaches s u True (\<lambda>x. bltri R (g1 x)) (bltri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule bltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule bltri_mono) }
qed

declare dual_precontact.bltri_reaches_down [limit_rules]

declare dual_precontact.bltri_closed [limit_rules]

lemma (in dual_precontact) bltri_tends_down:
  assumes "tends s u False g1 u1"
  shows "tends s u True (\<lambda>x. bltri R (g1 x)) (bltri R u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule bltri_closed[OF h1(2)]) }
  { case 2 show ?case by (rule bltri_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule bltri_compact_left1[OF h1(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule bltri_mono) }
qed

declare dual_precontact.bltri_tends_down [limit_rules]

lemma (in dual_precontact) bltri_reaches_up:
  assumes "reaches s u True g1 u1"
  shows "reaches s u False (\<lambda>x. bltri R (g1 x)) (bltri R u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule bltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule bltri_mono) }
qed

declare dual_precontact.bltri_reaches_up [limit_rules]

lemma (in dual_precontact) bltri_dense_in_up:
  assumes "dense_in s u True g1 u1"
  shows "dense_in s u False (\<lambda>x. bltri R (g1 x)) (bltri R u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule bltri_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF ltri_adjoint[symmetric]], rule h1(2), rule iffD1[OF ltri_adjoint[symmetric]],
      rule 2, erule near_mp, rule near_always, intro impI, rule bltri_mono) }
qed

declare dual_precontact.bltri_dense_in_up [limit_rules]

lemma (in dual_precontact) bltri_absorbs_left1 [simplification_rules]:
  "bltri R \<top> = \<bottom>"
  by (rule le_bot, rule iffD2[OF ltri_adjoint[symmetric]], rule top_greatest)

declare (in dual_precontact) bltri_iff [translation_rules]

lemma himp_reaches_down [limit_rules]:
  assumes "reaches s u False g1 u1" and "reaches s u True g2 u2"
  shows "reaches s u True (\<lambda>x. himp_ext (g1 x) (g2 x)) (himp_ext u1 u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule himp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule himp_mono) }
qed

declare himp_closed [limit_rules]

lemma himp_tends_down [limit_rules]:
  assumes "tends s u False g1 u1" and "tends s u True g2 u2"
  shows "tends s u True (\<lambda>x. himp_ext (g1 x) (g2 x)) (himp_ext u1 u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule himp_closed[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule himp_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule himp_compact_left1[OF h1(2) h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule himp_compact_left2[OF embed_open h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule himp_mono) }
qed

lemma himp_dense_in_down [limit_rules]:
  assumes "dense_in s u False g1 u1" and "dense_in s u True g2 u2"
  shows "dense_in s u True (\<lambda>x. himp_ext (g1 x) (g2 x)) (himp_ext u1 u2)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values] and h2 = dense_inD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule himp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF himp_swap], rule h1(2), rule iffD1[OF himp_swap],
      rule iffD2[OF himp_adjoint1[symmetric]], rule h2(2), rule iffD1[OF himp_adjoint1[symmetric]],
      rule 2, erule near_mp, erule near_mp, rule near_always, intro impI, rule himp_mono) }
qed

lemma himp_absorbs_right1 [simplification_rules]:
  "himp_ext \<bottom> u2 = \<top>"
  by (rule top_le, rule iffD2[OF himp_swap], rule bot_least)

lemma himp_absorbs_right2 [simplification_rules]:
  "himp_ext u1 \<top> = \<top>"
  by (rule top_le, rule iffD2[OF himp_adjoint1[symmetric]], rule top_greatest)

lemma himp_reaches_up [limit_rules]:
  assumes "reaches s u True g1 u1" and "reaches s u False g2 u2"
  shows "reaches s u False (\<lambda>x. himp_ext (g1 x) (g2 x)) (himp_ext u1 u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule himp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule himp_mono) }
qed

declare himp_open [limit_rules]

lemma himp_tends_up [limit_rules]:
  assumes "tends s u True g1 u1" and "tends s u False g2 u2"
  shows "tends s u False (\<lambda>x. himp_ext (g1 x) (g2 x)) (himp_ext u1 u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule himp_open[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule himp_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule himp_compact_right1[OF h1(2) h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule himp_compact_right2[OF embed_closed h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans, rule himp_mono) }
qed

declare himp_embed [translation_rules]
lemmas [simplification_rules] = top_himp himp_bot

lemma coimp_reaches_down [limit_rules]:
  assumes "reaches s u True g1 u1" and "reaches s u False g2 u2"
  shows "reaches s u True (\<lambda>x. coimp_ext (g1 x) (g2 x)) (coimp_ext u1 u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule coimp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule coimp_mono) }
qed

declare coimp_closed [limit_rules]

lemma coimp_tends_down [limit_rules]:
  assumes "tends s u True g1 u1" and "tends s u False g2 u2"
  shows "tends s u True (\<lambda>x. coimp_ext (g1 x) (g2 x)) (coimp_ext u1 u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule coimp_closed[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule coimp_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule coimp_compact_left1[OF h1(2) h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule coimp_compact_left2[OF embed_closed h2(2) embed_open], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule coimp_mono) }
qed

lemma coimp_reaches_up [limit_rules]:
  assumes "reaches s u False g1 u1" and "reaches s u True g2 u2"
  shows "reaches s u False (\<lambda>x. coimp_ext (g1 x) (g2 x)) (coimp_ext u1 u2)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values] and h2 = reachesD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule coimp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_mp[OF h2(2)], rule near_always) (intro impI, rule coimp_mono) }
qed

declare coimp_open [limit_rules]

lemma coimp_tends_up [limit_rules]:
  assumes "tends s u False g1 u1" and "tends s u True g2 u2"
  shows "tends s u False (\<lambda>x. coimp_ext (g1 x) (g2 x)) (coimp_ext u1 u2)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values] and h2 = tendsD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule coimp_open[OF h1(2) h2(2)]) }
  { case 2 show ?case by (rule coimp_mono[OF h1(1)[OF 2] h2(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule coimp_compact_right1[OF h1(2) h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      drule coimp_compact_right2[OF embed_open h2(2) embed_closed], elim exE conjE,
      erule near_mp[OF h2(3)],
      rule near_always, intro impI, erule order_trans, rule coimp_mono) }
qed

lemma coimp_dense_in_up [limit_rules]:
  assumes "dense_in s u False g1 u1" and "dense_in s u True g2 u2"
  shows "dense_in s u False (\<lambda>x. coimp_ext (g1 x) (g2 x)) (coimp_ext u1 u2)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values] and h2 = dense_inD[OF assms(2), unfolded sign_values]
  { case 1 show ?case by (rule coimp_mono[OF h1(1)[OF 1] h2(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF coimp_adjoint2[symmetric]], rule h1(2), rule iffD1[OF coimp_adjoint2[symmetric]],
      rule iffD2[OF coimp_swap], rule h2(2), rule iffD1[OF coimp_swap],
      rule 2, erule near_mp, erule near_mp, rule near_always, intro impI, rule coimp_mono) }
qed

lemma coimp_absorbs_left1 [simplification_rules]:
  "coimp_ext \<bottom> u2 = \<bottom>"
  by (rule le_bot, rule iffD2[OF coimp_adjoint2[symmetric]], rule bot_least)

lemma coimp_absorbs_left2 [simplification_rules]:
  "coimp_ext u1 \<top> = \<bottom>"
  by (rule le_bot, rule iffD2[OF coimp_swap], rule top_greatest)

declare coimp_embed [translation_rules]
lemmas [simplification_rules] = coimp_bot top_coimp

lemma neg_reaches_down [limit_rules]:
  assumes "reaches s u False g1 u1"
  shows "reaches s u True (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule neg_mono) }
qed

declare neg_closed [limit_rules]

lemma neg_tends_down [limit_rules]:
  assumes "tends s u False g1 u1"
  shows "tends s u True (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_closed[OF h1(2)]) }
  { case 2 show ?case by (rule neg_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule neg_compact_left1[OF h1(2) embed_open], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans[rotated], rule neg_mono) }
qed

lemma neg_dense_in_down [limit_rules]:
  assumes "dense_in s u False g1 u1"
  shows "dense_in s u True (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF neg_swap_right], rule h1(2), rule iffD1[OF neg_swap_right],
      rule 2, erule near_mp, rule near_always, intro impI, rule neg_mono) }
qed

lemma neg_absorbs_right1 [simplification_rules]:
  "neg_ext \<bottom> = \<top>"
  by (rule top_le, rule iffD2[OF neg_swap_right], rule bot_least)

lemma neg_reaches_up [limit_rules]:
  assumes "reaches s u True g1 u1"
  shows "reaches s u False (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule reachesI, unfold sign_values, goal_cases)
  note h1 = reachesD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule near_mp[OF h1(2)], rule near_always) (intro impI, rule neg_mono) }
qed

declare neg_open [limit_rules]

lemma neg_tends_up [limit_rules]:
  assumes "tends s u True g1 u1"
  shows "tends s u False (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule tendsI, unfold sign_values, goal_cases)
  note h1 = tendsD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_open[OF h1(2)]) }
  { case 2 show ?case by (rule neg_mono[OF h1(1)[OF 2]]) }
  { case 3 then show ?case
    by - (drule neg_compact_right1[OF h1(2) embed_closed], elim exE conjE,
      erule near_mp[OF h1(3)],
      rule near_always, intro impI, erule order_trans, rule neg_mono) }
qed

lemma neg_dense_in_up [limit_rules]:
  assumes "dense_in s u True g1 u1"
  shows "dense_in s u False (\<lambda>x. neg_ext (g1 x)) (neg_ext u1)"
proof (rule dense_inI, unfold sign_values, goal_cases)
  note h1 = dense_inD[OF assms(1), unfolded sign_values]
  { case 1 show ?case by (rule neg_mono[OF h1(1)[OF 1]]) }
  { case 2 show ?case
    by (rule iffD2[OF neg_swap_left], rule h1(2), rule iffD1[OF neg_swap_left],
      rule 2, erule near_mp, rule near_always, intro impI, rule neg_mono) }
qed

lemma neg_absorbs_left1 [simplification_rules]:
  "neg_ext \<top> = \<bottom>"
  by (rule le_bot, rule iffD2[OF neg_swap_left], rule top_greatest)

declare neg_embed [translation_rules]
lemmas [simplification_rules] = neg_neg

subsection \<open>The rules as methods\<close>

text \<open>
  Each method proves one link \<open>F \<longleftrightarrow> G\<close> of a calculation, and none searches. In the three that
  eliminate, \<open>\<down>n\<close> lowers the clause's \<open>n\<close>th variable to the join of its lower bounds, and \<open>\<up>n\<close> raises
  it to the meet of its upper bounds. The variables are counted anew after each. With \<open>\<Down>n\<close> and
  \<open>\<Up>n\<close> the value is a term of the algebra, and the rule is Ackermann's.
\<close>

text \<open>
  Plain logic is proved by a tableau in which each quantifier is instantiated by the variable of its
  own name. For that the quantifiers carry their names, as numbers.
\<close>

definition all_named :: "nat \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool" where "all_named n P \<longleftrightarrow> (\<forall>x. P x)"
definition ex_named :: "nat \<Rightarrow> ('a \<Rightarrow> bool) \<Rightarrow> bool" where "ex_named n P \<longleftrightarrow> (\<exists>x. P x)"
definition named :: "nat \<Rightarrow> 'a \<Rightarrow> bool" where "named n x \<longleftrightarrow> True"

lemma named_allE: "all_named n P \<Longrightarrow> named n x \<Longrightarrow> (P x \<Longrightarrow> R) \<Longrightarrow> R"
  and named_exE: "ex_named n P \<Longrightarrow> (\<And>x. named n x \<Longrightarrow> P x \<Longrightarrow> R) \<Longrightarrow> R"
  by (auto simp: all_named_def ex_named_def named_def)

lemma named_logic:
  "all_named n (\<lambda>_. p) \<Longrightarrow> p" "p \<or> q \<Longrightarrow> \<not> p \<longrightarrow> q"
  "\<not> all_named n P \<Longrightarrow> ex_named n (\<lambda>x. \<not> P x)" "\<not> ex_named n P \<Longrightarrow> all_named n (\<lambda>x. \<not> P x)"
  by (auto simp: all_named_def ex_named_def)

ML \<open>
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
\<close>

method_setup approximation = \<open>Slanted.elimination false\<close>
  "a closed or open term for variables of the conclusion"

method_setup compactness = \<open>Slanted.elimination false\<close>
  "a closed or open term for witnesses, and for variables of the premises alone"

method_setup ackermann = \<open>Slanted.elimination true\<close> "a term of the algebra for variables"

method_setup translation =
  \<open>Slanted.rewriting (fn ctxt => Named_Theorems.get ctxt \<^named_theorems>\<open>translation_rules\<close>)\<close>
  "flat inequalities as atoms about the algebra"

method_setup simplification =
  \<open>Slanted.rewriting (fn ctxt => Named_Theorems.get ctxt \<^named_theorems>\<open>simplification_rules\<close>)\<close>
  "the laws of bounds, repetition and negation"

method_setup splitting_joins = \<open>Slanted.rewriting (K @{thms le_sup_iff conj_assoc})\<close>
  "the joins on the left of an inequality"

method_setup splitting_meets = \<open>Slanted.rewriting (K @{thms le_inf_iff conj_assoc})\<close>
  "the meets on the right of an inequality"

method_setup associativity = \<open>Slanted.rewriting (K @{thms sup_assoc inf_assoc})\<close>
  "brackets in meets and joins"

method_setup regrouping = \<open>Slanted.regrouping\<close>
  "plain logic, given the names of the quantifiers of both sides"

section \<open>Instances\<close>

text \<open>
  No assumption of this theory is vacuous: @{typ bool} is an algebra, and every algebra carries a
  relation of each kind.
\<close>

lemma subordination_order: "subordination (\<le>)"
  by standard (auto intro: order_trans)

lemma precontact_full: "precontact (\<lambda>a b. a \<noteq> \<bottom> \<and> b \<noteq> \<bottom>)"
  by standard auto

lemma dual_precontact_full: "dual_precontact (\<lambda>a b. a \<noteq> \<top> \<and> b \<noteq> \<top>)"
  by standard auto

hide_const (open)
  bounded near reaches tends dense_in as_premise as_conclusion has_bound reduces_to eliminated
  all_named ex_named named
  lattice_filter lattice_ideal filters_meeting filters of_filters of_ideals
  le_by bot_by top_by join_by meet_by Join_by Meet_by closed_by residuated
  tuple_le tuple_closed tuple_under ex_list closed_extension extension
  monotone_operator normal_operator lift2 lift3 neg_pi

end
