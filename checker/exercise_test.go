package checker_test

import "testing"

func TestWords(t *testing.T) {
	tell(t, "kind = 'words'\ngiven = 'S -> aSb | ε'\nmembers = 2\nnon_members = 2\n",
		story{"in: ε, aabb\nout: ba, abab", "correct 10"},
		story{"**Accepted:** {λ, ab}\nNot in the language:\n- a\n- `b`", "correct 10"},
		story{"In: e ab, out: a b", "correct 10"},
		story{"ab ∈ L\n\"\" ∈ L\na ∉ L\nb is not in L", "correct 10"},
		story{"in: ab, ab\nout: ba, abab", "wrong 7.5", "listed twice"},
		story{"in: ab, aabb, a\nout: ba, ε", "wrong 6", "a is not in the language", "ε is in the language"},
		story{"in: ab, ε\nout: x, y", "wrong 5 review", "not a word over the alphabet"},
		story{"ab, ba", "invalid 0 review"},
		story{"ab ∈ L, a²b² ∈ L; ba, (ab)^2 ∉ L", "correct 10", "in: ab, aabb"},
		story{"$ab, aabb \\in L$\n$ba, a \\notin L$", "correct 10"},
		story{"The words ab and aabb are in L. The words ba and a are not in L.", "correct 10"},
		story{"| in | out |\n|-|-|\n| ab | ba |\n| aabb | a |", "correct 10"},
		story{"ab - yes\n| aabb | ✓ |\nba: no\na is rejected", "correct 10"},
		story{"in: w1 = ab (S => aSb => ab), w2 = ε\nwords that cannot be generated:\nba because it starts with b\nb", "correct 10"},
		story{"in = {ab, aabb} (n = 1, 2), out = {a, b}", "correct 10"},
		story{"in: ab, aabb, so is aab\nout: a, b", "correct 10 review"},
		story{"a) ab, aabb\nb) ba, a", "correct 10"},
		story{"in: ab, aabb\nikke in: ba, a", "wrong 3.3 review", "No words were found for “out”"},
		story{"in: ab, a^1b^1\nout: a, b", "wrong 7.5", "listed twice"},
	)
	tell(t, "kind = 'words'\ngiven = 'S -> 0S1 | ε'\nmembers = 2\n",
		story{"0^21^2, 0^{10}1^{10}", "correct 10"},
		story{"in: 01, 0^11", "wrong 5 review"},
	)
}

func TestDerivations(t *testing.T) {
	tell(t, "kind = 'derivation'\ngiven = 'S -> aSbS | bSaS | ε'\nword = 'abba'\norder = 'leftmost'\n",
		story{"S => aSbS => abS => abbSaS => abbaS => abba", "correct 10"},
		story{"My derivation:\nS ⇒ a S b S   (S → aSbS)\n  ⇒ aεbS = abS  by S → ε\n  ⇒ abbSaS\n  ⇒ abbaS\n  ⇒ abba.", "correct 10"},
		story{"1. S -> aSbS\n2. aSbS -> abS\n3. abS -> abbSaS\n4. abbSaS -> abbaS\n5. abbaS -> abba", "correct 10"},
		story{"$S \\Rightarrow aSbS \\Rightarrow abS \\Rightarrow abbSaS \\Rightarrow abbaS \\Rightarrow abba$", "correct 10"},
		story{"S\naSbS\nabS\nabbSaS\nabbaS\nabba", "correct 10"},
		story{"S => aSbS => abS => abbSaS => abbSa => abba", "wrong 8", "Step 4", "leftmost"},
		story{"The derivation is S =>lm aSbS, by rule 1\n=> ab[S] => ab^2SaS => abbaS (3)\n=> abba ∈ L\nSo S =>* abba", "correct 10"},
		story{"| step | form | rule |\n|-|-|-|\n| 0 | S | |\n| 1 | aSbS | S -> aSbS |\n| 2 | abS | 3 |\n| 3 | abbSaS | 2 |\n| 4 | abbaS | 3 |\n| 5 | abba | 3 |", "correct 10"},
		story{"S, aSbS, abS, abbSaS, abbaS, abba", "correct 10"},
		story{"S\naSbS\naXbS\nabS\nabbSaS\nabbaS\nabba", "correct 10 review", "was left out"},
		story{"S => abba", "wrong 0", "one use of one rule"},
		story{"S => aSbS => abS => ab", "wrong 2.5", "ends in ab"},
		story{"S => aXb => abba", "invalid 0 review", `"column":6`},
	)
}

