package api

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"gaugebench/inspect/event"
	"gaugebench/inspect/plan"
	"gaugebench/store/plant"
	"gaugebench/ui/internal/web"
)

type description struct {
	Paths      map[string]map[string]any
	Components map[string]map[string]schema
}

type schema struct {
	Ref        string   `yaml:"$ref"`
	AllOf      []schema `yaml:"allOf"`
	OneOf      []schema `yaml:"oneOf"`
	Const      string
	Enum       []string
	Properties map[string]schema
}

func readDescription(t *testing.T) (d description) {
	t.Helper()
	if err := yaml.Unmarshal(openAPI, &d); err != nil {
		t.Fatal(err)
	}
	return d
}

// properties returns a schema's own with those that it refers to.
func (d description) properties(s schema) map[string]schema {
	if name, ok := strings.CutPrefix(s.Ref, "#/components/schemas/"); ok {
		s = d.Components["schemas"][name]
	}
	all := map[string]schema{}
	for _, part := range s.AllOf {
		maps.Copy(all, d.properties(part))
	}
	maps.Copy(all, s.Properties)
	return all
}

func holdTogether(t *testing.T, what string, described, real []string) {
	t.Helper()
	for _, name := range real {
		if !slices.Contains(described, name) {
			t.Errorf("openapi.yaml lacks the %s %s", what, name)
		}
	}
	for _, name := range described {
		if !slices.Contains(real, name) {
			t.Errorf("openapi.yaml has the %s %s, which does not exist", what, name)
		}
	}
}

func TestOpenAPIHasEveryRouteAndNoOther(t *testing.T) {
	var described []string
	for path, item := range readDescription(t).Paths {
		for method := range item {
			if method != "parameters" {
				described = append(described, strings.ToUpper(method)+" /api/v1"+path)
			}
		}
	}
	pc, hub := web.NewSite(web.Services{}), web.NewSite(web.Services{Hub: &plant.Hub{}})
	Register(pc)
	Register(hub)
	routes := slices.DeleteFunc(append(pc.Routes(), hub.Routes()...), func(route string) bool { return !strings.Contains(route, " /api/v1/") })
	holdTogether(t, "route", described, routes)
}

func TestOpenAPIReferencesLeadSomewhere(t *testing.T) {
	d := readDescription(t)
	for _, ref := range regexp.MustCompile(`#/components/(\w+)/(\w+)`).FindAllStringSubmatch(string(openAPI), -1) {
		if _, ok := d.Components[ref[1]][ref[2]]; !ok {
			t.Errorf("there is no %s", ref[0])
		}
	}
}

func TestOpenAPIHasEveryFeatureType(t *testing.T) {
	var types []string
	for _, kind := range plan.Types() {
		types = append(types, string(kind))
	}
	holdTogether(t, "feature type", readDescription(t).Components["schemas"]["Feature"].Properties["type"].Enum, types)
}

func TestOpenAPIHasTheFieldsOfEachEvent(t *testing.T) {
	d := readDescription(t)
	for _, choice := range d.Components["schemas"]["Event"].OneOf {
		properties := d.properties(choice)
		kind := properties["type"].Const
		blank, err := event.Decode(fmt.Appendf(nil, `{"type": %q}`, kind))
		if err != nil {
			t.Fatal(err)
		}
		var fields []string
		for _, field := range reflect.VisibleFields(reflect.TypeOf(blank).Elem()) {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
				fields = append(fields, name)
			}
		}
		holdTogether(t, kind+" event's field", slices.Collect(maps.Keys(properties)), fields)
	}
}
