// Package ballast keeps the garbage collector from running all the time.
//
// A check makes megabytes of garbage and keeps next to nothing, so with the
// default pacing a third of the time goes into collecting a tiny heap. A higher
// GOGC would also multiply the memory of a hard check; a ballast only adds to it.
package ballast

// weight is never touched, so it takes address space and no memory.
var weight []byte

// Keep lets about 64 MB more garbage gather between collections, for the life of the process.
func Keep() {
	if weight == nil {
		weight = make([]byte, 64<<20)
	}
}
