module github.com/dnacmp/dnacmp/internal/kernelgen

go 1.26.0

require github.com/mmcloughlin/avo v0.6.0

require golang.org/x/tools v0.53.0 // indirect
