//go:build !race

package compat

import (
	"encoding/json"
	"path"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"gaugebench/cmd/gaugebench/internal/e2e/daemontest"
)

type schema struct {
	Ref                  string `json:"$ref"`
	Type, Const, Default any
	Enum                 []any
	Required             []string
	Properties           map[string]*schema
	Items                *schema
	AdditionalProperties *schema
	AllOf, AnyOf, OneOf  []*schema
}

type parameter struct {
	Name, In string
	Required bool
	Schema   *schema
}

type body struct {
	Ref     string `json:"$ref"`
	Headers map[string]any
	Content map[string]struct{ Schema *schema }
}

type operation struct {
	Parameters  []parameter
	RequestBody body
	Responses   map[string]body
}

func TestPromisedOpenAPI(t *testing.T) {
	_, text := daemontest.Start(t).Fetch("GET", "/api/v1/openapi.yaml", nil)
	var description struct {
		Paths      map[string]map[string]json.RawMessage
		Components struct {
			Schemas   map[string]*schema
			Responses map[string]body
		}
	}
	var loose any
	must(t, yaml.Unmarshal(text, &loose))
	text, err := json.Marshal(loose)
	must(t, err)
	must(t, json.Unmarshal(text, &description))

	var p Promises
	for name, s := range description.Components.Schemas {
		s.describe(&p, "schema "+name+" ")
	}
	for name, answer := range description.Components.Responses {
		answer.describe(&p, "response "+name)
	}
	for route, methods := range description.Paths {
		delete(methods, "parameters") // those in the path
		for method, text := range methods {
			var o operation
			must(t, json.Unmarshal(text, &o))
			o.describe(&p, strings.ToUpper(method)+" "+withoutNames(route), description.Components.Schemas)
		}
	}
	p.Keep(t, record("openapi"))
}

func (o operation) describe(p *Promises, route string, schemas map[string]*schema) {
	var required []string
	for _, given := range o.Parameters {
		if given.In == "path" {
			continue
		}
		given.Schema.describe(p, route+" "+given.In+" "+given.Name)
		if given.Required {
			required = append(required, given.Name)
		}
	}
	for _, content := range o.RequestBody.Content {
		if s := content.Schema; s != nil && s.Ref != "" {
			required = append(required, schemas[path.Base(s.Ref)].Required...)
		} else if s != nil {
			required = append(required, s.Required...)
		}
	}
	slices.Sort(required)
	p.Add(route, "needs", required) // in one line, since one more is a break
	o.RequestBody.describe(p, route+" body")
	for status, answer := range o.Responses {
		answer.describe(p, route+" "+status)
	}
}

func (b body) describe(p *Promises, at string) {
	if b.Ref != "" {
		p.Add(at, path.Base(b.Ref))
	}
	for header := range b.Headers {
		p.Add(at, "header", header)
	}
	for media, content := range b.Content {
		p.Add(at, media)
		content.Schema.describe(p, at+" ")
	}
}

func (s *schema) describe(p *Promises, at string) {
	if s == nil {
		return
	}
	add := func(words ...any) { p.Add(append([]any{strings.TrimSpace(at)}, words...)...) }
	if s.Ref != "" {
		add(path.Base(s.Ref))
	}
	if s.Type != nil {
		add(s.Type)
	}
	if s.Default != nil {
		add("default", s.Default)
	}
	for _, value := range append(s.Enum, s.Const) {
		if value != nil {
			add("=", value)
		}
	}
	for _, name := range s.Required {
		add("always has", name)
	}
	for name, property := range s.Properties {
		property.describe(p, at+"."+name)
	}
	s.Items.describe(p, at+"[]")
	s.AdditionalProperties.describe(p, at+".*")
	for _, part := range slices.Concat(s.AllOf, s.AnyOf, s.OneOf) {
		part.describe(p, at)
	}
}
