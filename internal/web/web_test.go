package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/support/ballast"
	"github.com/grader/grader/internal/testkit/bank"
)

const testSpec = `id = "hw"
[[problem]]
id = "q1"
points = 10
statement = "Give rules for <S> and <script>alert(1)</script>."
reference = "S -> aSbS | ε"
[[problem]]
id = "q2"
points = 1
kind = "decide"
given = "S -> a"
ask = "finite"
`

func start(t testing.TB, limits Limits, all ...*assignments.Assignment) string {
	t.Helper()
	a, err := assignments.Parse("hw.toml", []byte(testSpec))
	if err != nil {
		t.Fatal(err)
	}
	handler, err := New(append(all, a), limits)
	if err != nil {
		t.Fatal(err)
	}
	s := httptest.NewServer(handler)
	t.Cleanup(s.Close)
	return s.URL
}

// fetch posts a request, or gets the page if there is none.
func fetch(url string, request *checkRequest) (int, string) {
	method, body := http.MethodGet, []byte(nil)
	if request != nil {
		method = http.MethodPost
		body, _ = json.Marshal(request)
	}
	r, _ := http.NewRequest(method, url, bytes.NewReader(body))
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, response.Header.Get("Content-Security-Policy") + string(text)
}

func TestNothingServedHoldsTheReference(t *testing.T) {
	url := start(t, DefaultLimits)
	for path, request := range map[string]*checkRequest{
		"/": nil, "/api/assignments": nil, "/api/check": {Assignment: "hw", Problem: "q1", Answer: "S -> aSb | ε"},
		"/api/check?exercise": {Assignment: "hw", Problem: "q2", File: []byte("finite: yes")},
	} {
		status, text := fetch(url+path, request)
		if status != http.StatusOK || !strings.HasPrefix(text, "default-src 'none'") {
			t.Error(path, status, text)
		}
		for _, secret := range []string{"aSbS", `"repair"`, `"correct"`, `\u003cscript`} {
			if strings.Contains(text, secret) {
				t.Error(path, "holds", secret)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	url := start(t, Limits{BodyBytes: 1 << 10, Burst: 2, Workers: 1, Timeout: time.Minute}) + "/api/check"
	for _, test := range []struct {
		checkRequest
		status int
	}{
		{checkRequest{Answer: strings.Repeat("a", 2000)}, http.StatusRequestEntityTooLarge},
		{checkRequest{Assignment: "hw", Problem: "q9"}, http.StatusNotFound},
		{checkRequest{Assignment: "hw", Problem: "q1"}, http.StatusTooManyRequests},
	} {
		if status, text := fetch(url, &test.checkRequest); status != test.status ||
			!strings.Contains(text, `{"error":`) {
			t.Error(status, text)
		}
	}
}

func TestGateRefusesWhenFullAndLetsALeaverGo(t *testing.T) {
	gone, leave := context.WithCancel(t.Context())
	leave()
	for queue, ctx := range []context.Context{t.Context(), gone} {
		g := newGate(Limits{Workers: 1, Queue: queue})
		g.run(t.Context(), func() {
			if g.run(ctx, func() {}) {
				t.Error("a second check ran beside the first")
			}
		})
		if !g.run(t.Context(), func() {}) {
			t.Error("the worker was not given back")
		}
	}
}

func TestShutdownLetsARequestFinish(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() {
		ended <- Serve(ctx, listener, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			stop()
			time.Sleep(50 * time.Millisecond)
			w.WriteHeader(http.StatusTeapot)
		}))
	}()
	if status, text := fetch("http://"+listener.Addr().String(), nil); status != http.StatusTeapot || <-ended != nil {
		t.Error(status, text)
	}
}

func TestInABrowser(t *testing.T) {
	browser, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "" || testing.Short() {
		t.Skip("needs chromium")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.DisableGPU,
		chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(t.Context(), 4*time.Minute)
	defer cancel()
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	defer closeBrowser()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()
	const answer, check = chromedp.CSS("#answer"), chromedp.CSS("#check")
	expect := func(want string, read chromedp.Action[string], steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
		if got, err := chromedp.Run(ctx, read); err != nil || !strings.Contains(got, want) {
			t.Fatalf("want %q, got %q, %v", want, got, err)
		}
	}
	expect("<S>", chromedp.Text(chromedp.CSS("#question p")), chromedp.Navigate(start(t, DefaultLimits)))
	expect("abab", chromedp.Text(chromedp.CSS("#result dd")), chromedp.SendKeys(answer, "S -> aSb | "),
		chromedp.Click(chromedp.CSS(`[data-insert="ε"]`)), chromedp.Click(check))
	expect("correct", chromedp.Text(chromedp.CSS(".badge.correct")), chromedp.SendKeys(answer, " | SS"),
		chromedp.Click(check))
	expect("S -> aSb | ε | SS", chromedp.Value(answer), chromedp.Reload(),
		chromedp.WaitVisible(chromedp.CSS("#question p")))
}

// BenchmarkTwoHundredStudents has 200 students send answers from the bank, on a
// server that has seen each problem before: all in one instant, and spread over ten seconds.
func BenchmarkTwoHundredStudents(b *testing.B) {
	ballast.Keep() // as the program does
	var all []*assignments.Assignment
	var requests []checkRequest
	for _, p := range bank.Load(b) {
		if p.Assignment.ID == "counting" || p.Assignment.ID == "expressions" || p.Assignment.ID == "cases" {
			all = slices.Compact(append(all, p.Assignment))
			for _, answer := range slices.Concat(p.Right, p.Wrong) {
				requests = append(requests, checkRequest{Assignment: p.Assignment.ID, Problem: p.ID, File: answer.Text})
			}
		}
	}
	for _, spread := range []time.Duration{0, 10 * time.Second} {
		b.Run(fmt.Sprint(spread), func(b *testing.B) {
			url := start(b, DefaultLimits, all...) + "/api/check"
			for i := 6; i < len(requests); i += 7 {
				fetch(url, &requests[i])
			}
			times := make([]time.Duration, 200)
			var students sync.WaitGroup
			for i := range times {
				students.Go(func() {
					time.Sleep(spread * time.Duration(i) / 200)
					begin := time.Now()
					if status, text := fetch(url, &requests[i]); status != http.StatusOK {
						b.Error(status, text)
					}
					times[i] = time.Since(begin)
				})
			}
			students.Wait()
			slices.Sort(times)
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(times[100].Seconds()*1000, "median-ms")
			b.ReportMetric(times[189].Seconds()*1000, "p95-ms")
			b.ReportMetric(float64(memory.Sys>>20), "MB")
		})
	}
}