func TestCYKTables(t *testing.T) {
	tell(t, "kind = 'cyk'\nword = 'aab'\ngiven = '''S -> AT | AB\nT -> SB\nA -> a | AA\nB -> b'''\n",
		story{"{A} {A} {B}\n{A} {S}\n{S}", "correct 10"},
		story{"S\nA S\nA A B\na a b", "correct 10"},
		story{"| | a | a | b |\n|-|-|-|-|\n| 1 | A | A | B |\n| 2 | A | S | |\n| 3 | S | | |", "correct 10"},
		story{"{A} {A} {S}\n{A} {S}\n{B}", "correct 10"},
		story{"T[1,1] = {A}, T[2,2] = {A}, T[3,3] = {B}\n(1,2): A\n2-3: {S}\nV13 = {S}", "correct 10"},
		story{"{A} {A} {B}\n{A} ∅\n{S}", "wrong 8.3", "The cell 2,3, for ab, lacks something"},
		story{"{A} {A} {A}\n{A} {A}\n{A}", "wrong 8.3", `"carried":true`},
		story{"{A} {A} {B}\n{} {}\n{}", "wrong 3.3"},
		story{"{} {} {}\n{} {}\n{}", "wrong 0"},
		story{"1,1: {A}\n2,1: {A}\n3,1: {B}\n1,2: {A}\n2,2: {S}\n1,3: {S}", "wrong 6.6 review", "numbered the other way"},
		story{"S -> AT | AB\nlength 1: {A} {A} {B}\nlength 2: {A} {S}\nlength 3: {S}\nSince S is in X[1,3] = {S}, the word is accepted", "correct 10"},
		story{"0,1: A\n1,2: A\n2,3: B\n0,2: A\n1,3: S\n0,3: S", "correct 10"},
		story{"X00 = {A}\nX11 = {A}\nX22 = {B}\nX01 = X00 X11 = {AA} = {A}\nX12 = {S}\nX02 = {S}", "correct 10"},
		story{"{A} {A} {B}\n{A,X} {S}\n{S}", "wrong 8.3 review"},
		story{"1,1: A\n2,2: A\n3,3: B\n1,2: A\n2,3: S\n1,3: {S} or {T}", "correct 10 review"},
		story{"{A} {A} {B}\n{S}", "invalid 0 review"},
	)
}

func TestTraces(t *testing.T) {
	tell(t, "kind = 'trace'\nword = 'aab'\ngiven = '''start: q0\naccept: q1\nq0 a -> q0, q1\nq1 b -> q2\nq2 ε -> q0'''\n",
		story{"{q0} {q0,q1} {q1, q0} {q0 q2}", "correct 10"},
		story{"{q₀} -a-> {q_0, q_1} -a-> {q0,q1} -b-> {q0,q2}", "correct 10"},
		story{"0: q0\n1: q0, q1\n2: q0 q1\n3: Q0, Q2", "correct 10"},
		story{"q0\nq0 q1\nq7\nq0 q1\nq0 q2", "correct 10 review"},
		story{"q0 -> q0q1 -> q0q1 -> q0q2", "correct 10"},
		story{"F = {q1}\n{0} -a-> {0,1}\n{0,1} -a-> {0,1}\n{0,1} -b-> {0,2}", "correct 10"},
		story{"| letter | states |\n|-|-|\n| - | {q0} |\n| a | {q0,q1} |\n| a | {q0,q1} |\n| b | {q0,q2} |", "correct 10"},
		story{"δ({q0}, a) = {q0,q1}\nδ({q1}, a) = {q0,q1}\nδ({q0,q1}, b) = {q0,q2}", "correct 10 review"},
		story{"{q0} {q1} ∅ ∅", "wrong 5", "The set after “a” lacks something"},
		story{"{q0,q1} {q0,q1} {q0,q2}", "wrong 2.5 review", "out of step"},
	)
	tell(t, "kind = 'trace'\nword = 'aab'\ngiven = 'S -> aA; A -> bS | ε'\n",
		story{"S -> A -> - -> -", "correct 10"},
		story{"{S} {A} ∅ (stuck)", "correct 10"},
	)
}

