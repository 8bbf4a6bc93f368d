section \<open>A dense line\<close>

text \<open>A point is a whole number, followed by endless digits in an infinite base.\<close>

datatype place = Place (whole_part: int) (digit: "nat \<Rightarrow> nat")

definition earlier :: "(nat \<Rightarrow> nat) \<Rightarrow> (nat \<Rightarrow> nat) \<Rightarrow> bool"
  where "earlier f g \<longleftrightarrow> (\<exists>n. (\<forall>i<n. f i = g i) \<and> f n < g n)"

lemma earlier_irrefl: "\<not> earlier f f"
  by (simp add: earlier_def)

lemma earlier_trans:
  assumes "earlier f g" and "earlier g h"
  shows "earlier f h"
proof -
  obtain m n where "\<forall>i<m. f i = g i" "f m < g m" "\<forall>i<n. g i = h i" "g n < h n"
    using assms unfolding earlier_def by blast
  then have "(\<forall>i<min m n. f i = h i) \<and> f (min m n) < h (min m n)"
    by (cases m n rule: linorder_cases) (auto simp: min_def)
  then show ?thesis unfolding earlier_def ..
qed

lemma earlier_total:
  assumes "f \<noteq> g"
  shows "earlier f g \<or> earlier g f"
proof -
  have "\<exists>n. f n \<noteq> g n" using assms by auto
  then obtain n where "f n \<noteq> g n" and "\<forall>i<n. f i = g i"
    using exists_least_iff[of "\<lambda>n. f n \<noteq> g n"] by blast
  then have "(\<forall>i<n. f i = g i) \<and> f n < g n \<or> (\<forall>i<n. g i = f i) \<and> g n < f n" by auto
  then show ?thesis unfolding earlier_def by blast
qed

lemma earlier_bump: "earlier f (f(n := Suc (f n)))"
  unfolding earlier_def by (rule exI[of _ n]) simp

lemma earlier_dense:
  assumes "earlier f g"
  shows "\<exists>h. earlier f h \<and> earlier h g"
proof -
  obtain n where "\<forall>i<n. f i = g i" "f n < g n" using assms unfolding earlier_def by blast
  then have "earlier (f(Suc n := Suc (f (Suc n)))) g"
    unfolding earlier_def by (intro exI[of _ n]) simp
  then show ?thesis using earlier_bump by blast
qed

instantiation place :: unbounded_dense_linorder
begin

definition less_place :: "place \<Rightarrow> place \<Rightarrow> bool"
  where "less_place x y \<longleftrightarrow>
    whole_part x < whole_part y \<or> whole_part x = whole_part y \<and> earlier (digit x) (digit y)"

definition less_eq_place :: "place \<Rightarrow> place \<Rightarrow> bool"
  where "less_eq_place x y \<longleftrightarrow> x < y \<or> x = y"

instance
proof
  have irrefl: "\<not> x < x" for x :: place
    by (simp add: less_place_def earlier_irrefl)
  have trans: "x < y \<Longrightarrow> y < z \<Longrightarrow> x < z" for x y z :: place
    unfolding less_place_def by (auto intro: earlier_trans)
  fix x y z :: place
  show "x < y \<longleftrightarrow> x \<le> y \<and> \<not> y \<le> x" "x \<le> x" "x \<le> y \<Longrightarrow> y \<le> z \<Longrightarrow> x \<le> z" "x \<le> y \<Longrightarrow> y \<le> x \<Longrightarrow> x = y"
    unfolding less_eq_place_def using irrefl[of x] trans[of x y x] trans[of x y z] by auto
  show "x \<le> y \<or> y \<le> x"
    using earlier_total[of "digit x" "digit y"] unfolding less_eq_place_def less_place_def
    by (cases x; cases y; cases "digit x = digit y") auto
  show "\<exists>y. x < y"
    by (rule exI[of _ "Place (whole_part x + 1) (digit x)"]) (simp add: less_place_def)
  show "\<exists>y. y < x"
    by (rule exI[of _ "Place (whole_part x - 1) (digit x)"]) (simp add: less_place_def)
  assume "x < y"
  then obtain h where "earlier (digit x) h" "whole_part x < whole_part y \<or>
      whole_part x = whole_part y \<and> earlier h (digit y)"
    unfolding less_place_def using earlier_bump earlier_dense by blast
  then show "\<exists>z. x < z \<and> z < y"
    by (intro exI[of _ "Place (whole_part x) h"]) (simp add: less_place_def)
