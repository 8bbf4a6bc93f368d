section \<open>Arguments by cases\<close>

text \<open>The rules by which the proof of a goal takes a formula, or its negation, apart.\<close>

lemma case_clash: "P \<Longrightarrow> \<not> P \<Longrightarrow> False"
  and case_not_true: "\<not> True \<Longrightarrow> False"
  and case_not_not: "\<not> \<not> P \<Longrightarrow> P"
  and case_not_not_intro: "P \<Longrightarrow> \<not> \<not> P"
  and case_not_forall: "\<not> (\<forall>x. R x) \<Longrightarrow> \<exists>x. \<not> R x"
  and case_not_exists: "\<not> (\<exists>x. R x) \<Longrightarrow> \<forall>x. \<not> R x"
  and case_along: "P \<Longrightarrow> P \<longleftrightarrow> Q \<Longrightarrow> Q"
  and case_against: "\<not> P \<Longrightarrow> P \<longleftrightarrow> Q \<Longrightarrow> \<not> Q"
  and case_both_ways: "(P \<longleftrightarrow> Q) \<longleftrightarrow> (P \<longrightarrow> Q) \<and> (Q \<longrightarrow> P)"
  and case_and_intro: "P \<Longrightarrow> Q \<Longrightarrow> P \<and> Q"
  and case_and_left: "P \<and> Q \<Longrightarrow> P"
  and case_and_right: "P \<and> Q \<Longrightarrow> Q"
  and case_and_not_left: "\<not> (P \<and> Q) \<Longrightarrow> P \<Longrightarrow> \<not> Q"
  and case_and_not_right: "\<not> (P \<and> Q) \<Longrightarrow> Q \<Longrightarrow> \<not> P"
  and case_or_intro: "\<not> P \<Longrightarrow> \<not> Q \<Longrightarrow> \<not> (P \<or> Q)"
  and case_or_left: "\<not> (P \<or> Q) \<Longrightarrow> \<not> P"
  and case_or_right: "\<not> (P \<or> Q) \<Longrightarrow> \<not> Q"
  and case_or_not_left: "P \<or> Q \<Longrightarrow> \<not> P \<Longrightarrow> Q"
  and case_or_not_right: "P \<or> Q \<Longrightarrow> \<not> Q \<Longrightarrow> P"
  and case_imp_intro: "P \<Longrightarrow> \<not> Q \<Longrightarrow> \<not> (P \<longrightarrow> Q)"
  and case_imp_left: "\<not> (P \<longrightarrow> Q) \<Longrightarrow> P"
  and case_imp_right: "\<not> (P \<longrightarrow> Q) \<Longrightarrow> \<not> Q"
  and case_imp_not_left: "P \<longrightarrow> Q \<Longrightarrow> P \<Longrightarrow> Q"
  and case_imp_not_right: "P \<longrightarrow> Q \<Longrightarrow> \<not> Q \<Longrightarrow> \<not> P"
  by blast+

lemma case_through: "u = v \<Longrightarrow> x \<Turnstile> u \<longleftrightarrow> Q \<Longrightarrow> x \<Turnstile> v \<longleftrightarrow> Q"
  by simp

lemma case_same_point: "x = y \<longleftrightarrow> x \<le> y \<and> y \<le> x" for x :: "'a::bounded_lattice point"
  by (rule order_eq_iff)
