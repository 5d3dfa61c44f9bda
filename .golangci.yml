version: "2"
linters:
  default: standard
  enable: [bodyclose, errorlint, misspell, nilerr, revive, rowserrcheck, unconvert, unparam]
  settings:
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: unused-parameter
  exclusions:
    rules:
      # These packages know headings in other languages.
      - linters: [misspell]
        path: internal/(submission|lms)/
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/grader/grader]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