qed

end

definition whole :: "nat \<Rightarrow> place"
  where "whole i = Place (int i) (\<lambda>_. 0)"

lemma whole_eq_iff [simp]: "whole i = whole j \<longleftrightarrow> i = j"
  by (simp add: whole_def)

lemma less_whole: "x < whole i \<longleftrightarrow> whole_part x < int i"
  by (simp add: less_place_def whole_def earlier_def)

lemma whole_le: "whole i \<le> x \<longleftrightarrow> int i \<le> whole_part x"
  using less_whole[of x i] by (simp only: not_less[symmetric])

text \<open>Around each point is an interval with no other point of a finite set.\<close>

lemma room:
  fixes z :: place
  assumes "finite K"
  obtains u v where "u < z" "z < v" "\<forall>c\<in>K. c < u \<or> c = z \<or> v < c"
proof -
  obtain p where "p < z" using lt_ex ..
  obtain q where "z < q" using gt_ex ..
  define below above where "below = insert p {c\<in>K. c < z}" and "above = insert q {c\<in>K. z < c}"
  have finite: "finite below" "finite above" and some: "below \<noteq> {}" "above \<noteq> {}"
    using assms by (simp_all add: below_def above_def)
  have "Max below < z" "z < Min above"
    unfolding Max_less_iff[OF finite(1) some(1)] Min_gr_iff[OF finite(2) some(2)]
    using \<open>p < z\<close> \<open>z < q\<close> by (simp_all add: below_def above_def)
  from this[THEN dense] obtain u v where "Max below < u" "u < z" "z < v" "v < Min above" by blast
  moreover from this have "\<forall>c\<in>K. c < u \<or> c = z \<or> v < c"
    unfolding Max_less_iff[OF finite(1) some(1)] Min_gr_iff[OF finite(2) some(2)]
    unfolding below_def above_def using less_linear by blast
  ultimately show ?thesis using that by blast
qed

section \<open>Regions\<close>

text \<open>
  A region is a finite union of intervals: it does not change between two points that none of its
  cuts parts. Each interval has its left end, and lacks its right one.
\<close>

definition steps :: "place set \<Rightarrow> place set \<Rightarrow> bool"
  where "steps K S \<longleftrightarrow> (\<forall>x y. x \<le> y \<longrightarrow> (\<forall>c\<in>K. c \<le> x \<or> y < c) \<longrightarrow> (x \<in> S \<longleftrightarrow> y \<in> S))"

lemma stepsD: "steps K S \<Longrightarrow> x \<le> y \<Longrightarrow> (\<And>c. c \<in> K \<Longrightarrow> c \<le> x \<or> y < c) \<Longrightarrow> x \<in> S \<longleftrightarrow> y \<in> S"
  unfolding steps_def by blast

definition regions :: "place set set"
  where "regions = {S. \<exists>K. finite K \<and> steps K S}"

lemma regionsI: "finite K \<Longrightarrow> steps K S \<Longrightarrow> S \<in> regions"
  unfolding regions_def by blast

lemma regions_combine:
  assumes "S \<in> regions" and "T \<in> regions"
  shows "{x. f (x \<in> S) (x \<in> T)} \<in> regions"
