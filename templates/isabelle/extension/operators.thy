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
