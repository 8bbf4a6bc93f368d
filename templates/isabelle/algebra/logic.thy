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
