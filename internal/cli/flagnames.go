package cli

import (
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/memo"
)

// flagNames has what a library says to a Go caller, and what the command says
// in its place. A phrase stands before any shorter one that it starts with.
var flagNames = []string{
	"Options.AllowEmpty", "--allow-empty",
	"Options.AllowRemoval", "--allow-removal",
	"Options.Base", "--base",
	"Options.Columns", "--column",
	"Options.Compact", "--compact",
	"Options.Contacts", "--publish-contacts",
	"Options.Contexts", "--context",
	"Options.DateOrder", "--date-order",
	"Options.Delimiter", "--delimiter",
	"Options.Description", "--description",
	"Options.Encoding", "--encoding",
	"Options.Examples", "--examples",
	"Options.Files", "--files",
	"Options.From", "--from",
	"Options.Full", "--full",
	"Options.Graph", "--graph",
	"Options.Host", "--host",
	"Options.Into", "--into",
	"Options.Jobs", "--jobs",
	"Options.KeepGoing", "--keep-going",
	"Options.Lang", "--lang",
	"Options.LenientShapes", "--lenient-shapes",
	"Options.License", "--license",
	"Options.OmitPersonal", "--omit-personal",
	"Options.Matches", "--matches",
	"Options.Omit", "--omit",
	"Options.Prefix", "--prefix",
	"Options.Registry", "--registry",
	"Options.SKOS", "--skos",
	"Options.Separator", "--separator",
	"Options.Sheet", "--sheet",
	"Options.SiteLang", "--site-lang",
	"Options.Templates", "--templates",
	"Options.Timeout", "--timeout",
	"Options.Until", "--until",
	"Options.User", "--user",
	"Options.Verbose", "--verbose",

	"give language a default value", "pass --default language=…",
	"give publisher a default value", "pass --default publisher=…",
	"give rights a default value", "pass --default rights=…",
	"give type a default value", "pass --default type=…",

	"(negative for all), or write an HTML report", "(0 for all), or -o report.html",
	"build the site in a new or empty folder", "give -o a new or empty folder",
	"convert the file to UTF-8", "name the file's encoding with --encoding",
	"fetch INPUT' into '", "fetch INPUT --cmdi-profiles ",
	"passing RDF through keeps", "--as-is keeps",
	"the built-in templates give", "--write-templates gives",
	"the JSON report lists", "the JSON report (--report json) lists",
	"the SchemaOrg layer publishes", "--vocab mlr,dcterms,schema publishes",
	"the MLR5 layer publishes", "mlr5 in --vocab publishes",
	"with settings such as", "with flags such as",
	"write to another folder", "give -o another folder",
}

var (
	flagReplacer = strings.NewReplacer(flagNames...)
	quotedOrNot  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[^"]+`) })
)

// WithFlags words a library's message for the command line. What stands in
// double quotes is the user's text, and stays as it is.
func WithFlags(message string) string { return worded.Get(message) }

var worded = memo.Table[string]{Parse: withFlags}

func withFlags(message string) string {
	if worded := flagReplacer.Replace(message); worded == message || !strings.Contains(message, `"`) {
		return worded
	}
	return quotedOrNot().ReplaceAllStringFunc(message, func(part string) string {
		if part[0] == '"' {
			return part
		}
		return flagReplacer.Replace(part)
	})
}
