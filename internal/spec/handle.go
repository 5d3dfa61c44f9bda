package spec

// A Handle lets a public type carry an internal value without exporting it:
// the type embeds the handle, and the grader's own packages call Open.
type Handle[T any] struct{ value *T }

// Seal wraps a value.
func Seal[T any](value *T) Handle[T] { return Handle[T]{value} }

func (h Handle[T]) open() *T { return h.value }

// Open returns the value behind a handle, or behind a type that embeds one. It is nil for a zero handle.
func Open[T any](h interface{ open() *T }) *T { return h.open() }

func (h *Handle[T]) set(value *T) { h.value = value }

// Reseal puts another value behind a handle.
func Reseal[T any](h interface{ set(*T) }, value *T) { h.set(value) }
