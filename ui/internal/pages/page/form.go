package page

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

// maxForm bounds a posted form with its files, which are held in memory.
const maxForm = 1 << 20

// Form is what was typed into an HTML form, and why it was refused. In a
// template, {{template "attributes" .Field "x"}} names a control and marks it
// if it is at fault, and {{template "refusal" .}} says why.
type Form struct {
	Values url.Values
	Err    error
	Wrong  string // the field at fault, if it is one
}

// ReadForm reads a posted form, plain or with files.
func ReadForm(w http.ResponseWriter, r *http.Request) (*Form, error) {
	r.Body = http.MaxBytesReader(w, r.Body, maxForm)
	err := r.ParseForm()
	if err == nil {
		err = r.ParseMultipartForm(maxForm)
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, fault.New(fault.TooLarge, "the form is larger than %d kB", maxForm>>10)
	}
	if err != nil && !errors.Is(err, http.ErrNotMultipart) {
		return nil, fault.Invalidf("the form cannot be read: %w", err)
	}
	return &Form{Values: r.PostForm}, nil
}

// Upload returns the file chosen in a field of a form that ReadForm has read. Its name is empty if none was.
func Upload(r *http.Request, field string) (name string, content []byte, err error) {
	file, header, err := r.FormFile(field)
	if err != nil {
		return "", nil, nil
	}
	defer file.Close()
	content, err = io.ReadAll(file)
	return header.Filename, content, err
}

// Get returns a field without the spaces around it.
func (f *Form) Get(field string) string { return strings.TrimSpace(f.Values.Get(field)) }

// Fail notes the first fault. An error with a method Field() string names its own field.
func (f *Form) Fail(field string, err error) {
	if err == nil || f.Err != nil {
		return
	}
	f.Err, f.Wrong = err, field
	var placed interface{ Field() string }
	if errors.As(err, &placed) {
		f.Wrong = placed.Field()
	}
}

// Parse reads a field, and notes its fault in the form.
func Parse[T any](f *Form, field string, parse func(string) (T, error)) T {
	value, err := parse(f.Get(field))
	f.Fail(field, err)
	return value
}

// Field is one control of a Form.
type Field struct {
	Name, Value string
	Wrong       bool
}

// Field returns a control as it was typed.
func (f *Form) Field(name string) Field { return Field{name, f.Values.Get(name), f.Wrong == name} }

// formTemplates join the layout's.
const formTemplates = `
{{- define "attributes"}}name="{{.Name}}"{{if .Wrong}} aria-invalid="true" aria-describedby="form-refusal" autofocus{{end}}{{end}}
{{- define "entry"}}{{template "attributes" .}} value="{{.Value}}"{{end}}
{{- define "refusal"}}{{with .Err}}<p id="form-refusal" class="field-error" role="alert">{{err .}}</p>{{end}}{{end}}`

// RenderRefused is Render under the status of the fault that refused a form.
func (p *Page) RenderRefused(w http.ResponseWriter, r *http.Request, l *lang.Language, view any, refusal error) error {
	return p.Render(WithStatus(w, web.StatusOf(refusal)), r, l, view)
}

// WithStatus holds a status back until the page, which is written at once, is known to render.
func WithStatus(w http.ResponseWriter, status int) http.ResponseWriter { return withStatus{w, status} }

type withStatus struct {
	http.ResponseWriter
	status int
}

func (w withStatus) Write(body []byte) (int, error) {
	w.WriteHeader(w.status)
	return w.ResponseWriter.Write(body)
}
