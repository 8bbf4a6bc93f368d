theory Slanted_Space
  imports Slanted
begin

text \<open>
  The dual space of a distributive spd-algebra. Its points are the completely join-irreducible
  elements of the canonical extension. They are join-dense, and they are the prime filters.
\<close>

section \<open>Prime filters\<close>

definition prime_filter :: "'a::bounded_lattice set \<Rightarrow> bool"
  where "prime_filter F \<longleftrightarrow> Slanted.lattice_filter F \<and> Slanted.lattice_ideal (- F)"

theorem prime_filter_exists:
  fixes F :: "'a::{bounded_lattice, distrib_lattice} set"
  assumes F: "Slanted.lattice_filter F" and I: "Slanted.lattice_ideal I" and "F \<inter> I = {}"
  shows "\<exists>P. prime_filter P \<and> F \<subseteq> P \<and> P \<inter> I = {}"
proof -
  let ?A = "{G. Slanted.lattice_filter G \<and> F \<subseteq> G \<and> G \<inter> I = {} }"
  have "\<exists>P\<in>?A. \<forall>G\<in>?A. P \<subseteq> G \<longrightarrow> G = P"
  proof (rule subset_Zorn_nonempty)
    show "?A \<noteq> {}" using assms by blast
    fix C assume "C \<noteq> {}" and chain: "subset.chain ?A C"
    note C = chain[unfolded subset_chain_def, THEN conjunct1]
      and total = chain[unfolded subset_chain_def, THEN conjunct2]
    from \<open>C \<noteq> {}\<close> obtain G where G: "G \<in> C" by blast
    have "Slanted.lattice_filter (\<Union>C)"
    proof (rule lattice_filterI)
      show "\<top> \<in> \<Union>C" using G C unfolding lattice_filter_def by blast
      show "b \<in> \<Union>C" if "a \<in> \<Union>C" and "a \<le> b" for a b using that C by (blast intro: filter_upward)
      fix a b assume "a \<in> \<Union>C" and "b \<in> \<Union>C"
      with total obtain X where "X \<in> C" and "a \<in> X" and "b \<in> X" by blast
      with C show "a \<sqinter> b \<in> \<Union>C" unfolding lattice_filter_def by blast
    qed
    with G C show "\<Union>C \<in> ?A" by blast
  qed
  then obtain P where P: "Slanted.lattice_filter P" "F \<subseteq> P" "P \<inter> I = {}"
    and maximal: "\<forall>G\<in>?A. P \<subseteq> G \<longrightarrow> G = P"
    by blast
  have top: "\<top> \<in> P" and meet: "\<And>a b. a \<in> P \<Longrightarrow> b \<in> P \<Longrightarrow> a \<sqinter> b \<in> P"
    using P(1) by (simp_all add: lattice_filter_def)
  have outside: "\<exists>p\<in>P. p \<sqinter> a \<in> I" if "a \<notin> P" for a
  proof (rule ccontr)
    define G where "G = {b. \<exists>p\<in>P. p \<sqinter> a \<le> b}"
    assume "\<not> (\<exists>p\<in>P. p \<sqinter> a \<in> I)"
    then have "G \<inter> I = {}" unfolding G_def by (blast intro: ideal_downward[OF I])
    moreover have "Slanted.lattice_filter G"
    proof (rule lattice_filterI)
      show "\<top> \<in> G" using top by (auto simp: G_def)
      show "c \<in> G" if "b \<in> G" and "b \<le> c" for b c using that unfolding G_def by (blast intro: order_trans)
      fix b c assume "b \<in> G" and "c \<in> G"
      then obtain p q where "p \<in> P" "q \<in> P" and le: "p \<sqinter> a \<le> b" "q \<sqinter> a \<le> c" by (auto simp: G_def)
      moreover have "p \<sqinter> q \<sqinter> a \<le> b \<sqinter> c" using inf_mono[OF le] by (simp add: inf_aci)
      ultimately show "b \<sqinter> c \<in> G" unfolding G_def by (blast intro: meet)
    qed
    moreover have "P \<subseteq> G" and "a \<in> G" using top unfolding G_def by (blast intro: inf_le1 inf_le2)+
    ultimately show False using maximal P(2) that by blast
  qed
  have "Slanted.lattice_ideal (- P)"
  proof (rule lattice_idealI)
    show "\<bottom> \<in> - P" using I P(3) by (auto simp: lattice_ideal_def)
    show "a \<in> - P" if "b \<in> - P" and "a \<le> b" for a b using that filter_upward[OF P(1)] by blast
    fix a b assume "a \<in> - P" and "b \<in> - P"
    then obtain p q where pq: "p \<in> P" "q \<in> P" and "p \<sqinter> a \<in> I" and "q \<sqinter> b \<in> I"
      using outside by blast
    with I have "(p \<sqinter> a) \<squnion> (q \<sqinter> b) \<in> I" by (simp add: lattice_ideal_def)
    moreover have "p \<sqinter> q \<sqinter> (a \<squnion> b) \<le> (p \<sqinter> a) \<squnion> (q \<sqinter> b)"
      unfolding inf_sup_distrib1 by (intro sup_mono inf_mono inf_le1 inf_le2 order_refl)
    ultimately have "p \<sqinter> q \<sqinter> (a \<squnion> b) \<in> I" by (rule ideal_downward[OF I])
    with P(3) meet[OF meet[OF pq]] show "a \<squnion> b \<in> - P" by blast
  qed
  with P show ?thesis unfolding prime_filter_def by blast
qed

section \<open>Points\<close>

definition join_irreducible :: "'a::complete_lattice \<Rightarrow> bool"
  where "join_irreducible u \<longleftrightarrow> (\<forall>S. u = \<Squnion>S \<longrightarrow> u \<in> S)"

lemma irreducible_of_split:
  assumes split: "\<And>w. k \<le> w \<longleftrightarrow> \<not> w \<le> m"
  shows "join_irreducible k"
  unfolding join_irreducible_def
proof (intro allI impI)
  fix S assume k: "k = \<Squnion>S"
  then have "\<not> \<Squnion>S \<le> m" using split[of k] by simp
  then obtain w where "w \<in> S" and "k \<le> w" by (auto simp: Sup_le_iff split)
  with k show "k \<in> S" using Sup_upper[of w S] order.antisym[of w k] by simp
qed

lemma prime_split:
  assumes "prime_filter F"
  shows "\<Sqinter>(embed ` F) \<le> w \<longleftrightarrow> \<not> w \<le> \<Squnion>(embed ` (- F))" (is "?k \<le> w \<longleftrightarrow> \<not> w \<le> ?m")
proof -
  have "\<not> ?k \<le> ?m" using assms filter_meets_ideal[of F "- F"] unfolding prime_filter_def by blast
  moreover have "?k \<le> c \<or> c \<le> ?m" if "is_closed c" for c
    using closed_dense[OF that, of ?k] INF_lower[of _ F embed] SUP_upper2[of _ "- F" c embed] by blast
  then have "?k \<le> w \<or> w \<le> ?m" using dense_below[of w ?m] order_trans[of ?k _ w] by blast
  ultimately show ?thesis using order_trans[of ?k w ?m] by blast
