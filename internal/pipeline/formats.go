package pipeline

// Each of these registers its formats with package input.
import (
	_ "github.com/lodpress/lodpress/internal/syntax"
	_ "github.com/lodpress/lodpress/mapper/dc"
	_ "github.com/lodpress/lodpress/mapper/lom"
	_ "github.com/lodpress/lodpress/mapper/table"
)
