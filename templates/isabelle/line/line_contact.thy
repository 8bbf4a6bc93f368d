section \<open>Contact\<close>

text \<open>
  What sets a line apart from the real one: the points across which nothing touches; whether every
  point is such a gap; and arrows, by which a region with the first point touches one with the second.
\<close>

datatype layout = line_layout (gaps: "nat list") (scattered: bool) (arrows: "(nat \<times> nat) list")

definition is_gap :: "layout \<Rightarrow> place \<Rightarrow> bool"
  where "is_gap L z \<longleftrightarrow> scattered L \<or> z \<in> whole ` set (gaps L)"

text \<open>The point lies in the region, or is an end of it.\<close>

definition near :: "layout \<Rightarrow> region \<Rightarrow> place \<Rightarrow> bool"
  where "near L a z \<longleftrightarrow> z \<in> members a \<or> \<not> is_gap L z \<and> before a z"

definition linked :: "layout \<Rightarrow> place \<Rightarrow> place \<Rightarrow> bool"
  where "linked L x y \<longleftrightarrow> x = y \<or> (\<exists>(i, j)\<in>set (arrows L). x = whole i \<and> y = whole j)"

definition touch :: "layout \<Rightarrow> region \<Rightarrow> region \<Rightarrow> bool"
  where "touch L a b \<longleftrightarrow> (\<exists>x y. near L a x \<and> linked L x y \<and> near L b y)"

lemma near_simps: "\<not> near L \<bottom> z" "near L (a \<squnion> b) z \<longleftrightarrow> near L a z \<or> near L b z"
  by (auto simp: near_def)

lemma linked_refl: "linked L x x"
  by (simp add: linked_def)

lemma marks:
  obtains F where "finite F" "\<And>x y. linked L x y \<Longrightarrow> x = y \<or> x \<in> F \<and> y \<in> F"
proof (rule that)
  let ?F = "\<Union>(i, j)\<in>set (arrows L). {whole i, whole j}"
  show "finite ?F" by auto
  show "linked L x y \<Longrightarrow> x = y \<or> x \<in> ?F \<and> y \<in> ?F" for x y unfolding linked_def by blast
qed

lemma touch_simps:
  "\<not> touch L \<bottom> a" "\<not> touch L a \<bottom>"
  "touch L (a \<squnion> b) c \<longleftrightarrow> touch L a c \<or> touch L b c" "touch L a (b \<squnion> c) \<longleftrightarrow> touch L a b \<or> touch L a c"
  unfolding touch_def near_simps(2) using near_simps(1) by blast+

lemma touch_mono: "touch L a b \<Longrightarrow> a \<le> c \<Longrightarrow> b \<le> d \<Longrightarrow> touch L c d"
  using touch_simps(3)[of L a c b] touch_simps(4)[of L c b d] by (simp add: sup_absorb2)

definition line_precontact :: "layout \<Rightarrow> region \<Rightarrow> region \<Rightarrow> bool"
  where "line_precontact L a b \<longleftrightarrow> touch L a b"

definition line_subordination :: "layout \<Rightarrow> region \<Rightarrow> region \<Rightarrow> bool"
  where "line_subordination L a b \<longleftrightarrow> \<not> touch L a (- b)"

definition line_dual_precontact :: "layout \<Rightarrow> region \<Rightarrow> region \<Rightarrow> bool"
  where "line_dual_precontact L a b \<longleftrightarrow> touch L (- a) (- b)"

lemmas line_relations =
  line_precontact_def line_subordination_def line_dual_precontact_def double_compl not_not

lemma line_precontact_laws: "precontact (line_precontact L)"
  by (rule precontact.intro) (auto simp: line_precontact_def touch_simps)

lemma line_dual_precontact_laws: "dual_precontact (line_dual_precontact L)"
  by (rule dual_precontact.intro) (auto simp: line_dual_precontact_def touch_simps)

lemma line_subordination_laws: "subordination (line_subordination L)"
proof (rule subordination.intro)
  show "a \<le> b \<Longrightarrow> line_subordination L b c \<Longrightarrow> c \<le> d \<Longrightarrow> line_subordination L a d" for a b c d
    using touch_mono[of L a "- d" b "- c"] by (auto simp: line_subordination_def)
qed (simp_all add: line_subordination_def touch_simps)

section \<open>The laws of the line\<close>