qed

lemmas prime_irreducible = irreducible_of_split[OF prime_split]

lemma le_of_primes:
  fixes u :: "'a::{bounded_lattice, distrib_lattice} ext"
  assumes "\<And>F. prime_filter F \<Longrightarrow> \<Sqinter>(embed ` F) \<le> u \<Longrightarrow> \<Sqinter>(embed ` F) \<le> v"
  shows "u \<le> v"
proof -
  have "k \<le> y" if k: "is_closed k" "k \<le> u" and y: "is_open y" "v \<le> y" for k y
  proof (rule ccontr)
    assume "\<not> k \<le> y"
    then have "{a. k \<le> embed a} \<inter> {a. embed a \<le> y} = {}" by (blast intro: order_trans)
    then have "\<exists>P. prime_filter P \<and> {a. k \<le> embed a} \<subseteq> P \<and> P \<inter> {a. embed a \<le> y} = {}"
      by (intro prime_filter_exists)
        (simp_all add: lattice_filter_def lattice_ideal_def embed_top embed_inf embed_bot embed_sup)
    then obtain P where P: "prime_filter P" "{a. k \<le> embed a} \<subseteq> P" "P \<inter> {a. embed a \<le> y} = {}"
      by blast
    have "\<Sqinter>(embed ` P) \<le> k" using k(1) by (rule closed_dense) (use P(2) in \<open>blast intro: INF_lower\<close>)
    from order_trans[OF assms[OF P(1) order_trans[OF this k(2)]] y(2)]
    show False using filter_compact[OF _ y(1), of P] P(1,3) unfolding prime_filter_def by blast
  qed
  then show ?thesis by (blast intro: dense_below[OF allI] dense_above[OF allI])
qed

theorem irreducible_iff_prime:
  "join_irreducible u \<longleftrightarrow> (\<exists>F. prime_filter F \<and> u = \<Sqinter>(embed ` F))"
  for u :: "'a::{bounded_lattice, distrib_lattice} ext"
proof
  let ?S = "{w. w \<le> u \<and> (\<exists>F. prime_filter F \<and> w = \<Sqinter>(embed ` F))}"
  have dense: "u = \<Squnion>?S" by (rule order.antisym[OF le_of_primes[OF Sup_upper] Sup_least]) blast+
  assume "join_irreducible u"
  from this[unfolded join_irreducible_def, rule_format, OF dense]
  show "\<exists>F. prime_filter F \<and> u = \<Sqinter>(embed ` F)" by blast
qed (auto intro: prime_irreducible)

text \<open>
  A type has a member, but the one-element algebra has no point. So the space \<open>\<X>\<close> is a set, which for
  every other algebra is the whole type. \<open>\<iota> x\<close> is the point as an element: in ALBA's words, its nominal.
\<close>

typedef (overloaded) 'a point =
  "{u :: 'a::bounded_lattice ext. join_irreducible u \<or> (\<forall>v :: 'a ext. \<not> join_irreducible v)}"
  morphisms \<iota> as_point
  by blast

definition \<X> :: "'a::bounded_lattice point set"
  where "\<X> = {x. join_irreducible (\<iota> x)}"

text \<open>The order of the space is the reverse of the extension's.\<close>

instantiation point :: (bounded_lattice) order
begin

definition less_eq_point :: "'a point \<Rightarrow> 'a point \<Rightarrow> bool"
  where "less_eq_point x y \<longleftrightarrow> \<iota> y \<le> \<iota> x"

definition less_point :: "'a point \<Rightarrow> 'a point \<Rightarrow> bool"
  where "less_point x y \<longleftrightarrow> \<iota> y < \<iota> x"

instance by standard (auto simp: less_eq_point_def less_point_def simp flip: \<iota>_inject)

end

definition point_of :: "'a::bounded_lattice point \<Rightarrow> 'a ext \<Rightarrow> bool"  (infix \<open>\<Turnstile>\<close> 50)
  where "x \<Turnstile> u \<longleftrightarrow> \<iota> x \<le> u"

text \<open>The greatest element that is not above the point: its conominal.\<close>

definition \<kappa> :: "'a::bounded_lattice point \<Rightarrow> 'a ext"
  where "\<kappa> x = \<Squnion>{u. \<not> \<iota> x \<le> u}"

lemma kappa_mono: "x \<le> y \<Longrightarrow> \<kappa> y \<le> \<kappa> x"
  unfolding \<kappa>_def less_eq_point_def by (rule Sup_subset_mono) (blast intro: order_trans)

lemma nominal_mono: "x \<le> y \<Longrightarrow> \<iota> y \<le> \<iota> x"
  by (simp add: less_eq_point_def)

lemma point_mono: "x \<Turnstile> u \<Longrightarrow> x \<le> y \<Longrightarrow> y \<Turnstile> u"
  unfolding point_of_def less_eq_point_def by (rule order_trans)

text \<open>What proofs on points rest on. It holds of every distributive algebra with two elements.\<close>

