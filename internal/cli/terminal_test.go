package cli

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestProgressGoesOnAfterTheLastByte(t *testing.T) {
	var out bytes.Buffer
	p := &progress{out: &out, total: func() int64 { return 200 }}
	p.read.Store(100)
	p.draw()
	assert.Regexp(t, `reading +50%`, out.String())
	p.read.Store(200)
	p.draw()
	assert.Regexp(t, `checking +99%`, out.String())
	p.interrupt(func() { out.WriteString("fault") })
	assert.Regexp(t, `\r +\rfault$`, out.String())
}
