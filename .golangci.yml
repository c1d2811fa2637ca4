version: "2"

run:
  tests: true

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - asasalint
    - bidichk
    - copyloopvar
    - dupl
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - gocyclo
    - intrange
    - makezero
    - mirror
    - misspell
    - nilerr
    - nilnesserr
    - nolintlint
    - predeclared
    - reassign
    - revive
    - testableexamples
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    gocyclo:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        # Kernels are written with their operations in scope.
        - name: dot-imports
          arguments:
            - allowedPackages:
                - github.com/dnacmp/dnacmp/internal/kernelgen/vec
    staticcheck:
      dot-import-whitelist:
        - github.com/dnacmp/dnacmp/internal/kernelgen/vec
  exclusions:
    rules:
      # Exported names need a comment where users of the library can see them.
      - path: (^|/)internal/
        linters: [revive]
        text: "^exported: exported .* should have comment"

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/dnacmp/dnacmp

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
