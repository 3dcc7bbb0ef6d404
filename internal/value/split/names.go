package split

// Names cuts text at its first semicolon or bar, as in a cell of names, but trims nothing.
func Names(text string) (first, rest string) {
	if at := termEnd(text, true); at >= 0 {
		return text[:at], text[at+1:]
	}
	return text, ""
}
