// Package web serves the self-check page. It stores nothing, knows no database,
// and sends only what the spec lets a student see.
package web

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"runtime"
	"time"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/render/page"
	"github.com/grader/grader/internal/spec"
)

//go:embed static
var static embed.FS

// Limits bound what clients can ask of the server.
type Limits struct {
	BodyBytes int64
	// Rate and Burst are checks a second, and at once, from one address. A whole class may share one.
	Rate, Burst int
	// Workers checks run at once, and Queue more may wait.
	Workers, Queue int
	// Timeout covers the wait and the check.
	Timeout time.Duration
}

// DefaultLimits let 500 students behind one address press the button together.
var DefaultLimits = Limits{
	BodyBytes: 1 << 20, Rate: 100, Burst: 1000, Workers: runtime.GOMAXPROCS(0), Queue: 500, Timeout: 45 * time.Second,
}

type server struct {
	limits   Limits
	problems map[[2]string]assignments.Problem
	catalog  []assignmentJSON
	gate     *gate
}

type assignmentJSON struct {
	ID       string        `json:"id"`
	Title    string        `json:"title"`
	Problems []problemJSON `json:"problems"`
}

type problemJSON struct {
	ID     string             `json:"id"`
	Points assignments.Points `json:"points"`
	HTML   string             `json:"html"`
}

// New returns the handler for some assignments. An exercise whose answer follows from its given is marked only
// where the spec opts in.
func New(all []*assignments.Assignment, limits Limits) (http.Handler, error) {
	s := &server{limits: limits, problems: map[[2]string]assignments.Problem{}, gate: newGate(limits)}
	for _, a := range all {
		entry := assignmentJSON{ID: a.ID, Title: a.Title}
		for _, p := range a.Problems {
			if _, repeated := s.problems[[2]string{a.ID, p.ID}]; repeated {
				return nil, fmt.Errorf("two assignments have the id %q", a.ID)
			}
			spec.Reseal(&p, spec.Open(p).ForPractice())
			question, err := page.NewQuestion(p).HTML()
			if err != nil {
				return nil, err
			}
			s.problems[[2]string{a.ID, p.ID}] = p
			entry.Problems = append(entry.Problems, problemJSON{p.ID, p.Points, string(question)})
		}
		s.catalog = append(s.catalog, entry)
	}
	assets, err := fs.Sub(static, "static")
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(assets))
	mux.HandleFunc("GET /report.css", func(w http.ResponseWriter, _ *http.Request) {
		send(w, http.StatusOK, "text/css", []byte(page.Style))
	})
	mux.HandleFunc("GET /api/assignments", func(w http.ResponseWriter, _ *http.Request) {
		sendJSON(w, http.StatusOK, s.catalog)
	})
	mux.HandleFunc("POST /api/check", s.check)
	return secured(mux), nil
}

const policy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

func secured(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "no-referrer")
		h.Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}

func send(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType+"; charset=utf-8")
	w.WriteHeader(status)
	_, _ = w.Write(body) // a client that has left needs no answer
}

func sendJSON[T any](w http.ResponseWriter, status int, value T) {
	body, err := json.Marshal(value)
	if err != nil {
		status, body = http.StatusInternalServerError, []byte(`{"error":"The result could not be encoded."}`)
	}
	send(w, status, "application/json", body)
}

func refuse(w http.ResponseWriter, status int, message string) {
	if status == http.StatusTooManyRequests || status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "5")
	}
	sendJSON(w, status, map[string]string{"error": message})
}

// Serve answers requests until the context ends, and then lets those under way finish.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	s := &http.Server{
		Handler: handler, MaxHeaderBytes: 32 << 10,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: DefaultLimits.Timeout + 15*time.Second,
		WriteTimeout: DefaultLimits.Timeout + 30*time.Second, IdleTimeout: time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- s.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	if err := s.Shutdown(patience); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return s.Close()
}
