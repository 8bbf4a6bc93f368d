section \<open>Definitions\<close>

text \<open>The rules that a logic has beside TOP, SI, WO and AND.\<close>

datatype (plugins only:) logic = Logic (has_OR: bool) (has_CT: bool) (has_ID: bool) (has_BOT: bool)

text \<open>
  Norms and permits are each a body and a head under a number. The facts hold in every world, and each
  inequality is read within them. A pair \<open>(m, n)\<close> of the ranking says that \<open>m\<close> is at least as good as
  \<open>n\<close>. With exceptions, the permits are members of the families.
\<close>

datatype (plugins only:) (dead 'a) code = Code (logic: logic) (facts: 'a)
  (norms: "(int \<times> 'a \<times> 'a) list") (permits: "(int \<times> 'a \<times> 'a) list")
  (ranking: "(int \<times> int) list") (exceptions: bool)

datatype (plugins only:) (dead 'a) question = Case (code: "'a code") (given: 'a) (constraint: "'a option")

text \<open>The least relation that has the pairs \<open>N\<close>, and is closed under the rules of the logic.\<close>

inductive derives :: "logic \<Rightarrow> 'a::boolean_algebra \<Rightarrow> ('a \<times> 'a) set \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool" for L W N
  where norm: "(a, x) \<in> N \<Longrightarrow> derives L W N a x"
  | TOP: "derives L W N \<top> \<top>"
  | SI: "derives L W N b x \<Longrightarrow> W \<sqinter> a \<le> b \<Longrightarrow> derives L W N a x"
  | WO: "derives L W N a x \<Longrightarrow> W \<sqinter> x \<le> y \<Longrightarrow> derives L W N a y"
  | AND: "derives L W N a x \<Longrightarrow> derives L W N a y \<Longrightarrow> derives L W N a (x \<sqinter> y)"
  | OR: "derives L W N a x \<Longrightarrow> derives L W N b x \<Longrightarrow> has_OR L \<Longrightarrow> derives L W N (a \<squnion> b) x"
  | CT: "derives L W N a x \<Longrightarrow> derives L W N (a \<sqinter> x) y \<Longrightarrow> has_CT L \<Longrightarrow> derives L W N a y"
  | ID: "has_ID L \<Longrightarrow> derives L W N a a"
  | BOT: "has_BOT L \<Longrightarrow> derives L W N \<bottom> \<bottom>"

lemma derives_mono: "derives L W N a x \<Longrightarrow> N \<subseteq> M \<Longrightarrow> derives L W M a x"
  by (induction rule: derives.induct) (blast intro: derives.intros)+

definition among :: "(int \<times> 'a \<times> 'a) list \<Rightarrow> int set \<Rightarrow> ('a \<times> 'a) set"
  where "among pairs F = {p. \<exists>n\<in>F. (n, p) \<in> set pairs}"

text \<open>The norms of \<open>F\<close>, alone and with each one of its permits.\<close>

definition variants :: "'a code \<Rightarrow> int set \<Rightarrow> ('a \<times> 'a) set set"
  where "variants C F = insert (among (norms C) F) ((\<lambda>q. insert q (among (norms C) F)) ` among (permits C) F)"

definition gives :: "'a::boolean_algebra code \<Rightarrow> int set \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "gives C F a x \<longleftrightarrow> derives (logic C) (facts C) (among (norms C) F) a x"

definition allows :: "'a::boolean_algebra code \<Rightarrow> int set \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "allows C F a x \<longleftrightarrow> (\<exists>N\<in>variants C F. derives (logic C) (facts C) N a x)"

definition members :: "'a code \<Rightarrow> int list"
  where "members C = map fst (norms C @ (if exceptions C then permits C else []))"

definition without :: "'a code \<Rightarrow> int list \<Rightarrow> int set"
  where "without C D = set (members C) - set D"

definition adding :: "'a code \<Rightarrow> int \<times> 'a \<times> 'a \<Rightarrow> 'a code"
  where "adding C new = Code (logic C) (facts C) (new # norms C) (permits C) (ranking C) (exceptions C)"

text \<open>
  A family is a maximal consistent set of members, than which no other is strictly better. One set is as
  good as another if, for each member that only the other has, it alone has one that is at least as good.
\<close>

definition consistent :: "'a::boolean_algebra question \<Rightarrow> int set \<Rightarrow> bool"
  where "consistent K F \<longleftrightarrow> (\<forall>c. constraint K = Some c \<longrightarrow> \<not> allows (code K) F (given K) (- c))"

definition maximal :: "'a::boolean_algebra question \<Rightarrow> int set \<Rightarrow> bool"
  where "maximal K F \<longleftrightarrow> F \<subseteq> set (members (code K)) \<and> consistent K F \<and>
    (\<forall>G. G \<subseteq> set (members (code K)) \<longrightarrow> consistent K G \<longrightarrow> F \<subseteq> G \<longrightarrow> G = F)"

definition as_good :: "'a code \<Rightarrow> int set \<Rightarrow> int set \<Rightarrow> bool"
  where "as_good C F G \<longleftrightarrow> (\<forall>n\<in>G - F. \<exists>m\<in>F - G. (m, n) \<in> set (ranking C))"

definition preferred :: "'a::boolean_algebra question \<Rightarrow> int set \<Rightarrow> bool"
  where "preferred K F \<longleftrightarrow> maximal K F \<and> (\<forall>G. maximal K G \<longrightarrow> as_good (code K) G F \<longrightarrow> as_good (code K) F G)"

definition yields :: "'a::boolean_algebra question \<Rightarrow> int set \<Rightarrow> 'a \<Rightarrow> bool"
  where "yields K F t \<longleftrightarrow> (\<forall>x. gives (code K) F (given K) x \<longleftrightarrow> facts (code K) \<sqinter> t \<le> x)"

text \<open>The families are exactly these, each given by the members that it leaves out and by its output.\<close>

definition families :: "'a::boolean_algebra question \<Rightarrow> (int list \<times> 'a) list \<Rightarrow> bool"
  where "families K found \<longleftrightarrow> (\<forall>F. preferred K F \<longleftrightarrow> (\<exists>f\<in>set found. F = without (code K) (fst f))) \<and>
    (\<forall>f\<in>set found. yields K (without (code K) (fst f)) (snd f))"

definition obligatory :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "obligatory K x \<longleftrightarrow> (\<forall>F. preferred K F \<longrightarrow> gives (code K) F (given K) x)"

definition credulous :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "credulous K x \<longleftrightarrow> (\<exists>F. preferred K F \<and> gives (code K) F (given K) x)"

text \<open>What is obligatory is just what follows from \<open>t\<close>.\<close>

definition sceptical :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "sceptical K t \<longleftrightarrow> (\<forall>x. obligatory K x \<longleftrightarrow> facts (code K) \<sqinter> t \<le> x)"

text \<open>
  The three senses of permission. With exceptions a code forbids what it permits, and so protects
  everything. Then only what all families keep counts: some of that has bodies that can hold together
  with the input, and heads that can hold together and give \<open>x\<close>.
\<close>

definition negatively :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "negatively K x \<longleftrightarrow> \<not> obligatory K (- x)"

definition statically :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "statically K x \<longleftrightarrow> (if exceptions (code K) then \<forall>F. preferred K F \<longrightarrow> allows (code K) F (given K) x
    else allows (code K) UNIV (given K) x)"

