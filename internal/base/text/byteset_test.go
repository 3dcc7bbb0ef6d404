package text

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestByteSetFindsAMemberAtEveryPlace(t *testing.T) {
	set := NewByteSet(func(b byte) bool { return b == '@' })
	for length := range 30 {
		plain := strings.Repeat("x", length)
		require.False(t, set.In(plain))
		for at := range length {
			s := plain[:at] + "@" + plain[at+1:]
			require.Equal(t, at, set.Next(s, at/2))
			require.Equal(t, length, set.Next(s, at+1))
		}
	}
}