text \<open>A law is cited for a relation of any kind, whose definition then makes the two sides alike.\<close>

lemma line_law: "P \<Longrightarrow> P \<longleftrightarrow> Q \<Longrightarrow> Q"
  and line_absurd: "P \<Longrightarrow> \<not> P \<Longrightarrow> False"
  by blast+

lemma line_same: "\<forall>a b. touch L a b \<longleftrightarrow> touch L a b"
  by simp

lemma line_reflexive: "\<forall>a. a \<noteq> \<bottom> \<longrightarrow> touch L a a"
  unfolding touch_def near_def region_eq_iff using linked_refl by fastforce

lemma line_symmetric:
  assumes "\<forall>(i, j)\<in>set (arrows L). (j, i) \<in> set (arrows L)"
  shows "\<forall>a b. touch L a b \<longrightarrow> touch L b a"
proof -
  have "linked L x y \<Longrightarrow> linked L y x" for x y using assms unfolding linked_def by fast
  then show ?thesis unfolding touch_def by blast
qed

lemma line_connected:
  assumes "\<not> scattered L \<and> gaps L = []"
  shows "\<forall>a. a \<noteq> \<bottom> \<and> a \<noteq> \<top> \<longrightarrow> touch L a (- a)"
proof (intro allI impI, rule ccontr)
  fix a
  assume proper: "a \<noteq> \<bottom> \<and> a \<noteq> \<top>" and "\<not> touch L a (- a)"
  then have "\<not> (near L a z \<and> near L (- a) z)" for z unfolding touch_def using linked_refl by blast
  then have "before a z \<longleftrightarrow> z \<in> members a" for z using assms by (auto simp: near_def is_gap_def)
  moreover obtain x y where "x \<in> members a" "y \<notin> members a" using proper by (auto simp: region_eq_iff)
  ultimately show False using no_border by blast
qed

lemma line_overlapping:
  assumes "scattered L \<and> arrows L = []"
  shows "\<forall>a b. touch L a b \<longrightarrow> a \<sqinter> b \<noteq> \<bottom>"
  using assms by (auto simp: touch_def near_def is_gap_def linked_def region_eq_iff)

text \<open>A point has a neighbourhood that keeps clear of finitely many others, and of a region that it is not near.\<close>

lemma around:
  assumes "finite F"
  obtains b where "\<not> near L (- b) z"
    "\<And>w. near L b w \<Longrightarrow> w = z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> near L a z)"
proof -
  obtain K where K: "finite K" "steps K (members a)" by (rule cuts)
  obtain u v where uv: "u < z" "z < v" "\<forall>c\<in>K \<union> F. c < u \<or> c = z \<or> v < c"
    using finite_UnI[OF K(1) assms] by (rule room)
  define s where "s = (if is_gap L z then z else u)"
  have "s < v" using uv(1,2) by (auto simp: s_def)
  note bounds = near_def before_interval[OF this] interval.rep_eq
  show ?thesis
  proof (rule that[of "interval s v"])
    show "\<not> near L (- interval s v) z"
      using uv(1,2) by (simp add: bounds) (auto simp: s_def)
    fix w
    assume "near L (interval s v) w"
    then have "s \<le> w" "w \<le> v" by (auto simp: bounds)
    then have w: "u \<le> w" "w \<le> v" "w < z \<Longrightarrow> \<not> is_gap L z"
      using uv(1) by (auto simp: s_def split: if_splits)
    have clear: "w = z \<or> w \<notin> K \<union> F" using uv(3) w(1,2) leD by blast
    have "c < u \<or> c = z \<or> v < c \<Longrightarrow> (c \<le> w \<or> z \<le> c) \<and> (c \<le> z \<or> w < c)" for c
      using uv(1,2) w(1,2) by auto
    then have outside: "c \<in> K \<Longrightarrow> c \<le> w \<or> z \<le> c" "c \<in> K \<Longrightarrow> c \<le> z \<or> w < c" for c using uv(3) by blast+
    have "before a z \<longleftrightarrow> w \<in> members a" if "w < z" using K(2) that outside(1) by (rule before_iff)
    moreover have "z \<in> members a \<longleftrightarrow> w \<in> members a" if "z \<le> w"
      using K(2) that outside(2) by (rule stepsD)
    ultimately show "w = z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> near L a z)"
      using clear w(3) before_no_cut[OF K, of w] le_less_linear[of z w] unfolding near_def by blast
  qed
