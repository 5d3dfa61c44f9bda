//go:build cgo

package store

const hasSQLite = true
