section \<open>Regions with whole numbers as their ends\<close>

text \<open>
  Cell \<open>i\<close> lies between \<open>i\<close> and \<open>i + 1\<close>, and cell 0 has all that lies before it too. A strip says of
  some cells in turn whether a region has them, and then of all the rest.
\<close>

datatype strip = Rest bool | Cell bool strip

primrec has :: "strip \<Rightarrow> nat \<Rightarrow> bool" where
  "has (Rest p) i = p"
| "has (Cell p s) i = (if i = 0 then p else has s (i - 1))"

primrec flip :: "strip \<Rightarrow> strip" where
  "flip (Rest p) = Rest (\<not> p)"
| "flip (Cell p s) = Cell (\<not> p) (flip s)"

fun both :: "strip \<Rightarrow> strip \<Rightarrow> strip" where
  "both (Rest p) t = (if p then t else Rest False)"
| "both (Cell p s) (Rest q) = (if q then Cell p s else Rest False)"
| "both (Cell p s) (Cell q t) = Cell (p \<and> q) (both s t)"

definition overlap :: "strip \<Rightarrow> strip \<Rightarrow> bool"
  where "overlap s t \<longleftrightarrow> (\<exists>i. has s i \<and> has t i)"

primrec run :: "nat \<Rightarrow> bool \<Rightarrow> strip \<Rightarrow> strip" where
  "run 0 p s = s"
| "run (Suc n) p s = Cell p (run n p s)"

text \<open>It starts at cell \<open>i\<close>, and changes at each of the ends.\<close>

primrec runs :: "bool \<Rightarrow> nat \<Rightarrow> nat list \<Rightarrow> strip" where
  "runs p i [] = Rest p"
| "runs p i (e # ends) = run (e - i) p (runs (\<not> p) e ends)"

primrec without :: "nat list \<Rightarrow> strip" where
  "without [] = Rest True"
| "without (i # rest) = both (run i True (Cell False (Rest True))) (without rest)"

lemma has_flip: "has (flip s) i \<longleftrightarrow> \<not> has s i"
  by (induction s arbitrary: i) simp_all

lemma has_both: "has (both s t) i \<longleftrightarrow> has s i \<and> has t i"
  by (induction s t arbitrary: i rule: both.induct) simp_all

lemma has_run: "has (run n p s) i = (if i < n then p else has s (i - n))"
  by (induction n arbitrary: i) auto

lemma has_without: "has (without l) i \<longleftrightarrow> i \<notin> set l"
  by (induction l) (auto simp: has_both has_run)

lemma has_far: "size s \<le> i \<Longrightarrow> size s \<le> j \<Longrightarrow> has s i = has s j"
proof (induction s arbitrary: i j)
  case (Cell p s)
  show ?case using Cell.IH[of "i - 1" "j - 1"] Cell.prems by simp
qed simp

lemma overlap_simps:
  "\<not> overlap (Rest False) t" "\<not> overlap s (Rest False)" "overlap (Rest True) (Rest True)"
  "overlap (Rest True) (Cell q t) \<longleftrightarrow> q \<or> overlap (Rest True) t"
  "overlap (Cell p s) (Rest True) \<longleftrightarrow> p \<or> overlap s (Rest True)"
  "overlap (Cell False s) (Cell q t) \<longleftrightarrow> overlap s t"
  "overlap (Cell True s) (Cell False t) \<longleftrightarrow> overlap s t"
  "overlap (Cell True s) (Cell True t)"
proof -
  have first: "overlap s t \<longleftrightarrow> has s 0 \<and> has t 0 \<or> (\<exists>i. has s (Suc i) \<and> has t (Suc i))" for s t
    unfolding overlap_def by (metis not0_implies_Suc)
  show "\<not> overlap (Rest False) t" "\<not> overlap s (Rest False)" "overlap (Rest True) (Rest True)"
    "overlap (Rest True) (Cell q t) \<longleftrightarrow> q \<or> overlap (Rest True) t"
    "overlap (Cell p s) (Rest True) \<longleftrightarrow> p \<or> overlap s (Rest True)"
    "overlap (Cell False s) (Cell q t) \<longleftrightarrow> overlap s t"
    "overlap (Cell True s) (Cell False t) \<longleftrightarrow> overlap s t"
    "overlap (Cell True s) (Cell True t)"
    by (subst first, simp add: overlap_def)+