qed

lemma around_all:
  assumes "finite Z" and "finite F"
  shows "\<exists>b. (\<forall>z\<in>Z. \<not> near L (- b) z) \<and>
    (\<forall>w. near L b w \<longrightarrow> w \<in> Z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> (\<exists>z\<in>Z. near L a z)))"
  using assms(1)
proof (induction Z rule: finite_induct)
  case empty
  show ?case using near_simps(1) by blast
next
  case (insert z Z)
  then obtain b where b: "\<forall>z\<in>Z. \<not> near L (- b) z"
    "\<forall>w. near L b w \<longrightarrow> w \<in> Z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> (\<exists>z\<in>Z. near L a z))" by blast
  obtain c where c: "\<not> near L (- c) z"
    "\<And>w. near L c w \<Longrightarrow> w = z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> near L a z)"
    by (rule around[OF assms(2), where L = L and z = z and a = a]) blast
  have "near L (- (b \<squnion> c)) w \<Longrightarrow> near L (- b) w \<and> near L (- c) w" for w
    by (auto simp: near_def simp del: compl_sup boolean_algebra.de_Morgan_disj)
  then show ?case using b c by (intro exI[of _ "b \<squnion> c"]) (unfold near_simps, blast)
qed

lemma apart:
  assumes "a \<noteq> \<top>"
  shows "\<exists>b. b \<noteq> \<bottom> \<and> \<not> touch L a b \<and> \<not> touch L b a"
proof -
  obtain F where F: "finite F" "\<And>x y. linked L x y \<Longrightarrow> x = y \<or> x \<in> F \<and> y \<in> F"
    by (rule marks[of L]) blast
  obtain x where "x \<in> members (- a)" using assms by (auto simp: region_eq_iff)
  then obtain v where "v \<notin> F" "before (- a) v" "v \<in> members (- a)"
    by (rule stretch[OF _ F(1)]) (blast intro: less_imp_le)
  then have far: "v \<notin> F" "\<not> near L a v" by (simp_all add: near_def)
  obtain b where b: "\<not> near L (- b) v"
    "\<And>w. near L b w \<Longrightarrow> w = v \<or> w \<notin> F \<and> (near L a w \<longrightarrow> near L a v)"
    by (rule around[OF F(1), where L = L and z = v and a = a]) blast
  have "b \<noteq> \<bottom>" using b(1) by (auto simp: near_def)
  moreover have "\<not> touch L a b" "\<not> touch L b a" unfolding touch_def using F(2) far b(2) by blast+
  ultimately show ?thesis by blast
qed

lemma line_extensional: "\<forall>a. a \<noteq> \<top> \<longrightarrow> (\<exists>b. b \<noteq> \<bottom> \<and> \<not> touch L a b)"
  and line_coextensional: "\<forall>a. a \<noteq> \<top> \<longrightarrow> (\<exists>b. b \<noteq> \<bottom> \<and> \<not> touch L b a)"
  using apart by blast+

text \<open>A region separates two others unless two links lead from the one to the other.\<close>

lemma separable_iff:
  "(\<exists>c. \<not> touch L a c \<and> \<not> touch L (- c) b) \<longleftrightarrow>
    \<not> (\<exists>x w y. near L a x \<and> linked L x w \<and> linked L w y \<and> near L b y)" (is "?parted \<longleftrightarrow> ?far")
proof
  have "near L c w \<or> near L (- c) w" for c w by (auto simp: near_def)
  then show "?parted \<Longrightarrow> ?far" unfolding touch_def by blast
