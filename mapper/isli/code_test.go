package isli_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper/isli"
)

func ExampleParse() {
	code, err := isli.Parse("11606345200862937914734264430019")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code)
	_, err = isli.Parse("ISLI 116063-4520086293791473426443001-8")
	fmt.Println(err)
	// Output:
	// ISLI 116063-4520086293791473426443001-9
	// wrong check digit: it ends in 8, but the digits before it give 9
}

func ExampleCompose() {
	code, err := isli.Compose("116063", "4520086293791473426443001")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Digits())
	// Output: 11606345200862937914734264430019
}

func TestSpellings(t *testing.T) {
	for _, text := range []string{
		"ISLI 116063-4520086293791473426443001-9", "isli:116063–4520086293791473426443001‑9", " 116063\u00a04520086293791473426443001 9\n",
		"\u200e۱۱۶۰۶۳-٤٥٢٠086293791473426443001-۹",
	} {
		code, err := isli.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, []string{"116063", "4520086293791473426443001"}, []string{code.Service(), code.Link()})
	}
}

func TestWrongForms(t *testing.T) {
	for text, want := range map[string]string{
		"": "too few", "1160635": "too few", "116063-45x-9": `'x' is no digit`, "916063-1-5": "never starts with 9", "1.16063E+31": "format the column as text",
	} {
		code, err := isli.Parse(text)
		assert.ErrorIs(t, err, isli.ErrForm, text)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, code.String()+code.Service()+code.Link())
	}
	for _, parts := range [][2]string{{"11606", "31"}, {"116063", ""}, {"916063", "1"}, {"116063", "a"}} {
		_, err := isli.Compose(parts[0], parts[1])
		assert.ErrorIs(t, err, isli.ErrForm, parts)
	}
}

func TestEverySingleDigitErrorIsCaught(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 316))
	for round := range 120 {
		link := make([]byte, 1+round%30) // odd and even lengths
		for i := range link {
			link[i] = byte('0' + random.IntN(10))
		}
		code, err := isli.Compose(fmt.Sprintf("%06d", random.IntN(900000)), string(link))
		require.NoError(t, err)
		for at := range code.Digits() {
			for digit := byte('0'); digit <= '9'; digit++ {
				typed := []byte(code.Digits())
				typed[at] = digit
				_, err := isli.Parse(string(typed))
				require.Equal(t, string(typed) == code.Digits(), err == nil, "%s typed as %s", code, typed)
			}
		}
	}
}