proof -
  obtain K M where "finite K" "steps K S" "finite M" "steps M T"
    using assms unfolding regions_def by blast
  moreover from this have "steps (K \<union> M) {x. f (x \<in> S) (x \<in> T)}"
  proof (unfold steps_def[of "K \<union> M"], intro allI impI)
    fix x y
    assume "x \<le> y" "\<forall>c\<in>K \<union> M. c \<le> x \<or> y < c"
    then have "x \<in> S \<longleftrightarrow> y \<in> S" "x \<in> T \<longleftrightarrow> y \<in> T"
      using stepsD[OF \<open>steps K S\<close>, of x y] stepsD[OF \<open>steps M T\<close>, of x y] by blast+
    then show "x \<in> {x. f (x \<in> S) (x \<in> T)} \<longleftrightarrow> y \<in> {x. f (x \<in> S) (x \<in> T)}" by simp
  qed
  ultimately show ?thesis by (intro regionsI[of "K \<union> M"]) simp_all
qed

lemma regions_closed:
  "{} \<in> regions" "UNIV \<in> regions" "S \<in> regions \<Longrightarrow> - S \<in> regions"
  "S \<in> regions \<Longrightarrow> T \<in> regions \<Longrightarrow> S \<inter> T \<in> regions"
  "S \<in> regions \<Longrightarrow> T \<in> regions \<Longrightarrow> S \<union> T \<in> regions"
  "S \<in> regions \<Longrightarrow> T \<in> regions \<Longrightarrow> S - T \<in> regions"
proof -
  show "{} \<in> regions" "UNIV \<in> regions" by (rule regionsI[of "{}"]; simp add: steps_def)+
  assume S: "S \<in> regions"
  show "- S \<in> regions" unfolding Compl_eq using S S by (rule regions_combine)
  assume T: "T \<in> regions"
  show "S \<inter> T \<in> regions" "S \<union> T \<in> regions" "S - T \<in> regions"
    unfolding Int_def Un_def set_diff_eq by (rule regions_combine[OF S T])+
qed

typedef region = regions morphisms members region_of
  using regions_closed by blast

setup_lifting type_definition_region

instantiation region :: boolean_algebra
begin

lift_definition bot_region :: region is "{}" by (rule regions_closed)
lift_definition top_region :: region is UNIV by (rule regions_closed)
lift_definition uminus_region :: "region \<Rightarrow> region" is uminus by (rule regions_closed)
lift_definition inf_region :: "region \<Rightarrow> region \<Rightarrow> region" is "(\<inter>)" by (rule regions_closed)
lift_definition sup_region :: "region \<Rightarrow> region \<Rightarrow> region" is "(\<union>)" by (rule regions_closed)
lift_definition minus_region :: "region \<Rightarrow> region \<Rightarrow> region" is "(-)" by (rule regions_closed)
lift_definition less_eq_region :: "region \<Rightarrow> region \<Rightarrow> bool" is "(\<subseteq>)" .
lift_definition less_region :: "region \<Rightarrow> region \<Rightarrow> bool" is "(\<subset>)" .

instance by (standard; transfer; blast)

end

lemmas members_simps [simp] =
  bot_region.rep_eq top_region.rep_eq uminus_region.rep_eq inf_region.rep_eq sup_region.rep_eq

lemma region_eq_iff: "a = b \<longleftrightarrow> (\<forall>x. x \<in> members a \<longleftrightarrow> x \<in> members b)"
  by (simp only: members_inject[symmetric] set_eq_iff)

lemma cuts:
  obtains K where "finite K" "steps K (members a)"
  using members[of a] unfolding regions_def by blast

lift_definition interval :: "place \<Rightarrow> place \<Rightarrow> region" is "\<lambda>u v. {u..<v}"
proof -
  fix u v :: place
  show "{u..<v} \<in> regions"
    by (rule regionsI[of "{u, v}"]) (auto simp: steps_def)
qed

text \<open>The region has the points just before \<open>z\<close>.\<close>

definition before :: "region \<Rightarrow> place \<Rightarrow> bool"
  where "before a z \<longleftrightarrow> (\<forall>u<z. \<exists>y. u \<le> y \<and> y < z \<and> y \<in> members a)"

lemma before_iff:
  assumes "steps K (members a)" and "x < z" and "\<And>c. c \<in> K \<Longrightarrow> c \<le> x \<or> z \<le> c"
  shows "before a z \<longleftrightarrow> x \<in> members a"
