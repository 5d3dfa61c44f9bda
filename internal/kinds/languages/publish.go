package languages

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/grader/grader/internal/analysis/digest"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation/lex"
	"github.com/grader/grader/internal/spec"
)

// This file writes and reads what a published file holds in place of a reference.

type publishedDigest struct {
	Salt         string   `toml:"salt"`
	ContextFree  bool     `toml:"context_free"`
	Automaton    string   `toml:"automaton,omitempty"`
	Lengths      []string `toml:"lengths"`
	Fingerprints []string `toml:"fingerprints,omitempty"`
	Members      []string `toml:"members,omitempty"`
	NonMembers   []string `toml:"non_members,omitempty"`
}

// StandIns also names the alphabet and the types of answer, which may have followed from the reference.
func (t *task) StandIns(a *spec.Assignment, p *spec.Problem) map[string]any {
	if !t.Secret {
		return nil
	}
	added := map[string]any{"answer": p.Reading.Expected, "digest": digestOf(a, problem{p, t})}
	if len(p.Alphabet) > 0 {
		added["alphabet"] = p.Alphabet
	}
	return added
}

// digestOf salts with public things alone, so that the digests depend on the language and not on how it was written.
func digestOf(a *spec.Assignment, p problem) publishedDigest {
	salt := sha256.Sum256(fmt.Appendf(nil, "%q", []string{a.ID, a.Title, p.ID, p.Statement}))
	d := digest.Make(p.Target, hex.EncodeToString(salt[:8]))
	spell := func(words []formal.Word) (texts []string) {
		for _, w := range words {
			texts = append(texts, p.Alphabet.Spell(w))
		}
		return texts
	}
	return publishedDigest{
		d.Salt, p.Target.ContextFree(), d.Automaton, d.Lengths, d.Fingerprints, spell(d.Members), spell(d.NonMembers),
	}
}

// digest reads what digestOf wrote.
func (t loader) digest() {
	p := t.p
	d, _ := t.Child("digest")
	d.Allow("salt", "context_free", "automaton", "lengths", "fingerprints", "members", "non_members")
	d.Require("salt")
	t.Require("answer")
	read := func(key string) (words []formal.Word) {
		for _, text := range d.Texts(key) {
			alphabet := slices.Clone(p.Alphabet)
			if words = append(words, lex.ReadWord(text, &alphabet)); len(alphabet) > len(p.Alphabet) {
				d.Fail(key, fmt.Sprintf("%q is not a word over the alphabet", text))
			}
		}
		return words
	}
	p.Secret, p.Reading.ContextFree = true, d.Flag("context_free")
	p.Digest = &digest.Digest{
		Salt: d.Text("salt"), Automaton: d.Text("automaton"), Lengths: d.Texts("lengths"),
		Fingerprints: d.Texts("fingerprints"),
		Members:      read("members"), NonMembers: read("non_members"),
	}
}
