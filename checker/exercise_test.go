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
		story{"{A} {A} {B}\n{S}", "invalid 0 review"},
	)
}

func TestTraces(t *testing.T) {
	tell(t, "kind = 'trace'\nword = 'aab'\ngiven = '''start: q0\naccept: q1\nq0 a -> q0, q1\nq1 b -> q2\nq2 ε -> q0'''\n",
		story{"{q0} {q0,q1} {q1, q0} {q0 q2}", "correct 10"},
		story{"{q₀} -a-> {q_0, q_1} -a-> {q0,q1} -b-> {q0,q2}", "correct 10"},
		story{"{q0} {q1} ∅ ∅", "wrong 5", "The set after “a” lacks something"},
		story{"{q0,q1} {q0,q1} {q0,q2}", "wrong 2.5 review", "out of step"},
	)
}

func TestSets(t *testing.T) {
	const given = "kind = 'sets'\ngiven = '''S -> AB | C\nA -> a | ε\nB -> A\nC -> cC'''\n"
	tell(t, given+"ask = ['nullable', 'useful']\n",
		story{"nullable = {S, A, B}\nuseful = {S, A, B}", "correct 10"},
		story{"Nullable variables:\nN1 = {A}\nN2 = {A, B}\nN3 = {A, B, S}\n\nThe useful symbols are A, B and S.\nuseless: C", "correct 10"},
		story{"nullable = {A, B}, useful = {S, A, B}", "wrong 7.5", "nullable lacks something"},
		story{"nullable: S A B", "wrong 5 review", "No answer was found for useful"},
	)
	tell(t, given+"ask = 'chain'\n", story{"chain(S) = {S, C}; chain(A) = {A}\nB: {A, B}\nChain_C = {C}", "correct 10"})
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
		story{"empty: no\nNo cycle exists, so it is finite.\nmember: yes", "wrong 6.6 review"},
		story{"no", "invalid 0 review"},
	)
}
