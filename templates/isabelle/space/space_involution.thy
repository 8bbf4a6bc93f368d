context
  fixes x :: "'a::de_morgan_algebra point"
  assumes points: "has_points TYPE('a)"
begin

lemma neg_by_relation: "x \<Turnstile> neg_ext u \<longleftrightarrow> (\<exists>y. neg_rel x y \<and> \<not> y \<Turnstile> u)"
  unfolding neg_points[OF points] neg_rel_iff[OF points] by (blast intro: point_mono)

lemma neg_rel_compatible: "neg_rel x y \<Longrightarrow> x \<le> z \<Longrightarrow> y \<le> z1 \<Longrightarrow> neg_rel z z1"
  unfolding neg_rel_iff[OF points] by (blast intro: order_trans star_mono[OF points])

end

lemma involution_law:
  assumes "has_points TYPE('a::de_morgan_algebra)"
  shows "\<forall>x :: 'a point. \<exists>y. neg_rel x y \<and> (\<forall>z. neg_rel x z \<longrightarrow> y \<le> z) \<and> neg_rel y x \<and> (\<forall>z. neg_rel y z \<longrightarrow> x \<le> z)"
proof
  fix x :: "'a point"
  show "\<exists>y. neg_rel x y \<and> (\<forall>z. neg_rel x z \<longrightarrow> y \<le> z) \<and> neg_rel y x \<and> (\<forall>z. neg_rel y z \<longrightarrow> x \<le> z)"
    by (rule exI[of _ "x\<^sup>\<star>"]) (simp add: neg_rel_iff[OF assms] star_star[OF assms])
qed
