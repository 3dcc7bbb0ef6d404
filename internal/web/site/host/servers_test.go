package host_test

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

// The settings are those of the manual, within the least that each server needs. They take the folder and the address.
var servers = map[string]struct {
	program, settings string
	args              []string
}{
	"apache": {"/usr/sbin/apache2", `
ServerName 127.0.0.1
Listen %[2]s
PidFile %[1]s/pid
ErrorLog %[1]s/log
User nobody
Group nogroup
LoadModule mpm_event_module /usr/lib/apache2/modules/mod_mpm_event.so
LoadModule authz_core_module /usr/lib/apache2/modules/mod_authz_core.so
LoadModule dir_module /usr/lib/apache2/modules/mod_dir.so
LoadModule mime_module /usr/lib/apache2/modules/mod_mime.so
LoadModule headers_module /usr/lib/apache2/modules/mod_headers.so
LoadModule rewrite_module /usr/lib/apache2/modules/mod_rewrite.so
TypesConfig /dev/null
AddType text/html .html
DocumentRoot %[1]s/www
<Directory %[1]s/www>
  AllowOverride FileInfo
</Directory>`, []string{"-DFOREGROUND", "-f"}},
	"nginx": {"/usr/sbin/nginx", `
daemon off;
pid %[1]s/pid;
error_log %[1]s/log;
events { }
http {
  include /etc/nginx/mime.types;
  access_log off;
  client_body_temp_path %[1]s/t; proxy_temp_path %[1]s/t; fastcgi_temp_path %[1]s/t; uwsgi_temp_path %[1]s/t; scgi_temp_path %[1]s/t;
  server {
    listen %[2]s;
    root %[1]s/www;
    include %[3]s/nginx-site.conf;
  }
}`, []string{"-e", "stderr", "-c"}},
}

const records = "id,title,creator,language\ntides,Marées & lune,\"Quill, Ada\",fr\n"

// serve builds a site for a server, starts that on loopback, and returns the plan with the site's address as its base.
func serve(t *testing.T, name, path string, compact bool) (plan sitetest.Plan, base string) {
	server := servers[name]
	program := testenv.Program(t, server.program)
	// The servers' workers run as another user, who cannot enter the test's own folder.
	dir, err := os.MkdirTemp("", "lodpress-host-")
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, os.RemoveAll(dir)) })
	require.NoError(t, os.Chmod(dir, 0o755))
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address, siteDir := listener.Addr().String(), filepath.Join(dir, "www", path)
	base = "http://" + address + path

	plan = sitetest.For(sitetest.Write(t, "in.csv", records), sitetest.Write(t, "in.ttl", `<карта/a%20b> <http://purl.org/dc/terms/title> "Map" .`))
	plan.Pipeline.Mapping.Base, plan.Pipeline.Input.Base, plan.Host, plan.Compact = base, base, name, compact
	_, err = plan.Try(t.Context(), siteDir)
	require.NoError(t, err)

	settings := filepath.Join(dir, "settings")
	require.NoError(t, os.WriteFile(settings, fmt.Appendf(nil, server.settings+"\n# %[3]s\n", dir, address, siteDir), 0o644))
	cmd := exec.Command(program, append(server.args, settings)...)
	cmd.Stderr = t.Output()
	require.NoError(t, listener.Close())
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		assert.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
		_ = cmd.Wait()
		if log, _ := os.ReadFile(filepath.Join(dir, "log")); t.Failed() {
			t.Logf("%s", log)
		}
	})
	require.Eventually(t, func() bool {
		connection, err := net.Dial("tcp", address)
		return err == nil && connection.Close() == nil
	}, 30*time.Second, 20*time.Millisecond)
	return plan, base
}

// answer is what came after any redirects. Its head has the status and the media type.
type answer struct{ head, path, body string }

// get demands CORS at each step.
func get(t *testing.T, address, accept string) answer {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil)
	require.NoError(t, err)
	request.Header.Set("Accept", accept)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	for step := response; step != nil; step = step.Request.Response {
		assert.Equal(t, []string{"*"}, step.Header.Values("Access-Control-Allow-Origin"), address)
		assert.Contains(t, step.Header.Get("Vary"), "Accept", address)
	}
	mediaType, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	return answer{response.Status + " " + mediaType, response.Request.URL.Path, string(body)}
}

// requireStatements demands that the script gets from the IRIs all that convert says.
func requireStatements(t *testing.T, plan sitetest.Plan, modules, parse string, iris ...string) {
	script := fmt.Sprintf("import sys, %s\ngraph = rdflib.Graph()\nfor iri in sys.argv[1:]: %s\nprint(graph.serialize(format='nt'))", modules, parse)
	cmd := testenv.Python(t, modules, script, iris...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "no_proxy=*"), t.Output()
	out, err := cmd.Output()
	require.NoError(t, err)
	plan.Inputs = plan.Inputs[:1]
	rdftest.RequireIsomorphic(t, plan.Convert(t), sitetest.Turtle(t, out))
}

func TestRealServers(t *testing.T) {
	const html, turtle, jsonLD = "text/html", "text/turtle", "application/ld+json"
	for name := range servers {
		for _, path := range []string{"/", "/open/données/"} {
			t.Run(name+" at "+path, func(t *testing.T) {
				plan, base := serve(t, name, path, false)
				record := base + "resource/tides"
				if path == "/" {
					requireStatements(t, plan, "rdflib", "graph.parse(iri)", record)
				}
				for accept, want := range map[string]string{
					"": html, "*/*": html, "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8": html,
					"text/html, text/turtle;q=0.9": html, "text/turtle;q=0": html, "text/turtle;q=0.0, */*": html, "application/json-seq": html,
					"TEXT/Turtle": turtle, "text/html;q=0.5, text/turtle": turtle, "application/rdf+xml, text/turtle;q=0.1": turtle,
					"text/turtle;q=0.5, application/ld+json": jsonLD, `application/ld+json;profile="x"`: jsonLD, "application/json": jsonLD,
				} {
					for _, address := range []string{record, record + "/", base, base + "карта/a%20b"} {
						got := get(t, address, accept)
						assert.Equal(t, "200 OK "+want, got.head, "%s for %s", address, accept)
						if want == html {
							assert.True(t, strings.HasSuffix(got.path, "/"), "the page's links are relative")
						}
					}
				}
				for file, want := range map[string]string{
					".well-known/void": turtle, "resource/tides/index.ttl": turtle, "index.jsonld": jsonLD, "data/dump.ttl.gz": "application/gzip", "browse/": html,
				} {
					assert.Equal(t, "200 OK "+want, get(t, base+file, turtle).head, file)
				}
				for _, missing := range []string{"resource/nothing", "resource/nothing/index.ttl", ".lodpress-site"} {
					got := get(t, base+missing, turtle)
					assert.Equal(t, "404 Not Found "+html, got.head, missing)
					assert.Contains(t, got.body, "Nothing is published", missing)
				}
			})
		}
		t.Run(name+" with a compact site", func(t *testing.T) {
			plan, base := serve(t, name, "/lod/", true)
			requireStatements(t, plan, "rdflib, pyRdfa, urllib.request", `graph += pyRdfa.pyRdfa(base=iri, media_type="text/html").graph_from_source(urllib.request.urlopen(iri))`, base+"resource/tides")
		})
	}
}
