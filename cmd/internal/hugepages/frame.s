//go:build linux && (amd64 || arm64) && !purego

// func growStack()
TEXT ·growStack(SB), 0, $32000000-0
	RET
