section \<open>Inequalities of Boolean algebra\<close>

text \<open>
  To show \<open>a \<le> b\<close>, suppose that \<open>c\<close> is below \<open>a\<close> and below \<open>- b\<close>. A term above \<open>c\<close> counts as true and
  a term whose complement is above \<open>c\<close> as false, and these values spread until two of them clash.
\<close>

lemma norms_clash: "(c::'a::boolean_algebra) \<le> a \<Longrightarrow> c \<le> - a \<Longrightarrow> c \<le> \<bottom>"
  using le_infI[of c a "- a"] by (simp only: inf_compl_bot)

lemma norms_deny: "(c::'a::boolean_algebra) \<sqinter> a \<le> \<bottom> \<Longrightarrow> c \<le> - a"
  by (simp only: shunt1 sup_bot_right)

lemma norms_below:
  assumes "\<forall>c::'a::boolean_algebra. c \<le> a \<longrightarrow> c \<le> - b \<longrightarrow> c \<le> \<bottom>"
  shows "a \<le> b"
  using norms_deny[OF assms[rule_format, OF inf_le1 inf_le2]] by (simp only: double_compl)

lemma norms_supposed: "(c::'a::boolean_algebra) \<sqinter> a \<le> a"
  and norms_weaken: "c \<le> b \<Longrightarrow> c \<sqinter> a \<le> b"
  and norms_top: "c \<le> \<top>"
  and norms_not_bot: "c \<le> - \<bottom>"
  and norms_fact: "a \<le> b \<Longrightarrow> c \<le> himp a b"
  and norms_not_not: "c \<le> - (- a) \<Longrightarrow> c \<le> a"
  and norms_consequent: "b \<le> himp a b"
  and norms_antecedent: "- a \<le> himp a b"
  and norms_excluded_middle: "c \<le> a \<squnion> - a"
  by (simp_all add: le_himp_iff le_infI1 le_infI2)

text \<open>\<open>p\<close> is the meet of \<open>l\<close> and \<open>r\<close>, and \<open>n\<close>, \<open>l'\<close> and \<open>r'\<close> are the complements of the three.\<close>

definition gate :: "'a::boolean_algebra \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "gate p n l l' r r' \<longleftrightarrow> p = l \<sqinter> r \<and> n = - l \<squnion> - r \<and> l' = - l \<and> r' = - r"

lemma norms_meet: "gate (a \<sqinter> b) (- (a \<sqinter> b)) a (- a) b (- b)"
  and norms_join: "gate (- (a \<squnion> b)) (a \<squnion> b) (- a) a (- b) b"
  and norms_imp: "gate (- himp a b) (himp a b) a (- a) (- b) b"
  and norms_coimp: "gate (coimp a b) (- coimp a b) a (- a) (- b) b"
  and norms_neg: "gate (- a) (- (- a)) (- a) a (- a) a"
  by (simp_all add: gate_def himp_def coimp_def)

lemma assumes "gate p n l l' r r'"
  shows norms_left: "c \<le> p \<Longrightarrow> c \<le> l"
    and norms_right: "c \<le> p \<Longrightarrow> c \<le> r"
    and norms_both: "c \<le> l \<Longrightarrow> c \<le> r \<Longrightarrow> c \<le> p"
    and norms_not_left: "c \<le> l' \<Longrightarrow> c \<le> n"
    and norms_not_right: "c \<le> r' \<Longrightarrow> c \<le> n"
  using assms by (simp_all add: gate_def le_supI1 le_supI2)

lemma norms_only_left: "gate p n l l' r r' \<Longrightarrow> c \<le> n \<Longrightarrow> c \<le> l \<Longrightarrow> c \<le> r'"
  using shunt1[of c l "- r"] by (simp add: gate_def inf_absorb1)

lemma norms_only_right: "gate p n l l' r r' \<Longrightarrow> c \<le> n \<Longrightarrow> c \<le> r \<Longrightarrow> c \<le> l'"
  using shunt1[of c r "- l"] by (simp add: gate_def inf_absorb1 sup_commute)