next
  assume far: ?far
  obtain F where F: "finite F" "\<And>x y. linked L x y \<Longrightarrow> x = y \<or> x \<in> F \<and> y \<in> F"
    by (rule marks[of L]) blast
  obtain K where K: "finite K" "steps K (members b)" by (rule cuts)
  define Z where "Z = {z\<in>K \<union> F. \<exists>y. linked L z y \<and> near L b y}"
  have "finite Z" unfolding Z_def using F(1) K(1) by simp
  then obtain d where d: "\<forall>z\<in>Z. \<not> near L (- d) z"
    "\<forall>w. near L d w \<longrightarrow> w \<in> Z \<or> w \<notin> F \<and> (near L a w \<longrightarrow> (\<exists>z\<in>Z. near L a z))"
    using around_all[OF _ F(1)] by blast
  have clear: "\<not> linked L x z" if "near L a x" "z \<in> Z" for x z
    using far that unfolding Z_def by blast
  have "\<not> touch L a b" unfolding touch_def using far linked_refl by blast
  moreover have "\<not> touch L a d" unfolding touch_def using d(2) F(2) clear linked_refl by metis
  moreover have False if "near L (- (b \<squnion> d)) x" "linked L x y" "near L b y" for x y
  proof -
    have "near L (- b) x" "near L (- d) x"
      using that(1) by (auto simp: near_def simp del: compl_sup boolean_algebra.de_Morgan_disj)
    moreover from this have "x \<notin> K" "x = y" using d(1) F(2) that(2,3) unfolding Z_def by blast+
    ultimately show False using before_no_cut[OF K, of x] that(3) by (auto simp: near_def)
  qed
  then have "\<not> touch L (- (b \<squnion> d)) b" unfolding touch_def by blast
  ultimately show ?parted using touch_simps(4)[of L a b d] by blast
qed

lemma line_normal:
  assumes "\<forall>(i, j)\<in>set (arrows L). \<forall>(k, l)\<in>set (arrows L). j = k \<longrightarrow> i = l \<or> (i, l) \<in> set (arrows L)"
  shows "\<forall>a b. \<not> touch L a b \<longrightarrow> (\<exists>c. \<not> touch L a c \<and> \<not> touch L (- c) b)"
proof -
  have chain: "(i, j) \<in> set (arrows L) \<Longrightarrow> (j, l) \<in> set (arrows L) \<Longrightarrow> i = l \<or> (i, l) \<in> set (arrows L)"
    for i j l using assms by fast
  have eq: "linked L x y \<longleftrightarrow> x = y \<or> (\<exists>i j. (i, j) \<in> set (arrows L) \<and> x = whole i \<and> y = whole j)"
    for x y unfolding linked_def by blast
  have "linked L x w \<Longrightarrow> linked L w y \<Longrightarrow> linked L x y" for x w y
    unfolding eq by (auto dest: chain)
  then show ?thesis unfolding separable_iff unfolding touch_def by blast
qed

text \<open>The same laws, as they are stated of a subordination.\<close>

lemma line_S5: "\<forall>a b. \<not> touch L a (- b) \<longrightarrow> a \<le> b"
  using line_reflexive touch_mono[OF _ inf_le1 inf_le2] inf_shunt by (metis double_compl)

lemma line_S6:
  "\<forall>(i, j)\<in>set (arrows L). (j, i) \<in> set (arrows L) \<Longrightarrow> \<forall>a b. \<not> touch L a (- b) \<longrightarrow> \<not> touch L (- b) a"
  using line_symmetric by blast

lemma line_S7:
  assumes "\<forall>(i, j)\<in>set (arrows L). \<forall>(k, l)\<in>set (arrows L). j = k \<longrightarrow> i = l \<or> (i, l) \<in> set (arrows L)"
  shows "\<forall>a b. \<not> touch L a (- b) \<longrightarrow> (\<exists>c. \<not> touch L a (- c) \<and> \<not> touch L c (- b))"
  using line_normal[OF assms] by (metis double_compl)

lemma line_S8: "\<forall>a. a \<noteq> \<bottom> \<longrightarrow> (\<exists>b. b \<noteq> \<bottom> \<and> \<not> touch L b (- a))"
  using line_coextensional by (metis compl_top_eq double_compl)

lemma line_remainder: "\<forall>a b. \<not> a \<le> b \<longrightarrow> (\<exists>c. c \<noteq> \<bottom> \<and> c \<le> a \<and> \<not> touch L c b)"
proof (intro allI impI)
  fix a b :: region
  assume "\<not> a \<le> b"
  then have "a \<sqinter> - b \<noteq> \<bottom>" by (simp add: inf_shunt)
  then obtain c where c: "c \<noteq> \<bottom>" "\<not> touch L c (- (a \<sqinter> - b))" using line_S8 by blast
  then have "c \<le> a \<sqinter> - b" using line_S5 by blast
  moreover have "\<not> touch L c b" using c(2) by (simp add: touch_simps)
  ultimately show "\<exists>c. c \<noteq> \<bottom> \<and> c \<le> a \<and> \<not> touch L c b" using c(1) by auto
qed
