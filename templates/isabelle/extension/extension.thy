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