proof -
  have same: "x \<in> members a \<longleftrightarrow> y \<in> members a" if "x \<le> y" "y < z" for y
    using assms(1) that(1) by (rule stepsD) (use assms(3) that(2) less_le_trans in blast)
  have "\<exists>y. u \<le> y \<and> x \<le> y \<and> y < z" if "u < z" for u
    using that assms(2) by (intro exI[of _ "max u x"]) simp
  then show ?thesis unfolding before_def using same assms(2) by blast
qed

lemma just_before: "\<exists>u<z. \<forall>x. u \<le> x \<longrightarrow> x < z \<longrightarrow> (before a z \<longleftrightarrow> x \<in> members a)"
proof -
  obtain K where K: "finite K" "steps K (members a)" by (rule cuts)
  obtain u v where uv: "u < z" "z < v" "\<forall>c\<in>K. c < u \<or> c = z \<or> v < c" using K(1) by (rule room)
  have "before a z \<longleftrightarrow> x \<in> members a" if "u \<le> x" "x < z" for x
    using K(2) that(2) by (rule before_iff) (use uv that in force)
  then show ?thesis using uv by blast
qed

lemma sample:
  obtains x where "before a z \<longleftrightarrow> x \<in> members a" "before b z \<longleftrightarrow> x \<in> members b"
    "before c z \<longleftrightarrow> x \<in> members c"
proof -
  obtain u where u: "u < z" "\<forall>x. u \<le> x \<longrightarrow> x < z \<longrightarrow> (before a z \<longleftrightarrow> x \<in> members a)"
    using just_before by blast
  obtain v where v: "v < z" "\<forall>x. v \<le> x \<longrightarrow> x < z \<longrightarrow> (before b z \<longleftrightarrow> x \<in> members b)"
    using just_before by blast
  obtain w where w: "w < z" "\<forall>x. w \<le> x \<longrightarrow> x < z \<longrightarrow> (before c z \<longleftrightarrow> x \<in> members c)"
    using just_before by blast
  define x where "x = max u (max v w)"
  have "u \<le> x" "v \<le> x" "w \<le> x" "x < z"
    using u(1) v(1) w(1) by (simp_all add: x_def le_max_iff_disj)
  then show ?thesis using that u(2) v(2) w(2) by blast
qed

lemma before_simps [simp]:
  "\<not> before \<bottom> z" "before (- a) z \<longleftrightarrow> \<not> before a z" "before (a \<squnion> b) z \<longleftrightarrow> before a z \<or> before b z"
proof -
  show "\<not> before \<bottom> z" by (rule sample[of \<bottom> z \<bottom> \<bottom>]) simp
  show "before (- a) z \<longleftrightarrow> \<not> before a z" by (rule sample[of a z a "- a"]) simp
  show "before (a \<squnion> b) z \<longleftrightarrow> before a z \<or> before b z" by (rule sample[of a z b "a \<squnion> b"]) simp
qed

lemma before_no_cut:
  assumes "finite K" and "steps K (members a)" and "z \<notin> K"
  shows "before a z \<longleftrightarrow> z \<in> members a"
proof -
  obtain u v where uv: "u < z" "z < v" "\<forall>c\<in>K. c < u \<or> c = z \<or> v < c" using assms(1) by (rule room)
  have clear: "c \<le> u \<or> z < c" if "c \<in> K" for c
    using uv that assms(3) by force
  have "before a z \<longleftrightarrow> u \<in> members a"
    using assms(2) uv(1) by (rule before_iff) (use clear less_imp_le in blast)
  also have "\<dots> \<longleftrightarrow> z \<in> members a" using assms(2) less_imp_le[OF uv(1)] clear by (rule stepsD)
  finally show ?thesis .
qed

lemma before_interval:
  assumes "u < v"
  shows "before (interval u v) z \<longleftrightarrow> u < z \<and> z \<le> v"
proof
  assume before: "before (interval u v) z"
  obtain w where "w < z" using lt_ex ..
  then show "u < z \<and> z \<le> v"
    using before[unfolded before_def, rule_format, of w]
      before[unfolded before_def, rule_format, of v]
    by (force simp: interval.rep_eq)
