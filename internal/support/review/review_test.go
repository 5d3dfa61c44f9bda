package review

import (
	"fmt"
	"slices"
	"testing"
)

// example fills a format's arguments with awkward texts.
func example(code, format string) Flag {
	f := Flag{Code: code}
	for i := range len(verbPattern.FindAllString(format, -1)) {
		f.Args = append(f.Args, fmt.Sprintf("%d \"ü\", 100%%\n", i))
	}
	return f
}

func TestEverySentenceOfFormat1IsRecognised(t *testing.T) {
	for code, format := range format1 {
		want := example(code, format)
		var args []any
		for _, arg := range want.Args {
			args = append(args, arg)
		}
		if got := Recognise(fmt.Sprintf(format, args...)); !got.Equal(want) || sentences[code] == "" {
			t.Errorf("%s: got %#v", code, got)
		}
		if got := Recognise(want.String()); !got.Equal(want) {
			t.Errorf("%s, as worded today: got %#v", code, got)
		}
	}
}

func TestAnyOtherSentenceIsKept(t *testing.T) {
	for _, sentence := range []string{"", "Ask: why 100%s?", `The file "unclosed lies beside.`} {
		if f := Recognise(sentence); f.String() != sentence || f.Code != "note" {
			t.Errorf("%q became %#v", sentence, f)
		}
	}
}

func TestArgumentsMayBeReordered(t *testing.T) {
	f, ok := newWording("x", "First %[2]q, then %[1]s.").match(`First "b", then a.`)
	if !ok || !slices.Equal(f.Args, []string{"a", "b"}) {
		t.Errorf("%#v", f)
	}
}

func TestAFlagOfALaterReleaseIsShown(t *testing.T) {
	if got := (Flag{"later", []string{"x"}}).String(); got != "Flagged as later. x" {
		t.Error(got)
	}
}