qed

definition cell :: "place \<Rightarrow> nat"
  where "cell x = nat (whole_part x)"

lemma cell_whole [simp]: "cell (whole i) = i"
  by (simp add: cell_def whole_def)

lemma cell_mono: "x \<le> y \<Longrightarrow> cell x \<le> cell y"
  by (auto simp: cell_def less_eq_place_def less_place_def)

lemma less_cell: "i < cell x \<longleftrightarrow> whole (Suc i) \<le> x"
  by (auto simp: cell_def whole_le)

lift_definition cells :: "strip \<Rightarrow> region" is "\<lambda>s. {x. has s (cell x)}"
proof (rule regionsI)
  fix s :: strip
  show "finite (whole ` {..size s})" by simp
  have "has s (cell x) = has s (cell y)"
    if le: "x \<le> y" and clear: "\<forall>c\<in>whole ` {..size s}. c \<le> x \<or> y < c" for x y
  proof (cases "size s \<le> cell x")
    case True
    then show ?thesis using cell_mono[OF le] by (intro has_far) simp_all
  next
    case False
    then have "whole (Suc (cell x)) \<le> x \<or> y < whole (Suc (cell x))" using clear by simp
    then have "\<not> cell x < cell y" using less_cell[of "cell x" x] less_cell[of "cell x" y] by auto
    then show ?thesis using cell_mono[OF le] by simp
  qed
  then show "steps (whole ` {..size s}) {x. has s (cell x)}" unfolding steps_def by blast
qed

text \<open>It has the far left of the line or not, and changes at each of the ends.\<close>

definition line_region :: "bool \<Rightarrow> nat list \<Rightarrow> region"
  where "line_region first ends = cells (runs first 0 ends)"

lemma algebra_cells:
  "\<top> = cells (Rest True)" "\<bottom> = cells (Rest False)" "- cells s = cells (flip s)"
  "cells s \<sqinter> cells t = cells (both s t)" "cells s \<squnion> cells t = cells (flip (both (flip s) (flip t)))"
  by (simp_all add: region_eq_iff cells.rep_eq has_flip has_both)

lemma le_cells: "cells s \<le> cells t \<longleftrightarrow> \<not> overlap s (flip t)"
  by (auto simp: less_eq_region.rep_eq cells.rep_eq overlap_def has_flip subset_iff)
    (metis cell_whole)

lemma eq_cells: "cells s = cells t \<longleftrightarrow> \<not> overlap s (flip t) \<and> \<not> overlap t (flip s)"
  by (simp only: order_eq_iff[of "cells s"] le_cells)

lemma before_cells:
  "before (cells s) z \<longleftrightarrow> has s (if z = whole (cell z) then cell z - 1 else cell z)"
proof -
  define i where "i = (if z = whole (cell z) then cell z - 1 else cell z)"
  obtain u where u: "u < z" "\<forall>x. u \<le> x \<longrightarrow> x < z \<longrightarrow> (before (cells s) z \<longleftrightarrow> x \<in> members (cells s))"
    using just_before by blast
  have upper: "cell x \<le> i" if "x < z" for x
  proof (cases "z = whole (cell z)")
    case True
    then have "whole_part x < int (cell z)" using that less_whole by metis
    then have "cell x \<le> cell z - 1" unfolding cell_def[of x] by linarith
    then show ?thesis unfolding i_def if_P[OF True] .
  qed (use that cell_mono[of x z] in \<open>simp add: i_def\<close>)
  have "\<exists>x. u \<le> x \<and> x < z \<and> i \<le> cell x"
  proof (cases "i = 0")
    case False
    then have "i - 1 < cell z" by (auto simp: i_def split: if_splits)
    then have "whole i \<le> z" using False by (simp only: less_cell) simp
    moreover have "whole i \<noteq> z"
    proof
      assume "whole i = z"
      then have "cell z = i" "z = whole (cell z)" by auto
      moreover from this(2) have "i = cell z - 1" unfolding i_def by (rule if_P)
      ultimately show False using False by linarith
    qed
    ultimately have "whole i < z" by simp
    then show ?thesis using u(1) cell_mono[of "whole i" "max u (whole i)"]
      by (intro exI[of _ "max u (whole i)"]) simp
  qed (use u(1) in auto)
  then obtain x where "u \<le> x" "x < z" "cell x = i" using upper le_antisym by blast
  then show ?thesis using u(2) unfolding i_def[symmetric] by (auto simp: cells.rep_eq)
