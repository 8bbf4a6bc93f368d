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