next
  assume z: "u < z \<and> z \<le> v"
  have "steps {u, v} (members (interval u v))" by (auto simp: steps_def interval.rep_eq)
  then have "before (interval u v) z \<longleftrightarrow> u \<in> members (interval u v)"
    by (rule before_iff) (use z in auto)
  then show "before (interval u v) z" using assms by (simp add: interval.rep_eq)
qed

text \<open>A region with no border is empty or the whole.\<close>

lemma no_border:
  assumes smooth: "\<And>z. before a z \<longleftrightarrow> z \<in> members a"
  shows "x \<in> members a \<longleftrightarrow> y \<in> members a"
proof -
  obtain K where "finite K" "steps K (members a)" by (rule cuts)
  then have "steps {} (members a)"
  proof (induction K rule: finite_induct)
    case (insert c K)
    have "p \<in> members a \<longleftrightarrow> q \<in> members a" if le: "p \<le> q" and clear: "\<forall>k\<in>K. k \<le> p \<or> q < k" for p q
    proof (cases "p < c \<and> c \<le> q")
      case True
      have "before a c \<longleftrightarrow> p \<in> members a"
        using insert.prems by (rule before_iff) (use True clear in force)+
      moreover have "c \<in> members a \<longleftrightarrow> q \<in> members a"
        using insert.prems by (rule stepsD) (use True clear in force)+
      ultimately show ?thesis by (simp only: smooth)
    next
      case False
      show ?thesis using insert.prems le by (rule stepsD) (use False clear in auto)
    qed
    then show ?case by (intro insert.IH) (simp only: steps_def, blast)
  qed
  then show ?thesis using linear[of x y] unfolding steps_def by blast
qed

text \<open>A region that has a point has all points for some way to its right.\<close>

lemma stretch:
  assumes "x \<in> members a" and "finite F"
  obtains v where "x < v" "v \<notin> F" "before a v" "\<And>y. x \<le> y \<Longrightarrow> y \<le> v \<Longrightarrow> y \<in> members a"
proof -
  obtain K where K: "finite K" "steps K (members a)" by (rule cuts)
  obtain u v where uv: "u < x" "x < v" "\<forall>c\<in>K \<union> F. c < u \<or> c = x \<or> v < c"
    using finite_UnI[OF K(1) assms(2)] by (rule room)
  have inside: "y \<in> members a" if "x \<le> y" "y \<le> v" for y
  proof -
    have "x \<in> members a \<longleftrightarrow> y \<in> members a"
    proof (rule stepsD[OF K(2) that(1)])
      fix c
      assume "c \<in> K"
      then have "c < u \<or> c = x \<or> v < c" using uv(3) by blast
      then show "c \<le> x \<or> y < c" using uv(1) that(2) by auto
    qed
    then show ?thesis using assms(1) by simp
  qed
  have "\<not> (v < u \<or> v = x \<or> v < v)" using uv(1,2) by auto
  then have "v \<notin> K \<union> F" using uv(3) by blast
  then show ?thesis using that[OF uv(2) _ _ inside] inside[of v] uv(2) before_no_cut[OF K] by simp
qed

lemma line_atomless: "\<forall>a::region. a \<noteq> \<bottom> \<longrightarrow> (\<exists>b. b \<noteq> \<bottom> \<and> b \<le> a \<and> b \<noteq> a)"
proof (intro allI impI)
  fix a :: region
  assume "a \<noteq> \<bottom>"
  then obtain x where "x \<in> members a" by (auto simp: region_eq_iff)
  then obtain v where v: "x < v" "\<And>y. x \<le> y \<Longrightarrow> y \<le> v \<Longrightarrow> y \<in> members a"
    by (rule stretch[OF _ finite.emptyI]) blast
  then have "x \<in> members (interval x v)" "v \<in> members a - members (interval x v)" "interval x v \<le> a"
    by (auto simp: interval.rep_eq less_eq_region.rep_eq)
  then show "\<exists>b. b \<noteq> \<bottom> \<and> b \<le> a \<and> b \<noteq> a" by (intro exI[of _ "interval x v"]) auto
qed
