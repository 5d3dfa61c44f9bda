// Package gradescope writes an autograder zip, and the results.json that it leaves when it runs.
package gradescope

import (
	"archive/zip"
	"bytes"
	"debug/elf"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/spec"
)

const setup = `#!/usr/bin/env bash
# Nothing is installed or compiled: the zip holds the program.
chmod +x "$(dirname "$0")/grader" /autograder/source/grader 2>/dev/null || true
`

// run leaves a valid file first, so that there is one whatever happens to the program.
const run = `#!/usr/bin/env bash
here=$(cd "$(dirname "$0")" && pwd)
for root in "$PWD" "$here" "$here/.." /autograder; do
  [ -f "$root/source/grader" ] && break
done
mkdir -p "$root/results"
echo '{"score": 0, "output_format": "text", "output": ` +
	`"The autograder did not finish, so this score means nothing. ` +
	`Please tell the course staff."}' > "$root/results/results.json"
chmod +x "$root/source/grader"
GOMAXPROCS=1 GOMEMLIMIT=500MiB "$root/source/grader" gradescope-run ` +
	`"$root/source/spec/assignment.toml" "$root/submission" -o "$root/results/results.json"
`

// Archive returns the zip for a spec, with a Linux build of this program inside.
func Archive(assignment *assignments.Assignment, program []byte) ([]byte, error) {
	a := spec.Open(assignment)
	if err := checkProgram(program); err != nil {
		return nil, err
	}
	files := map[string][]byte{
		"setup.sh": []byte(setup), "run_autograder": []byte(run), "grader": program, "spec/assignment.toml": a.Source,
	}
	for name, data := range a.Files {
		if !filepath.IsLocal(name) || strings.Contains(name, `\`) {
			return nil,
				fmt.Errorf("the reference file %s must be in the spec's folder or below it, and be named with /", name)
		}
		files[path.Join("spec", name)] = data
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header, mode := &zip.FileHeader{Name: name, Method: zip.Deflate}, fs.FileMode(0o755)
		if strings.HasPrefix(name, "spec/") {
			mode = 0o644
		}
		header.SetMode(mode)
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// newestGlibc is the minor version of the C library in Gradescope's default image, Ubuntu 22.04.
const newestGlibc = 35

func checkProgram(program []byte) error {
	const mend = "; build one with “CGO_ENABLED=0 GOOS=linux GOARCH=amd64 go build -o grader-linux-amd64 " +
		"./cmd/grader” and name it with --binary"
	file, err := elf.NewFile(bytes.NewReader(program))
	if err != nil || file.Machine != elf.EM_X86_64 {
		return errors.New("the zip needs a build of grader for Linux on x86-64" + mend)
	}
	needs, _ := file.DynamicVersionNeeds() // a static program has none
	for _, library := range needs {
		for _, need := range library.Needs {
			var minor int
			if _, err := fmt.Sscanf(need.Dep, "GLIBC_2.%d", &minor); err == nil && minor > newestGlibc {
				return errors.New("this build of grader needs a newer C library than Gradescope has" + mend)
			}
		}
	}
	return nil
}
