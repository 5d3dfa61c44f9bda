// Package examples holds the files that the program writes for a new user.
// The folders beside them are assignments to read and to use.
package examples

import "embed"

// Demo holds the folder demo, for "grader demo".
//
//go:embed demo
var Demo embed.FS

// Starter is the spec that "grader init" writes.
//
//go:embed starter.toml
var Starter []byte
