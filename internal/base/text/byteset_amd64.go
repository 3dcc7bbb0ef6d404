//go:build !purego

package text

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

// searchVectors looks at 32 bytes at a time. If doubleSpaces is all ones, it also stops at the second of two spaces.
//
//go:noescape
func searchVectors(rows *[32]uint8, s string, doubleSpaces uint32) int
