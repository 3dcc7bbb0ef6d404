//go:build !amd64 || purego

package text

var hasVectors = false

func searchVectors(*[32]uint8, string, uint32) int { panic("there are no vector instructions") }
