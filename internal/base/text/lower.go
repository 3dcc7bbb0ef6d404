package text

// LowerInto puts text in the buffer with its ASCII letters in lower case, to look
// it up without taking memory. It returns nil for a text that does not fit.
func LowerInto(buffer []byte, text string) []byte {
	if len(text) > cap(buffer) {
		return nil
	}
	buffer = buffer[:len(text)]
	for i := range len(text) {
		if buffer[i] = text[i]; 'A' <= text[i] && text[i] <= 'Z' {
			buffer[i] += 'a' - 'A'
		}
	}
	return buffer
}