qed

text \<open>The whole numbers that are no gaps, and at which a cell of the strip ends.\<close>

definition borders :: "layout \<Rightarrow> strip \<Rightarrow> strip"
  where "borders L s = (if scattered L then Rest False else both (without (gaps L)) (Cell False s))"

definition reaches :: "layout \<Rightarrow> strip \<Rightarrow> nat \<Rightarrow> bool"
  where "reaches L s i \<longleftrightarrow> has s i \<or> has (borders L s) i"

lemma near_cells: "near L (cells s) (whole i) \<longleftrightarrow> reaches L s i"
  by (auto simp: near_def is_gap_def reaches_def borders_def before_cells cells.rep_eq has_both
      has_without)

lemma near_cell: "near L (cells s) z \<Longrightarrow> reaches L s (cell z)"
proof (cases "z = whole (cell z)")
  case True
  then show "near L (cells s) z \<Longrightarrow> reaches L s (cell z)" by (metis near_cells)
qed (auto simp: near_def before_cells cells.rep_eq reaches_def)

lemma touch_cells:
  "touch L (cells s) (cells t) \<longleftrightarrow> overlap s t \<or> overlap (borders L s) t \<or> overlap s (borders L t) \<or>
    (\<exists>(i, j)\<in>set (arrows L). reaches L s i \<and> reaches L t j)"
proof -
  have "overlap (borders L s) (borders L t) \<Longrightarrow> overlap s t"
    by (auto simp: overlap_def borders_def has_both split: if_splits)
  then have "(\<exists>i. reaches L s i \<and> reaches L t i) \<longleftrightarrow>
      overlap s t \<or> overlap (borders L s) t \<or> overlap s (borders L t)"
    unfolding overlap_def reaches_def by blast
  moreover have "(\<exists>z. near L (cells s) z \<and> near L (cells t) z) \<longleftrightarrow> (\<exists>i. reaches L s i \<and> reaches L t i)"
    using near_cell near_cells by blast
  moreover have "touch L (cells s) (cells t) \<longleftrightarrow> (\<exists>z. near L (cells s) z \<and> near L (cells t) z) \<or>
      (\<exists>(i, j)\<in>set (arrows L). reaches L s i \<and> reaches L t j)"
    unfolding touch_def linked_def near_cells[symmetric] by blast
  ultimately show ?thesis by simp
qed

lemma separable_cells:
  "(\<exists>c. \<not> touch L (cells s) c \<and> \<not> touch L (- c) (cells t)) \<longleftrightarrow> \<not> touch L (cells s) (cells t) \<and>
    \<not> (\<exists>(i, j)\<in>set (arrows L). \<exists>(k, l)\<in>set (arrows L). j = k \<and> reaches L s i \<and> reaches L t l)"
  unfolding separable_iff unfolding touch_def linked_def near_cells[symmetric]
  by (simp add: Bex_def) (blast dest: whole_eq_iff[THEN iffD1])

lemma run_numeral [simp]: "run (numeral k) p s = Cell p (run (pred_numeral k) p s)"
  by (simp add: numeral_eq_Suc)

text \<open>With these the simplifier evaluates a sentence without quantifiers, from left to right.\<close>

lemmas line_cells = algebra_cells le_cells eq_cells touch_cells separable_cells overlap_simps
  borders_def reaches_def line_region_def line_relations

lemma line_lazily: "P = P' \<Longrightarrow> (P \<and> Q) = (P' \<and> Q)" "P = P' \<Longrightarrow> (P \<or> Q) = (P' \<or> Q)"
  by simp_all