func TestSets(t *testing.T) {
	const given = "kind = 'sets'\ngiven = '''S -> AB | C\nA -> a | ε\nB -> A\nC -> cC'''\n"
	tell(t, given+"ask = ['nullable', 'useful']\n",
		story{"nullable = {S, A, B}\nuseful = {S, A, B}", "correct 10"},
		story{"Nullable variables:\nN1 = {A}\nN2 = {A, B}\nN3 = {A, B, S}\n\nThe useful symbols are A, B and S.\nuseless: C", "correct 10"},
		story{"nullable = {A, B}, useful = {S, A, B}", "wrong 7.5", "nullable lacks something"},
		story{"S, A and B are nullable. Useful: S, A, B, a (C never ends)", "correct 10"},
		story{"nullable = {A} -> {A,B} -> {A,B,S} since S -> AB\nuseful:\n- S\n- A\n- B", "correct 10"},
		story{"| | nullable | useful |\n|-|-|-|\n| S | ✓ | yes |\n| A | ✓ | yes |\n| B | ✓ | yes |\n| C | | no |", "correct 10"},
		story{"nullable = {S, A, B}\nC is nullable.\nuseful = {S, A, B}", "wrong 7.5"},
		story{"nullable = {S, A, B} (and C)\nuseful = {S, A, B}", "correct 10 review"},
		story{"a) {S, A, B}\nb) {S, A, B}", "correct 10"},
		story{"nullable = {S, A, B, X}\nuseful = {S, A, B, c}", "wrong 0 review"},
		story{"nullable: S A B", "wrong 5 review", "No answer was found for useful"},
	)
	tell(t, given+"ask = 'chain'\n", story{"chain(S) = {S, C}; chain(A) = {A}\nB: {A, B}\nChain_C = {C}", "correct 10"},
		story{"N_S = {S, C}\nN_A = {A}\nN_B = {A, B}\nN_C = {C}", "correct 10"},
		story{"unit pairs: (S,S), (A,A), (B,B), (C,C), (S,C), (B,A)", "correct 10"},
	)
	tell(t, "kind = 'sets'\ngiven = 'S -> a'\nask = 'nullable'\n", story{"There are no nullable variables.", "correct 10"})
}

func TestDecisions(t *testing.T) {
	tell(t, "kind = 'decide'\ngiven = 'S -> aSb | ε'\nask = ['empty', 'finite', 'member']\nword = 'ab'\n",
		story{"empty: no\nfinite: no\nmember: yes", "correct 10"},
		story{"Empty? False, since it has ε.\ninfinite: yes\nmember = true", "correct 10"},
		story{"1. no\n2. no\n3. yes", "correct 10"},
		story{"It is not empty.\nIt is infinite, because S pumps.\nab ∈ L", "correct 10"},
		story{"empty: no; finite: yes; member: yes", "wrong 6.6", "“finite” is wrong"},
		story{"empty: no\nempty: yes\nfinite: no\nmember: yes", "correct 10 review"},
		story{"It is not empty and it is infinite. \nmember: yes", "correct 10"},
		story{"empty: no\nNo cycle exists, so it is finite.\nmember: yes", "wrong 6.6"},
		story{"no, no, yes", "correct 10"},
		story{"L ≠ ∅\n|L| = ∞\nab ∈ L(G)", "correct 10"},
		story{"L(G) is neither empty nor finite. ab is accepted.", "correct 10"},
		story{"| empty | finite | member |\n|-|-|-|\n| no | no | yes |", "correct 10"},
		story{"no", "invalid 0 review"},
	)
	tell(t, "kind = 'decide'\ngiven = 'S -> aSb | ε'\nask = 'finite'\n",
		story{"Finite (yes/no): no", "correct 10"},
		story{"It cannot be finite", "correct 10"},
		story{"No. If it were finite, it would have a longest word.", "correct 10"},
		story{"No, it is finite", "correct 10 review"},
		story{"No.\nI now believe it is finite", "correct 10 review"},
		story{"Is it infinite", "correct 10 review"},
		story{"hardly finite", "wrong 0 review"},
		story{"finite, I would say no", "wrong 0 review"},
	)
	tell(t, "kind = 'decide'\ngiven = ['S -> a', 'S -> a | b']\nask = 'subset'\n",
		story{"L1 ⊆ L2", "correct 10"},
		story{"L2 ⊆ L1", "correct 10 review"},
	)
}
