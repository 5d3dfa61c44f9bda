package assignments

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"

	"github.com/BurntSushi/toml"

	"github.com/grader/grader/internal/analysis/digest"
	"github.com/grader/grader/internal/formal"
	"github.com/grader/grader/internal/notation"
	"github.com/grader/grader/internal/spec"
)

// publishedVersion is the format that Publish writes. Every later grader must read it.
const publishedVersion = 1

// secretKeys never leave the spec. Every other key is copied, so a new key that tells of the solution belongs here.
var secretKeys = []string{"reference", "reference_file", "reference_type", "accepts", "rejects", "mistake"}

const publishedHeader = `# The students' copy of an assignment. Check your answers with:
#     grader check THIS-FILE YOUR-FOLDER

`

type publishedDigest struct {
	Salt         string   `toml:"salt"`
	ContextFree  bool     `toml:"context_free"`
	Automaton    string   `toml:"automaton,omitempty"`
	Lengths      []string `toml:"lengths"`
	Fingerprints []string `toml:"fingerprints,omitempty"`
	Members      []string `toml:"members,omitempty"`
	NonMembers   []string `toml:"non_members,omitempty"`
}

// Publish returns the students' copy of the spec, which [Load] reads too. It has no
// comments, references or expected mistakes; digests of each language stand in for them.
func (a *Assignment) Publish() ([]byte, error) {
	loaded := spec.Open(a)
	if loaded.Published {
		return nil, errors.New("this file is published already")
	}
	text, _ := decode(loaded.Source)
	root := table{loader: &loader{}}
	if _, err := toml.Decode(text, &root.values); err != nil {
		return nil, err
	}
	var problems []map[string]any
	for i, t := range root.children("problem", "") {
		p := loaded.Problems[i]
		for _, key := range secretKeys {
			delete(t.values, key)
		}
		if p.Secret {
			t.values["alphabet"], t.values["answer"], t.values["digest"] = p.Alphabet, p.Types(), digestOf(loaded, p)
			if len(p.Alphabet) == 0 {
				delete(t.values, "alphabet")
			}
		}
		problems = append(problems, t.values)
	}
	root.values["published"], root.values["problem"] = publishedVersion, problems
	if root.has("due") {
		root.values["due"] = loaded.Due
	}
	out := bytes.NewBufferString(publishedHeader)
	encoder := toml.NewEncoder(out)
	encoder.Indent = ""
	if err := encoder.Encode(root.values); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// digestOf salts with public things alone, so that the digests depend on the language and not on how it was written.
func digestOf(a *spec.Assignment, p *spec.Problem) publishedDigest {
	salt := sha256.Sum256(fmt.Appendf(nil, "%q", []string{a.ID, a.Title, p.ID, p.Statement}))
	d := digest.Make(p.Target, hex.EncodeToString(salt[:8]))
	spell := func(words []formal.Word) (texts []string) {
		for _, w := range words {
			texts = append(texts, p.Alphabet.Spell(w))
		}
		return texts
	}
	return publishedDigest{d.Salt, p.Target.ContextFree(), d.Automaton, d.Lengths, d.Fingerprints, spell(d.Members), spell(d.NonMembers)}
}

// digest reads what digestOf wrote.
func (t table) digest(p *spec.Problem) {
	d, _ := t.child("digest")
	d.allow("salt", "context_free", "automaton", "lengths", "fingerprints", "members", "non_members")
	d.require("salt")
	t.require("answer")
	read := func(key string) (words []formal.Word) {
		for _, text := range d.texts(key) {
			alphabet := slices.Clone(p.Alphabet)
			if words = append(words, notation.ReadWord(text, &alphabet)); len(alphabet) > len(p.Alphabet) {
				d.fail(key, fmt.Sprintf("%q is not a word over the alphabet", text))
			}
		}
		return words
	}
	p.Secret, p.Reading.ContextFree = true, d.flag("context_free")
	p.Digest = &digest.Digest{
		Salt: d.text("salt"), Automaton: d.text("automaton"), Lengths: d.texts("lengths"), Fingerprints: d.texts("fingerprints"),
		Members: read("members"), NonMembers: read("non_members"),
	}
}
