//go:build !amd64 || purego

package text

var hasVectors = false

func searchVectors(*[32]uint8, string, uint32) int { panic("there are no vector instructions") }

func searchPair([]byte, byte, byte, int) int { panic("there are no vector instructions") }