definition protects :: "'a::boolean_algebra code \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "protects C a x \<longleftrightarrow> (\<exists>c z. facts C \<sqinter> c \<noteq> \<bottom> \<and> allows C UNIV c z \<and>
    derives (logic C) (facts C) (insert (a, - x) (among (norms C) UNIV)) c (- z))"

definition prospect :: "'a::boolean_algebra \<Rightarrow> ('a \<times> 'a) set \<Rightarrow> 'a \<Rightarrow> 'a \<Rightarrow> bool"
  where "prospect W N a x \<longleftrightarrow> (\<exists>c u. W \<sqinter> (a \<sqinter> c) \<noteq> \<bottom> \<and> W \<sqinter> u \<noteq> \<bottom> \<and>
    (\<forall>p\<in>N. c \<le> fst p \<and> u \<le> snd p) \<and> (\<forall>y. (\<forall>p\<in>N. y \<le> snd p) \<longrightarrow> W \<sqinter> y \<le> x))"

definition dynamically :: "'a::boolean_algebra question \<Rightarrow> 'a \<Rightarrow> bool"
  where "dynamically K x \<longleftrightarrow> (if exceptions (code K)
    then statically K x \<or> (\<exists>S. (\<forall>F. preferred K F \<longrightarrow> S \<subseteq> F) \<and>
      (\<exists>N\<in>variants (code K) S. prospect (facts (code K)) N (given K) x))
    else protects (code K) (given K) x)"
