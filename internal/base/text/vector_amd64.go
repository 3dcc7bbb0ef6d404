//go:build !purego

package text

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2

// searchVectors looks at 32 bytes at a time. If doubleSpaces is all ones, it also stops at the second of two spaces.
//
//go:noescape
func searchVectors(rows *[32]uint8, s string, doubleSpaces uint32) int

// searchPair returns the first place, of those with 32+gap bytes from them on, that has
// first, and last so many bytes later. Without one it returns the place where it stopped.
//
//go:noescape
func searchPair(b []byte, first, last byte, gap int) int
