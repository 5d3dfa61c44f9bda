// Package generators makes test words with gopter: members of a context-free
// language, near misses of them and arbitrary words.
//
// Every generator yields a word as a []string of letters, with [Shrink] as its
// shrinker. With parameters from [Seeded], it yields the same words on every machine.
package generators

import (
	"crypto/sha256"
	"encoding/binary"
	"math/rand"
	"reflect"
	"slices"

	"github.com/leanovate/gopter"
)

// Seeded returns parameters whose randomness comes from the input alone.
func Seeded(input []byte) *gopter.GenParameters {
	sum := sha256.Sum256(input)
	parameters := gopter.DefaultGenParameters()
	parameters.Rng = rand.New(rand.NewSource(int64(binary.BigEndian.Uint64(sum[:]))))
	return parameters
}

func generated(word []string) *gopter.GenResult { return gopter.NewGenResult(word, Shrink) }

func nothing() *gopter.GenResult { return gopter.NewEmptyResult(reflect.TypeFor[[]string]()) }

// Words generates any word of the given length.
func Words(alphabet []string, length int) gopter.Gen {
	return func(p *gopter.GenParameters) *gopter.GenResult {
		if length < 0 || len(alphabet) == 0 && length > 0 {
			return nothing()
		}
		word := make([]string, length)
		for i := range word {
			word[i] = alphabet[p.Rng.Intn(len(alphabet))]
		}
		return generated(word)
	}
}

// NearMisses generates the words of another generator with one letter inserted,
// deleted or changed, or two letters swapped. The result may still be in the language.
func NearMisses(words gopter.Gen, alphabet []string) gopter.Gen {
	return func(p *gopter.GenParameters) *gopter.GenResult {
		if words == nil {
			return nothing()
		}
		value, ok := words(p).Retrieve()
		if !ok || len(alphabet) == 0 {
			return nothing()
		}
		word, letter := slices.Clone(value.([]string)), alphabet[p.Rng.Intn(len(alphabet))]
		edit := p.Rng.Intn(4)
		if edit == 0 || len(word) == 0 {
			return generated(slices.Insert(word, p.Rng.Intn(len(word)+1), letter))
		}
		i, j := p.Rng.Intn(len(word)), p.Rng.Intn(len(word))
		switch edit {
		case 1:
			word = slices.Delete(word, i, i+1)
		case 2:
			word[i] = letter
		default:
			word[i], word[j] = word[j], word[i]
		}
		return generated(word)
	}
}

// Shrink is the gopter.Shrinker of words. It offers the word without one factor,
// long factors first, and then without two distant letters, which is how a
// context-free word pumps down.
func Shrink(value any) gopter.Shrink {
	word, _ := value.([]string)
	size, from := len(word), 0
	first, second := 0, len(word)
	return func() (any, bool) {
		for size > 0 {
			if from+size <= len(word) {
				from++
				return slices.Concat([]string{}, word[:from-1], word[from-1+size:]), true
			}
			if from = 0; size > 8 {
				size = max(8, size/2)
			} else {
				size--
			}
		}
		for ; first < len(word); first, second = first+1, len(word) {
			if second--; second > first+1 {
				return slices.Concat(word[:first], word[first+1:second], word[second+1:]), true
			}
		}
		return nil, false
	}
}
