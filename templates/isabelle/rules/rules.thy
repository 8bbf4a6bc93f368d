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
