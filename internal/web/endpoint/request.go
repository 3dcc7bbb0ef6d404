package endpoint

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/rdf"
)

const (
	formMediaType  = "application/x-www-form-urlencoded"
	queryMediaType = "application/sparql-query"

	defaultGraphParameter = "default-graph-uri"
	namedGraphParameter   = "named-graph-uri"
)

var errUpdate = &refusal{http.StatusBadRequest, "updates are not supported: this data is read-only"}

// request is what a client asks for.
type request struct {
	text            string
	from, fromNamed []rdf.Term
	accept          string
	// format names a format in place of accept, since a link cannot set a header.
	format   string
	download bool
	// surroundings may be nil.
	surroundings func() site.Surroundings
}

// read returns as much of the request as it could read, also with an error.
func (h *handler) read(w http.ResponseWriter, r *http.Request) (*request, error) {
	asked := &request{accept: strings.Join(r.Header.Values("Accept"), ","), surroundings: h.Surroundings}
	parameters, err := h.parameters(w, r)
	if err != nil {
		return asked, err
	}
	asked.format, asked.download = parameters.Get("format"), parameters.Has("download")
	switch text := parameters.Get("query"); {
	case parameters.Has("update"):
		return asked, errUpdate
	case len(parameters["query"]) > 1:
		return asked, &refusal{http.StatusBadRequest, "there is more than one query"}
	case int64(len(text)) > h.MaxQuerySize:
		return asked, h.queryTooLarge(r)
	default:
		asked.text = text
	}
	if asked.from, err = graphNames(parameters, defaultGraphParameter); err == nil {
		asked.fromNamed, err = graphNames(parameters, namedGraphParameter)
	}
	return asked, err
}

// parameters returns those of the URL and the body. A query that is the whole
// body becomes the parameter "query".
func (h *handler) parameters(w http.ResponseWriter, r *http.Request) (url.Values, error) {
	// Percent-encoding can triple a query, and there are other parameters.
	room := 3*h.MaxQuerySize + 4<<10
	if int64(len(r.URL.RawQuery)) > room {
		return nil, h.queryTooLarge(r)
	}
	if r.Method != http.MethodPost {
		return decode(r.URL.RawQuery)
	}
	mediaType, err := bodyType(r)
	if err != nil {
		return nil, err
	}
	// Not every ResponseWriter has deadlines.
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(transferTime))
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, room))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, h.queryTooLarge(r)
	} else if err != nil {
		return nil, &refusal{http.StatusBadRequest, "the request cannot be read: " + err.Error()}
	}
	// A deadline that passed later would cancel the request's context.
	_ = control.SetReadDeadline(time.Time{})
	if mediaType == formMediaType {
		return decode(r.URL.RawQuery + "&" + string(body))
	}
	return decode(r.URL.RawQuery + "&query=" + url.QueryEscape(string(body)))
}

func bodyType(r *http.Request) (string, error) {
	mediaType, options, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	switch charset := strings.ToLower(options["charset"]); {
	case mediaType == "application/sparql-update":
		return "", errUpdate
	case mediaType != formMediaType && mediaType != queryMediaType:
		return "", &refusal{http.StatusUnsupportedMediaType, "the Content-Type must be " + queryMediaType + " or " + formMediaType}
	case mediaType == queryMediaType && charset != "" && charset != "utf-8" && charset != "us-ascii":
		return "", &refusal{http.StatusUnsupportedMediaType, "the query must be in UTF-8"}
	}
	return mediaType, nil
}

func decode(encoded string) (url.Values, error) {
	// Go refuses a bare semicolon, which is common in queries typed into an address bar.
	parameters, err := url.ParseQuery(strings.ReplaceAll(encoded, ";", "%3B"))
	if err != nil {
		return nil, &refusal{http.StatusBadRequest, "the parameters cannot be read: " + err.Error()}
	}
	return parameters, nil
}

func (h *handler) queryTooLarge(r *http.Request) error {
	status := http.StatusRequestURITooLong
	if r.Method == http.MethodPost {
		status = http.StatusRequestEntityTooLarge
	}
	return &refusal{status, "the query is larger than " + byteCount(h.MaxQuerySize)}
}

func graphNames(parameters url.Values, parameter string) ([]rdf.Term, error) {
	var names []rdf.Term
	for _, value := range parameters[parameter] {
		if value == "" { // as forms send for a field that is left empty
			continue
		}
		name, err := rdf.NewIRI(value)
		if err != nil {
			return nil, &refusal{http.StatusBadRequest, parameter + ": " + err.Error()}
		}
		names = append(names, name)
	}
	return names, nil
}
