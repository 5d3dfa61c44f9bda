package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/grader/grader/checker"
	"github.com/grader/grader/internal/render/page"
)

type checkRequest struct {
	Assignment string `json:"assignment"`
	Problem    string `json:"problem"`
	Answer     string `json:"answer"`
	File       []byte `json:"file"` // in base64; it takes the place of Answer
}

type checkResponse struct {
	Result checker.Result `json:"result"`
	HTML   string         `json:"html"`
}

func (s *server) check(w http.ResponseWriter, r *http.Request) {
	if !s.gate.allows(r.RemoteAddr) {
		refuse(w, http.StatusTooManyRequests,
			"Too many checks are coming from this address. Try again in a few seconds.")
		return
	}
	var request checkRequest
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, s.limits.BodyBytes)).Decode(&request)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		refuse(w, http.StatusRequestEntityTooLarge,
			fmt.Sprintf("The request is larger than the limit of %d kB.", s.limits.BodyBytes>>10))
		return
	} else if err != nil {
		refuse(w, http.StatusBadRequest, `The request must be a JSON object with "assignment", "problem" and "answer".`)
		return
	}
	problem, ok := s.problems[[2]string{request.Assignment, request.Problem}]
	if !ok {
		refuse(w, http.StatusNotFound, "There is no such assignment and problem.")
		return
	}
	if request.File == nil {
		request.File = []byte(request.Answer)
	}
	ctx, cancel := context.WithTimeout(r.Context(), s.limits.Timeout)
	defer cancel()
	var shown page.Result
	var html []byte
	ran := s.gate.run(ctx, func() {
		var result checker.Result
		if result, err = checker.Check(ctx, problem, request.File); err == nil {
			shown = page.NewResult(problem, result)
			shown.Practice = true
			html, err = shown.HTML()
		}
	})
	switch {
	case !ran || ctx.Err() != nil:
		refuse(w, http.StatusServiceUnavailable, "The server is busy with other checks. Try again in a few seconds.")
	case err != nil:
		refuse(w, http.StatusInternalServerError, "The result could not be shown.")
	default:
		sendJSON(w, http.StatusOK, checkResponse{shown.Result, string(html)})
	}
}