definition has_points :: "'a::bounded_lattice itself \<Rightarrow> bool"
  where "has_points _ \<longleftrightarrow> (\<forall>x :: 'a point. \<forall>u. u \<le> \<kappa> x \<longleftrightarrow> \<not> x \<Turnstile> u) \<and>
    (\<forall>u v :: 'a ext. (\<forall>x. x \<Turnstile> u \<longrightarrow> x \<Turnstile> v) \<longrightarrow> u \<le> v)"

lemma point_of_irreducible: "join_irreducible u \<Longrightarrow> \<exists>x\<in>\<X>. \<iota> x = u"
  by (rule bexI[of _ "as_point u"]) (simp_all add: \<X>_def as_point_inverse)

lemma le_of_points: "(\<And>x. x \<in> \<X> \<Longrightarrow> x \<Turnstile> u \<Longrightarrow> x \<Turnstile> v) \<Longrightarrow> u \<le> v"
  for u :: "'a::{bounded_lattice, distrib_lattice} ext"
  unfolding point_of_def by (rule le_of_primes) (metis point_of_irreducible prime_irreducible)

theorem points_join_dense: "u = \<Squnion>(\<iota> ` {x \<in> \<X>. x \<Turnstile> u})"
  for u :: "'a::{bounded_lattice, distrib_lattice} ext"
  by (rule order.antisym[OF le_of_points]) (auto simp: point_of_def intro: SUP_upper SUP_least)

lemma point_primeE:
  fixes x :: "'a::{bounded_lattice, distrib_lattice} point"
  assumes "x \<in> \<X>"
  obtains F where "prime_filter F" and "\<iota> x = \<Sqinter>(embed ` F)" and "\<kappa> x = \<Squnion>(embed ` (- F))"
proof -
  from assms obtain F where F: "prime_filter F" "\<iota> x = \<Sqinter>(embed ` F)"
    by (auto simp: \<X>_def irreducible_iff_prime)
  then have "\<kappa> x = \<Squnion>{.. \<Squnion>(embed ` (- F))}" by (simp only: \<kappa>_def prime_split not_not atMost_def)
  with F show ?thesis by (intro that[of F]) simp_all
qed

lemma inhabited_space:
  assumes "(\<X> :: 'a::{bounded_lattice, distrib_lattice} point set) \<noteq> {}"
  shows "has_points TYPE('a)"
proof -
  have all: "x \<in> \<X>" for x :: "'a point" using assms \<iota>[of x] by (auto simp: \<X>_def)
  have "u \<le> \<kappa> x \<longleftrightarrow> \<not> x \<Turnstile> u" for x :: "'a point" and u
    by (rule point_primeE[OF all[of x]]) (simp add: point_of_def prime_split)
  then show ?thesis unfolding has_points_def by (blast intro: le_of_points)
qed

text \<open>The points are the prime filters, ordered by inclusion.\<close>

theorem points_prime_filters:
  "(\<lambda>x. {a. x \<Turnstile> embed a}) ` \<X> = {F :: 'a::{bounded_lattice, distrib_lattice} set. prime_filter F}"
proof -
  have own: "{a. x \<Turnstile> embed a} = F" if "prime_filter F" and "\<iota> x = \<Sqinter>(embed ` F)" for x and F :: "'a set"
    using that by (simp add: point_of_def prime_filter_def Inf_filter_le_embed)
  show ?thesis
  proof (intro equalityI subsetI)
    show "F \<in> {F. prime_filter F}" if "F \<in> (\<lambda>x. {a. x \<Turnstile> embed a}) ` \<X>" for F :: "'a set"
      using that by (auto elim!: point_primeE simp: own)
    show "F \<in> (\<lambda>x. {a. x \<Turnstile> embed a}) ` \<X>" if "F \<in> {F. prime_filter F}" for F :: "'a set"
      using that point_of_irreducible[OF prime_irreducible, of F] own[of F, symmetric] by blast
  qed
qed

lemma point_sorts: "is_closed (\<iota> x) \<and> is_open (\<kappa> x)" for x :: "'a::{bounded_lattice, distrib_lattice} point"
proof (cases "x \<in> \<X>")
  case True
  then show ?thesis by (rule point_primeE) (simp add: closed_Inf_embed open_Sup_embed)
next
  case False
  then have "y \<notin> \<X>" for y :: "'a point" using \<iota>[of x] by (simp add: \<X>_def)
  then have "u = embed \<top>" for u :: "'a ext" by (blast intro: order.antisym le_of_points)
  then show ?thesis by (blast intro: closed_of_eq open_of_eq)
qed

lemmas nominal_closed [limit_rules] = point_sorts[THEN conjunct1]
lemmas kappa_open [limit_rules] = point_sorts[THEN conjunct2]

theorem point_le_iff: "x \<le> y \<longleftrightarrow> (\<forall>a. x \<Turnstile> embed a \<longrightarrow> y \<Turnstile> embed a)"
  for x :: "'a::{bounded_lattice, distrib_lattice} point"
  unfolding less_eq_point_def point_of_def
  using closed_dense[OF nominal_closed, of x "\<iota> y"] order_trans[of "\<iota> y" "\<iota> x"] by blast

subsection \<open>The lattice on points\<close>

named_theorems point_shortcuts "what a nominal or conominal makes shorter"
named_theorems point_rules "what the connectives say of points"
named_theorems point_comparisons "atoms as comparisons of points with at most one star"
named_theorems point_mirrors "what follows from a comparison"
named_theorems point_compatibility "how the points of an atom may move"
named_theorems splitting_rules "how each connective passes a join or meet on"

declare point_mono [point_compatibility]

lemma nominal_le [point_shortcuts]: "\<iota> x \<le> u \<longleftrightarrow> x \<Turnstile> u"
  by (simp add: point_of_def)

lemma top_points [point_rules]: "x \<Turnstile> \<top> \<longleftrightarrow> True"
  and meet_points [point_rules]: "x \<Turnstile> u \<sqinter> v \<longleftrightarrow> x \<Turnstile> u \<and> x \<Turnstile> v"
  and nominal_points [point_rules]: "x \<Turnstile> \<iota> y \<longleftrightarrow> y \<le> x"
  by (simp_all add: point_of_def less_eq_point_def)

definition signed_point :: "bool \<Rightarrow> 'a::bounded_lattice point \<Rightarrow> 'a ext"
  where "signed_point s x = (if s then \<iota> x else \<kappa> x)"

lemma point_signs: "signed_point True x = \<iota> x" "signed_point False x = \<kappa> x"
  by (simp_all add: signed_point_def)

lemma le_kappa [point_shortcuts]: "has_points TYPE('a) \<Longrightarrow> u \<le> \<kappa> x \<longleftrightarrow> \<not> x \<Turnstile> u"
  for u :: "'a::bounded_lattice ext"
  by (simp add: has_points_def)

lemma le_points [point_rules]: "has_points TYPE('a) \<Longrightarrow> u \<le> v \<longleftrightarrow> (\<forall>x. x \<Turnstile> u \<longrightarrow> x \<Turnstile> v)"
  for u :: "'a::bounded_lattice ext"
  using order_trans[of _ u v] unfolding has_points_def point_of_def by blast

lemma
  fixes x :: "'a::bounded_lattice point"
  assumes "has_points TYPE('a)"
  shows point_iff: "x \<Turnstile> u \<longleftrightarrow> \<not> u \<le> \<kappa> x"
    and bot_points [point_rules]: "x \<Turnstile> \<bottom> \<longleftrightarrow> False"
    and join_points [point_rules]: "x \<Turnstile> u \<squnion> v \<longleftrightarrow> x \<Turnstile> u \<or> x \<Turnstile> v"
    and kappa_points [point_rules]: "x \<Turnstile> \<kappa> y \<longleftrightarrow> \<not> x \<le> y"
proof -
  show iff: "x \<Turnstile> u \<longleftrightarrow> \<not> u \<le> \<kappa> x" for u by (simp add: le_kappa[OF assms])
  show "x \<Turnstile> \<bottom> \<longleftrightarrow> False" and "x \<Turnstile> u \<squnion> v \<longleftrightarrow> x \<Turnstile> u \<or> x \<Turnstile> v" by (simp_all add: iff)
  show "x \<Turnstile> \<kappa> y \<longleftrightarrow> \<not> x \<le> y" by (simp only: point_of_def[of x] le_kappa[OF assms] nominal_points)
qed

theorem le_iff_points: "has_points TYPE('a) \<Longrightarrow> a \<le> b \<longleftrightarrow> (\<forall>x. x \<Turnstile> embed a \<longrightarrow> x \<Turnstile> embed b)"
  for a :: "'a::bounded_lattice"
  by (simp only: embed_le_iff[symmetric, of a] le_points)

lemma point_of_eq: "u = v \<Longrightarrow> x \<Turnstile> v \<longleftrightarrow> x \<Turnstile> u"
  by simp

lemma whole_space:
  assumes "has_points TYPE('a::bounded_lattice)"
  shows "(\<forall>x\<in>\<X>. P x) \<longleftrightarrow> (\<forall>x :: 'a point. P x)" and "(\<exists>x\<in>\<X>. P x) \<longleftrightarrow> (\<exists>x. P x)"
proof -
  have "x \<in> \<X>" for x :: "'a point"
    unfolding \<X>_def mem_Collect_eq
    by (rule irreducible_of_split[of _ "\<kappa> x"]) (simp add: nominal_le le_kappa[OF assms])
  then show "(\<forall>x\<in>\<X>. P x) \<longleftrightarrow> (\<forall>x. P x)" and "(\<exists>x\<in>\<X>. P x) \<longleftrightarrow> (\<exists>x. P x)" by blast+
qed

subsection \<open>ALBA's rules\<close>

lemma first_approximation: "has_points TYPE('a) \<Longrightarrow> u \<le> v \<longleftrightarrow> \<not> (\<exists>x. \<iota> x \<le> u \<and> v \<le> \<kappa> x)"
  for u :: "'a::bounded_lattice ext"
  by (simp add: nominal_le le_kappa le_points[of u v])

lemma approximate:
  fixes x :: "'a::bounded_lattice point"
  assumes points: "has_points TYPE('a)" and "Slanted.residuated t s g"
  shows "Slanted.le_by t (signed_point t x) (g u) \<longleftrightarrow>
    (\<exists>y. Slanted.le_by t (signed_point t x) (g (signed_point s y)) \<and> Slanted.le_by s (signed_point s y) u)"
proof -
  from assms(2) obtain v where v: "\<And>u. Slanted.le_by t (g u) (signed_point (\<not> t) x) \<longleftrightarrow> Slanted.le_by s u v"
    unfolding residuated_def by blast
  have across: "Slanted.le_by t (signed_point t x) w \<longleftrightarrow> \<not> Slanted.le_by t w (signed_point (\<not> t) x)" for w
    by (cases t) (simp_all add: sign_values point_signs nominal_le le_kappa[OF points])
  show ?thesis
    unfolding across v using le_points[OF points, of u v] le_points[OF points, of v u]
    by (cases s) (auto simp: sign_values point_signs nominal_le le_kappa[OF points])
qed

lemma
  fixes x :: "'a::bounded_lattice point"
  assumes "has_points TYPE('a)"
  shows nominal_prime: "\<iota> x \<le> u \<squnion> v \<Longrightarrow> \<iota> x \<le> u \<or> \<iota> x \<le> v"
    and kappa_prime: "u \<sqinter> v \<le> \<kappa> x \<Longrightarrow> u \<le> \<kappa> x \<or> v \<le> \<kappa> x"
  unfolding nominal_le le_kappa[OF assms] join_points[OF assms] meet_points by blast+

lemma split_under:
  assumes "Slanted.residuated t s g" and "u = Slanted.join_by s a b"
  shows "g u = Slanted.join_by t (g a) (g b)"
proof -
  have same: "Slanted.le_by t (g u) w \<longleftrightarrow> Slanted.le_by t (Slanted.join_by t (g a) (g b)) w" for w
  proof -
    from assms(1) obtain v where "\<And>u. Slanted.le_by t (g u) w \<longleftrightarrow> Slanted.le_by s u v"
      unfolding residuated_def by blast
    then show ?thesis by (simp add: assms(2))
  qed
  show ?thesis by (rule le_by_antisym[OF same[THEN iffD2] same[THEN iffD1]]) (rule sign_simps(2))+
qed

lemma splitting_lattice [splitting_rules]:
  fixes a :: "'a::{bounded_lattice, distrib_lattice} ext"
  shows "u = Slanted.join_by True a b \<Longrightarrow> u \<le> w \<longleftrightarrow> a \<le> w \<and> b \<le> w"
    and "u = Slanted.join_by False a b \<Longrightarrow> w \<le> u \<longleftrightarrow> w \<le> a \<and> w \<le> b"
    and "a \<squnion> b = Slanted.join_by True a b" and "a \<sqinter> b = Slanted.join_by False a b"
    and "u = Slanted.join_by True a b \<Longrightarrow> u \<sqinter> w = Slanted.join_by True (a \<sqinter> w) (b \<sqinter> w)"
    and "u = Slanted.join_by True a b \<Longrightarrow> w \<sqinter> u = Slanted.join_by True (w \<sqinter> a) (w \<sqinter> b)"
    and "u = Slanted.join_by False a b \<Longrightarrow> u \<squnion> w = Slanted.join_by False (a \<squnion> w) (b \<squnion> w)"
    and "u = Slanted.join_by False a b \<Longrightarrow> w \<squnion> u = Slanted.join_by False (w \<squnion> a) (w \<squnion> b)"
  by (simp_all only: join_by_def if_True if_False le_sup_iff le_inf_iff)
    (rule inf_sup_distrib1 inf_sup_distrib2 sup_inf_distrib1 sup_inf_distrib2)+

lemma residual_open:
  assumes adjoint: "\<And>u. P u \<longleftrightarrow> Slanted.le_by s u v"
    and compact: "\<And>k. Slanted.closed_by s k \<Longrightarrow> P k \<Longrightarrow> \<exists>a. Slanted.le_by s k (embed a) \<and> P (embed a)"
  shows "Slanted.closed_by (\<not> s) v"
proof (rule closed_byI, unfold sign_simps(1), rule dense_below_by)
  fix w k
  assume "\<And>a. Slanted.le_by s (embed a) v \<Longrightarrow> Slanted.le_by s (embed a) w"
    and "Slanted.closed_by s k" and "Slanted.le_by s k v"
  with compact[of k] show "Slanted.le_by s k w" unfolding adjoint by (blast intro: le_by_trans)
qed

lemma arrow_points:
  fixes x :: "'a::bounded_lattice point"
  assumes "has_points TYPE('a)" and "\<And>k. k \<sqinter> u \<le> v \<longleftrightarrow> k \<le> w"
  shows "x \<Turnstile> w \<longleftrightarrow> (\<forall>y. x \<le> y \<longrightarrow> y \<Turnstile> u \<longrightarrow> y \<Turnstile> v)"
  unfolding point_of_def[of x] assms(2)[symmetric] le_points[OF assms(1), of _ v]
  by (auto simp: meet_points nominal_points)

lemma coarrow_points:
  fixes x :: "'a::bounded_lattice point"
  assumes "has_points TYPE('a)" and "\<And>k. u \<le> k \<squnion> v \<longleftrightarrow> w \<le> k"
  shows "x \<Turnstile> w \<longleftrightarrow> (\<exists>y. y \<le> x \<and> y \<Turnstile> u \<and> \<not> y \<Turnstile> v)"
  using assms(2)[of "\<kappa> x"] le_points[OF assms(1), of u "\<kappa> x \<squnion> v"]
  unfolding join_points[OF assms(1)] kappa_points[OF assms(1)] le_kappa[OF assms(1)] by blast

lemmas meet_res1_points [point_rules] = arrow_points[OF _ meet_residual_left1]
lemmas join_res1_points [point_rules] = coarrow_points[OF _ join_residual_right1]

lemma meet_res2_points [point_rules]:
  "has_points TYPE('a) \<Longrightarrow> x \<Turnstile> meet_res2 u v \<longleftrightarrow> (\<forall>y. x \<le> y \<longrightarrow> y \<Turnstile> u \<longrightarrow> y \<Turnstile> v)"
  for u :: "'a::{bounded_lattice, distrib_lattice} ext"
  by (erule arrow_points) (simp only: meet_residual_left2[symmetric] inf_commute)

lemma join_res2_points [point_rules]:
  "has_points TYPE('a) \<Longrightarrow> x \<Turnstile> join_res2 v u \<longleftrightarrow> (\<exists>y. y \<le> x \<and> y \<Turnstile> u \<and> \<not> y \<Turnstile> v)"
  for u :: "'a::{bounded_lattice, distrib_lattice} ext"
  by (erule coarrow_points) (simp only: join_residual_right2[symmetric] sup_commute)

lemma meet_res1_sorted [limit_rules]:
  assumes "is_open u1" and "is_closed u2"
  shows "is_open (meet_res1 u1 u2)"
  by (rule residual_open[where s = True, unfolded sign_values, OF meet_residual_left1],
      rule meet_compact_left1) (assumption | rule assms)+

lemma meet_res2_sorted [limit_rules]:
  assumes "is_closed u1" and "is_open u2"
  shows "is_open (meet_res2 u1 u2)"
  by (rule residual_open[where s = True, unfolded sign_values, OF meet_residual_left2],
      rule meet_compact_left2) (assumption | rule assms)+

lemma join_res1_sorted [limit_rules]:
  assumes "is_closed u1" and "is_open u2"
  shows "is_closed (join_res1 u1 u2)"
  by (rule residual_open[where s = False, unfolded sign_values, OF join_residual_right1],
      rule join_compact_right1) (assumption | rule assms)+

lemma join_res2_sorted [limit_rules]:
  assumes "is_open u1" and "is_closed u2"
  shows "is_closed (join_res2 u1 u2)"
  by (rule residual_open[where s = False, unfolded sign_values, OF join_residual_right2],
      rule join_compact_right2) (assumption | rule assms)+


section \<open>The relations on points\<close>

definition dia_rel where
  "dia_rel R x y1 \<longleftrightarrow> \<iota> x \<le> dia R (\<iota> y1)"

context subordination
begin

lemma dia_approximation_left1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> dia R u1 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> dia R (\<iota> y) \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of True True "\<lambda>u1. dia R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule dia_adjoint)

lemma dia_splitting_left1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by True a b"
  shows "dia R u1 =
    Slanted.join_by True (dia R a) (dia R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. dia R u1"])
    (rule residuatedI, unfold sign_values, rule dia_adjoint)

lemma rel_mono [point_compatibility]:
  assumes "dia_rel R x y1" and "x \<le> z" and "z1 \<le> y1"
  shows "dia_rel R z z1"
  unfolding dia_rel_def
  by (rule order_trans[OF nominal_mono[OF assms(2)] order_trans[OF assms(1)[unfolded dia_rel_def] dia_mono]])
    (intro nominal_mono kappa_mono assms)+

lemma dia_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> dia R (\<iota> y1) \<longleftrightarrow> dia_rel R x y1"
  by (simp add: dia_rel_def nominal_le le_kappa[OF assms])

lemma dia_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> dia R u1 \<longleftrightarrow>
    (\<exists>y1. dia_rel R x y1 \<and> y1 \<Turnstile> u1)"
  unfolding point_of_def[of x]
  by (subst dia_approximation_left1[OF assms], unfold nominal_le le_kappa[OF assms] dia_at_points[OF assms], blast)

end

context subordination
begin

lemma box_approximation_right1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "box R u1 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. box R (\<kappa> y) \<le> \<kappa> x \<and> u1 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of False False "\<lambda>u1. box R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule dia_adjoint[symmetric])

lemma box_splitting_right1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by False a b"
  shows "box R u1 =
    Slanted.join_by False (box R a) (box R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. box R u1"])
    (rule residuatedI, unfold sign_values, rule dia_adjoint[symmetric])

lemma box_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> box R (\<kappa> y1) \<longleftrightarrow> \<not> dia_rel R y1 x"
  using dia_adjoint[where u = "\<iota> x" and v = "\<kappa> y1"]
  by (simp add: dia_rel_def nominal_le le_kappa[OF assms])

lemma box_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> box R u1 \<longleftrightarrow>
    (\<forall>y1. dia_rel R y1 x \<longrightarrow> y1 \<Turnstile> u1)"
  unfolding point_iff[OF assms, of x]
  by (subst box_approximation_right1[OF assms], unfold nominal_le le_kappa[OF assms] box_at_points[OF assms], blast)

end

theorem (in subordination) iff_points:
  assumes "has_points TYPE('a)"
  shows "R a b \<longleftrightarrow> (\<forall>x y. dia_rel R x y \<longrightarrow> y \<Turnstile> embed a \<longrightarrow> x \<Turnstile> embed b)"
  unfolding dia_iff[symmetric, of a] le_points[OF assms] dia_points[OF assms] by blast

definition rtri_rel where
  "rtri_rel R x y1 \<longleftrightarrow> rtri R (\<iota> y1) \<le> \<kappa> x"

context precontact
begin

lemma rtri_approximation_right1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "rtri R u1 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. rtri R (\<iota> y) \<le> \<kappa> x \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of False True "\<lambda>u1. rtri R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule rtri_adjoint)

lemma rtri_splitting_right1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by True a b"
  shows "rtri R u1 =
    Slanted.join_by False (rtri R a) (rtri R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. rtri R u1"])
    (rule residuatedI, unfold sign_values, rule rtri_adjoint)

lemma rel_mono [point_compatibility]:
  assumes "rtri_rel R x y1" and "z \<le> x" and "z1 \<le> y1"
  shows "rtri_rel R z z1"
  unfolding rtri_rel_def
  by (rule order_trans[OF order_trans[OF rtri_mono assms(1)[unfolded rtri_rel_def]] kappa_mono[OF assms(2)]])
    (intro nominal_mono kappa_mono assms)+

lemma rtri_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> rtri R (\<iota> y1) \<longleftrightarrow> \<not> rtri_rel R x y1"
  by (simp add: rtri_rel_def nominal_le le_kappa[OF assms])

lemma rtri_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> rtri R u1 \<longleftrightarrow>
    (\<forall>y1. rtri_rel R x y1 \<longrightarrow> \<not> y1 \<Turnstile> u1)"
  unfolding point_iff[OF assms, of x]
  by (subst rtri_approximation_right1[OF assms], unfold nominal_le le_kappa[OF assms] rtri_at_points[OF assms], blast)

end

context precontact
begin

lemma brtri_approximation_right1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "brtri R u1 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. brtri R (\<iota> y) \<le> \<kappa> x \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of False True "\<lambda>u1. brtri R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule rtri_adjoint[symmetric])

lemma brtri_splitting_right1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by True a b"
  shows "brtri R u1 =
    Slanted.join_by False (brtri R a) (brtri R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. brtri R u1"])
    (rule residuatedI, unfold sign_values, rule rtri_adjoint[symmetric])

lemma brtri_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> brtri R (\<iota> y1) \<longleftrightarrow> \<not> rtri_rel R y1 x"
  using rtri_adjoint[where u = "\<iota> x" and v = "\<iota> y1"]
  by (simp add: rtri_rel_def nominal_le le_kappa[OF assms])

lemma brtri_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> brtri R u1 \<longleftrightarrow>
    (\<forall>y1. rtri_rel R y1 x \<longrightarrow> \<not> y1 \<Turnstile> u1)"
  unfolding point_iff[OF assms, of x]
  by (subst brtri_approximation_right1[OF assms], unfold nominal_le le_kappa[OF assms] brtri_at_points[OF assms], blast)

end

theorem (in precontact) iff_points:
  assumes "has_points TYPE('a)"
  shows "R a b \<longleftrightarrow> (\<exists>x y. rtri_rel R x y \<and> y \<Turnstile> embed a \<and> x \<Turnstile> embed b)"
  using rtri_iff[where a = a and b = b] unfolding le_points[OF assms] rtri_points[OF assms] by blast

definition ltri_rel where
  "ltri_rel R x y1 \<longleftrightarrow> \<iota> x \<le> ltri R (\<kappa> y1)"

context dual_precontact
begin

lemma ltri_approximation_left1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> ltri R u1 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> ltri R (\<kappa> y) \<and> u1 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of True False "\<lambda>u1. ltri R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule ltri_adjoint)

lemma ltri_splitting_left1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by False a b"
  shows "ltri R u1 =
    Slanted.join_by True (ltri R a) (ltri R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. ltri R u1"])
    (rule residuatedI, unfold sign_values, rule ltri_adjoint)

lemma rel_mono [point_compatibility]:
  assumes "ltri_rel R x y1" and "x \<le> z" and "y1 \<le> z1"
  shows "ltri_rel R z z1"
  unfolding ltri_rel_def
  by (rule order_trans[OF nominal_mono[OF assms(2)] order_trans[OF assms(1)[unfolded ltri_rel_def] ltri_mono]])
    (intro nominal_mono kappa_mono assms)+

lemma ltri_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> ltri R (\<kappa> y1) \<longleftrightarrow> ltri_rel R x y1"
  by (simp add: ltri_rel_def nominal_le le_kappa[OF assms])

lemma ltri_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> ltri R u1 \<longleftrightarrow>
    (\<exists>y1. ltri_rel R x y1 \<and> \<not> y1 \<Turnstile> u1)"
  unfolding point_of_def[of x]
  by (subst ltri_approximation_left1[OF assms], unfold nominal_le le_kappa[OF assms] ltri_at_points[OF assms], blast)

end

context dual_precontact
begin

lemma bltri_approximation_left1:
  fixes x :: "'a point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> bltri R u1 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> bltri R (\<kappa> y) \<and> u1 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of True False "\<lambda>u1. bltri R u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule ltri_adjoint[symmetric])

lemma bltri_splitting_left1 [splitting_rules]:
  assumes "(u1 :: 'a ext) = Slanted.join_by False a b"
  shows "bltri R u1 =
    Slanted.join_by True (bltri R a) (bltri R b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. bltri R u1"])
    (rule residuatedI, unfold sign_values, rule ltri_adjoint[symmetric])

lemma bltri_at_points [point_shortcuts]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> bltri R (\<kappa> y1) \<longleftrightarrow> ltri_rel R y1 x"
  using ltri_adjoint[where u = "\<kappa> y1" and v = "\<kappa> x"]
  by (simp add: ltri_rel_def nominal_le le_kappa[OF assms])

lemma bltri_points [point_rules]:
  assumes "has_points TYPE('a)"
  shows "x \<Turnstile> bltri R u1 \<longleftrightarrow>
    (\<exists>y1. ltri_rel R y1 x \<and> \<not> y1 \<Turnstile> u1)"
  unfolding point_of_def[of x]
  by (subst bltri_approximation_left1[OF assms], unfold nominal_le le_kappa[OF assms] bltri_at_points[OF assms], blast)

end

theorem (in dual_precontact) iff_points:
  assumes "has_points TYPE('a)"
  shows "R a b \<longleftrightarrow> (\<exists>x y. ltri_rel R x y \<and> \<not> x \<Turnstile> embed a \<and> \<not> y \<Turnstile> embed b)"
  using ltri_iff[where a = a and b = b] unfolding le_points[OF assms] ltri_points[OF assms] by blast

section \<open>The connectives of the base on points\<close>

lemma himp_approximation_right1:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "himp_ext u1 u2 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. himp_ext (\<iota> y) u2 \<le> \<kappa> x \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of False True "\<lambda>u1. himp_ext u1 u2", unfolded sign_values point_signs])
    (rule himp_residuated1)

lemma himp_splitting_right1 [splitting_rules]:
  assumes "(u1 :: 'a::boolean_algebra ext) = Slanted.join_by True a b"
  shows "himp_ext u1 u2 =
    Slanted.join_by False (himp_ext a u2) (himp_ext b u2)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. himp_ext u1 u2"])
    (rule himp_residuated1)

lemma himp_approximation_right2:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "himp_ext u1 u2 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. himp_ext u1 (\<kappa> y) \<le> \<kappa> x \<and> u2 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of False False "\<lambda>u2. himp_ext u1 u2", unfolded sign_values point_signs])
    (rule himp_residuated2)

lemma himp_splitting_right2 [splitting_rules]:
  assumes "(u2 :: 'a::boolean_algebra ext) = Slanted.join_by False a b"
  shows "himp_ext u1 u2 =
    Slanted.join_by False (himp_ext u1 a) (himp_ext u1 b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u2. himp_ext u1 u2"])
    (rule himp_residuated2)

lemma coimp_approximation_left1:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> coimp_ext u1 u2 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> coimp_ext (\<iota> y) u2 \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of True True "\<lambda>u1. coimp_ext u1 u2", unfolded sign_values point_signs])
    (rule coimp_residuated1)

lemma coimp_splitting_left1 [splitting_rules]:
  assumes "(u1 :: 'a::boolean_algebra ext) = Slanted.join_by True a b"
  shows "coimp_ext u1 u2 =
    Slanted.join_by True (coimp_ext a u2) (coimp_ext b u2)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. coimp_ext u1 u2"])
    (rule coimp_residuated1)

lemma coimp_approximation_left2:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> coimp_ext u1 u2 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> coimp_ext u1 (\<kappa> y) \<and> u2 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of True False "\<lambda>u2. coimp_ext u1 u2", unfolded sign_values point_signs])
    (rule coimp_residuated2)

