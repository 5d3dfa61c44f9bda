module github.com/grader/grader

go 1.26.0

require (
	github.com/leanovate/gopter v0.2.11
	golang.org/x/net v0.65.0
	golang.org/x/text v0.45.0
	gonum.org/v1/gonum v0.17.0
)
