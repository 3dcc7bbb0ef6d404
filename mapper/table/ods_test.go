package table_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// savedAsODS returns an Excel workbook as LibreOffice saves it.
func savedAsODS(t *testing.T, workbook string) string {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a.xlsx"), []byte(workbook), 0o644))
	office := exec.Command(testenv.Program(t, "soffice"), "-env:UserInstallation=file://"+dir+"/profile", "--headless", "--convert-to", "ods", "a.xlsx")
	office.Dir = dir
	said, err := office.CombinedOutput()
	require.NoError(t, err, "%s", said)
	content, err := os.ReadFile(filepath.Join(dir, "a.ods"))
	require.NoError(t, err, "%s", said)
	return string(content)
}

func rawODS(t testing.TB, rows string, more ...string) string {
	return inputtest.Zip(t, append(more, "mimetype", "application/vnd.oasis.opendocument.spreadsheet", "content.xml",
		`<o:document-content><o:body><o:spreadsheet><t:table t:name="S"><t:table-header-rows><t:table-row>`+
			`<t:table-cell><x:p>title</x:p></t:table-cell><t:table-cell><x:p>subject</x:p></t:table-cell></t:table-row></t:table-header-rows>`+
			rows+`</t:table></o:spreadsheet></o:body></o:document-content>`)...)
}

const odsRows = `<t:table-row t:number-rows-repeated="3"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
	<t:table-row><t:table-cell><o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s x:c="2"/><x:span>b &amp;</x:span> <x:a>c_x0041_</x:a></x:p><x:p>d<x:line-break/>e</x:p></t:table-cell></t:table-row>
	<t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="2"><x:p>same</x:p></t:table-cell></t:table-row>
	<t:table-row><t:table-cell><x:p>f</x:p></t:table-cell><t:table-cell t:formula="of:=1/0" o:value-type="string" c:value-type="error"><x:p>#DIV/0!</x:p></t:table-cell></t:table-row>
	<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>`

func TestODSCells(t *testing.T) {
	got := read(rawODS(t, odsRows))
	assert.Equal(t, []string{"title=a  b & c_x0041_\nd\ne", "title=same subject=same", "title=same subject=same", "title=f"}, got.lines())
	assert.Equal(t, "t:5", got.records[0].Position.String())
	assert.Equal(t, 7, got.records[2].Values[0].Line)
	assert.Contains(t, got.notices["error-cell"], "B8")
}

func TestODSFaults(t *testing.T) {
	for rows, want := range map[string]string{
		`<t:table-row t:number-rows-repeated="9999999"><t:table-cell><x:p>a</x:p></t:table-cell></t:table-row>`:  "t:2: .*repeated cell count",
		`<t:table-row><t:table-cell t:number-columns-repeated="20000"><x:p>a</x:p></t:table-cell></t:table-row>`: "t:2: .*column count",
		`<t:table-row><t:table-cell><x:p>cut`: "t: .*damaged",
	} {
		assert.Regexp(t, want, read(rawODS(t, rows)).onlyError(t))
	}
	assert.Contains(t, read(rawODS(t, "", "META-INF/manifest.xml", "<m:encryption-data/>")).onlyError(t), "password")
}

func FuzzODS(f *testing.F) {
	f.Add(odsRows)
	f.Add(`<t:table-row><t:table-cell o:value-type="date" o:date-value="2019-02-28"><x:p>Feb 19</x:p></t:table-cell><t:table-cell o:value-type="float" o:value="7"><x:p>007</x:p></t:table-cell></t:table-row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		for _, line := range read(rawODS(t, rows)).lines() {
			require.Equal(t, strings.ToValidUTF8(line, ""), line)
		}
	})
}