lemma coimp_splitting_left2 [splitting_rules]:
  assumes "(u2 :: 'a::boolean_algebra ext) = Slanted.join_by False a b"
  shows "coimp_ext u1 u2 =
    Slanted.join_by True (coimp_ext u1 a) (coimp_ext u1 b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u2. coimp_ext u1 u2"])
    (rule coimp_residuated2)

lemma neg_approximation_right1:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "neg_ext u1 \<le> \<kappa> x \<longleftrightarrow>
    (\<exists>y. neg_ext (\<iota> y) \<le> \<kappa> x \<and> \<iota> y \<le> u1)"
  by (rule approximate[OF assms, of False True "\<lambda>u1. neg_ext u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule neg_swap_right)

lemma neg_splitting_right1 [splitting_rules]:
  assumes "(u1 :: 'a::boolean_algebra ext) = Slanted.join_by True a b"
  shows "neg_ext u1 =
    Slanted.join_by False (neg_ext a) (neg_ext b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. neg_ext u1"])
    (rule residuatedI, unfold sign_values, rule neg_swap_right)

lemma neg_approximation_left1:
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows "\<iota> x \<le> neg_ext u1 \<longleftrightarrow>
    (\<exists>y. \<iota> x \<le> neg_ext (\<kappa> y) \<and> u1 \<le> \<kappa> y)"
  by (rule approximate[OF assms, of True False "\<lambda>u1. neg_ext u1", unfolded sign_values point_signs])
    (rule residuatedI, unfold sign_values, rule neg_swap_left)

lemma neg_splitting_left1 [splitting_rules]:
  assumes "(u1 :: 'a::boolean_algebra ext) = Slanted.join_by False a b"
  shows "neg_ext u1 =
    Slanted.join_by True (neg_ext a) (neg_ext b)"
  by (rule split_under[OF _ assms, of _ "\<lambda>u1. neg_ext u1"])
    (rule residuatedI, unfold sign_values, rule neg_swap_left)

context
  fixes x :: "'a::boolean_algebra point"
  assumes points: "has_points TYPE('a)"
begin

lemma neg_points: "x \<Turnstile> neg_ext u \<longleftrightarrow> \<not> x \<Turnstile> u"
proof -
  have "neg_ext u \<sqinter> u \<le> \<bottom>" by (simp only: himp_adjoint1 himp_bot order_refl)
  moreover have "\<top> \<le> u \<squnion> neg_ext u" by (simp only: coimp_adjoint2 top_coimp order_refl)
  ultimately show ?thesis
    unfolding le_points[OF points] meet_points top_points bot_points[OF points] join_points[OF points] by blast
qed

end

text \<open>The order of the space is equality.\<close>

lemma point_symm [point_mirrors]: "has_points TYPE('a) \<Longrightarrow> x \<le> y \<Longrightarrow> y \<le> x" for x :: "'a::boolean_algebra point"
  using point_mono[of x "neg_ext (\<iota> y)" y] by (auto simp: neg_points nominal_points)

lemma point_eq: "has_points TYPE('a) \<Longrightarrow> x \<le> y \<Longrightarrow> x = y" for x :: "'a::boolean_algebra point"
  by (blast intro: order.antisym point_symm)

lemma point_eq_iff [point_comparisons]: "has_points TYPE('a) \<Longrightarrow> x = y \<longleftrightarrow> x \<le> y" for x :: "'a::boolean_algebra point"
  by (blast dest: point_eq)

lemma
  fixes x :: "'a::boolean_algebra point"
  assumes "has_points TYPE('a)"
  shows nominal_is [point_shortcuts]: "x \<Turnstile> \<iota> y \<longleftrightarrow> y = x"
    and kappa_is [point_shortcuts]: "x \<Turnstile> \<kappa> y \<longleftrightarrow> \<not> x = y"
    and himp_points [point_rules]: "x \<Turnstile> himp_ext u v \<longleftrightarrow> (x \<Turnstile> u \<longrightarrow> x \<Turnstile> v)"
    and coimp_points [point_rules]: "x \<Turnstile> coimp_ext u v \<longleftrightarrow> x \<Turnstile> u \<and> \<not> x \<Turnstile> v"
  unfolding nominal_points kappa_points[OF assms]
    arrow_points[OF assms himp_adjoint1] coarrow_points[OF assms coimp_adjoint1]
  by (blast dest: point_eq[OF assms])+

lemma
  fixes u :: "'a::boolean_algebra ext"
  assumes "has_points TYPE('a)"
  shows himp_eq: "himp_ext u v = neg_ext u \<squnion> v" and coimp_eq: "coimp_ext u v = u \<sqinter> neg_ext v"
  unfolding order_eq_iff[where 'a = "'a ext"] le_points[OF assms] meet_points join_points[OF assms]
    himp_points[OF assms] coimp_points[OF assms] neg_points[OF assms]
  by blast+

declare neg_points [point_rules]

section \<open>Methods\<close>

text \<open>A proof on points treats the empty space, which is that of the one-element algebra, apart.\<close>

lemma empty_space:
  assumes "\<not> has_points TYPE('a::{bounded_lattice, distrib_lattice})"
  shows "(\<forall>x :: 'a point \<in> \<X>. P x) \<longleftrightarrow> True" and "(\<exists>x \<in> \<X>. P x) \<longleftrightarrow> False"
    and "(u :: 'a ext) \<le> v \<longleftrightarrow> True" and "u = v \<longleftrightarrow> True"
    and "(a :: 'a) \<le> b \<longleftrightarrow> True" and "a = b \<longleftrightarrow> True"
proof -
  have empty: "(\<X> :: 'a point set) = {}" using assms inhabited_space by blast
  then show "(\<forall>x \<in> \<X>. P x) \<longleftrightarrow> True" and "(\<exists>x \<in> \<X>. P x) \<longleftrightarrow> False" by simp_all
  have le: "u \<le> v" for u v :: "'a ext" by (rule le_of_points) (simp add: empty)
  then show "u \<le> v \<longleftrightarrow> True" and "u = v \<longleftrightarrow> True" by (blast intro: order.antisym)+
  have "a \<le> b" for a b :: 'a using le by (rule iffD1[OF embed_le_iff])
  then show "a \<le> b \<longleftrightarrow> True" and "a = b \<longleftrightarrow> True" by (blast intro: order.antisym)+
qed

text \<open>Against a point, Ackermann's rule also passes a limit through the skeleton.\<close>

lemma premise_at_point:
  fixes j :: "'a::{bounded_lattice, distrib_lattice} point"
  shows "Slanted.dense_in s u False f v \<Longrightarrow> Slanted.as_premise False s u (\<lambda>x. \<iota> j \<le> f x) (\<iota> j \<le> v)"
    and "Slanted.dense_in s u True f v \<Longrightarrow> Slanted.as_premise False s u (\<lambda>x. f x \<le> \<kappa> j) (v \<le> \<kappa> j)"
proof -
  have passes: "Slanted.as_premise False s u (\<lambda>x. Slanted.le_by t (f x) (signed_point (\<not> t) j))
      (Slanted.le_by t v (signed_point (\<not> t) j))" (is "Slanted.as_premise _ _ _ ?P ?p")
    if dense: "Slanted.dense_in s u t f v" for t
  proof -
    have "Slanted.near s u ?P" if ?p
    proof (cases "has_points TYPE('a)")
      case True
      have across: "Slanted.le_by t (signed_point t j) w \<longleftrightarrow> \<not> Slanted.le_by t w (signed_point (\<not> t) j)" for w
        by (cases t) (simp_all add: sign_values point_signs nominal_le le_kappa[OF True])
      from that dense_inD(2)[OF dense, of "signed_point t j"]
      obtain z where "Slanted.near s u (\<lambda>x. Slanted.le_by t (f x) z)" and z: "Slanted.le_by t z (signed_point (\<not> t) j)"
        unfolding across by blast
      from this(1) show ?thesis by (rule near_mono) (erule le_by_trans[OF _ z])
    next
      case False
      show ?thesis by (rule near_always) (simp add: le_by_def empty_space(3)[OF False])
    qed
    with dense_inD(1)[OF dense] show ?thesis unfolding as_premise_def by (blast intro: le_by_trans)
  qed
  show "Slanted.dense_in s u False f v \<Longrightarrow> Slanted.as_premise False s u (\<lambda>x. \<iota> j \<le> f x) (\<iota> j \<le> v)"
    and "Slanted.dense_in s u True f v \<Longrightarrow> Slanted.as_premise False s u (\<lambda>x. f x \<le> \<kappa> j) (v \<le> \<kappa> j)"
    using passes[of False] passes[of True] unfolding sign_values point_signs by blast+
qed

lemma dense_of_tends:
  assumes "Slanted.tends s u t f v"
  shows "Slanted.dense_in s u t f v"
  using tendsD[OF assms] by (intro dense_inI) (blast intro: closed_dense_by)+

method_setup ackermann_on_points = \<open>Slanted.elimination_between (@{thms premise_at_point}, @{thms dense_of_tends}) false\<close>
  "a closed or open term for a variable of a system"

named_theorems trivial_relations "the relations of the one-element algebra"

lemma (in subordination) trivial [trivial_relations]: "(\<top> :: 'a) \<le> \<bottom> \<Longrightarrow> R a b \<longleftrightarrow> True"
  using S4[OF order_trans[OF top_greatest] S1(1) bot_least] by blast

lemma (in precontact) trivial [trivial_relations]: "(\<top> :: 'a) \<le> \<bottom> \<Longrightarrow> R a b \<longleftrightarrow> False"
  using C1[of a b] le_bot[OF order_trans[OF top_greatest], of a] by blast

lemma (in dual_precontact) trivial [trivial_relations]: "(\<top> :: 'a) \<le> \<bottom> \<Longrightarrow> R a b \<longleftrightarrow> False"
  using D1[of a b] top_le[OF order_trans[OF _ bot_least], of a] by blast

ML \<open>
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
\<close>

method_setup reduction =
  \<open>Attrib.thm -- Attrib.thms >> (fn (points, rules) => fn ctxt => SIMPLE_METHOD' (reduction_tac ctxt points rules))\<close>
  "approximation, splitting and residuation, given a rule or _ for each inequality"

ML \<open>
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
\<close>

method_setup on_points = \<open>Attrib.thm >> (fn points => fn ctxt => SIMPLE_METHOD' (on_points_tac ctxt points))\<close>
  "inequalities of the extension as formulas about points"

method_setup splitting = \<open>Scan.succeed (fn ctxt =>
  let val rules = Named_Theorems.get ctxt \<^named_theorems>\<open>splitting_rules\<close>
  in SIMPLE_METHOD' (DETERM o SOLVED' (REPEAT_ALL_NEW (resolve_tac ctxt rules))) end)\<close>
  "an inequality as two, at a join or meet in its skeleton"

ML \<open>
(*Without the congruences, an atom that ends in the variable of its quantifier is seen eta-contracted, and no rule fits.*)
val plain_logic_ss = put_simpset HOL_basic_ss \<^context>
  |> fold Simplifier.add_cong @{thms iff_allI iff_exI} |> fold Simplifier.add_simp @{thms simp_thms} |> Simplifier.simpset_of;
\<close>

method_setup empty_space = \<open>Scan.succeed (fn ctxt => SIMPLE_METHOD' (Subgoal.FOCUS (fn {context, prems, ...} =>
  let
    val laws = map (fn law => hd prems RS law) @{thms empty_space};
    val collapse = nth laws 4 RS @{thm iffD2[OF _ TrueI]};
    val relations = Named_Theorems.get context \<^named_theorems>\<open>trivial_relations\<close>;
    val rules = laws @ map (fn law => collapse RS law) relations;
    val evaluate = simp_tac (fold Simplifier.add_simp rules (put_simpset plain_logic_ss context));
    (*A relation with no laws has no fixed value, but all its atoms say the same. Further premises may be such atoms.*)
    val to_bot = collapse RS @{thm le_bot};
    val identify = Method.insert_tac context (tl prems)
      THEN' CONVERSION (Conv.top_sweep_conv (K (Conv.rewr_conv (mk_meta_eq to_bot))) context);
  in (evaluate THEN_ALL_NEW (identify THEN' (evaluate THEN_ALL_NEW blast_tac context))) 1 end) ctxt))\<close>
  "both sides of an equivalence in the one-element algebra"

text \<open>
  \<open>tableau points NAMES (FORWARDS) (BACKWARDS)\<close> proves an equivalence that follows from logic and the
  order of the space. \<open>NAMES\<close> are those of the quantifiers, in reading order. A universal variable takes
  the witnesses of its own name, and those that the list for the direction gives it, as in \<open>(y = x)\<close>.
  So there are finitely many instances, and the proof only distinguishes cases.
\<close>

lemma tableau_rules:
  "(P \<Longrightarrow> \<not> Q \<Longrightarrow> False) \<Longrightarrow> (Q \<Longrightarrow> \<not> P \<Longrightarrow> False) \<Longrightarrow> P \<longleftrightarrow> Q \<equiv> True"
  "P \<or> Q \<Longrightarrow> (P \<Longrightarrow> False) \<Longrightarrow> (Q \<Longrightarrow> False) \<Longrightarrow> False"
  "\<exists>x. R x \<Longrightarrow> (\<And>x. R x \<Longrightarrow> False) \<Longrightarrow> False"
  by (rule eq_reflection) blast+

ML \<open>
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
\<close>

method_setup tableau = \<open>Slanted_Tableau.method\<close> "logic and the order of the space, given the instances"

end
