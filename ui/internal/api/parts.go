package api

import (
	"errors"
	"net/http"
	"strings"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/form"
	"gaugebench/inspect/limits"
	"gaugebench/inspect/plan"
	"gaugebench/inspect/sampling"
	"gaugebench/inspect/size"
	"gaugebench/store/parts"
	"gaugebench/ui/internal/web"
)

type partJSON struct {
	ID        string          `json:"id"`
	Name      string          `json:"name,omitempty"`
	Revision  string          `json:"revision,omitempty"`
	File      string          `json:"file"`
	Unit      size.Unit       `json:"unit"`
	Form      form.Convention `json:"form"`
	Features  []featureJSON   `json:"features"`
	Picture   string          `json:"picture,omitempty"`
	Query     int             `json:"query,omitempty"`
	AQL       string          `json:"aql,omitempty"`
	Level     string          `json:"level,omitempty"`
	Sampling  sampling.Scheme `json:"sampling,omitempty"`
	Sample    int             `json:"sample,omitempty"`
	Text      string          `json:"text,omitempty"`
	Plant     bool            `json:"plant,omitempty"`
	Overrides []string        `json:"overrides,omitempty"`
}

type featureJSON struct {
	ID         string                        `json:"id"`
	Name       string                        `json:"name,omitempty"`
	Type       plan.Type                     `json:"type"`
	Limits     any                           `json:"limits"` // limits.Limits or openLimitsJSON
	OtherUnit  string                        `json:"other_unit,omitempty"`
	Kind       limits.Kind                   `json:"kind,omitempty"`
	Sections   int                           `json:"sections"`
	Directions int                           `json:"directions"`
	FormLimits map[form.Deviation]size.Value `json:"form_limits,omitempty"`
	Gauge      string                        `json:"gauge,omitempty"`
	Master     *size.Value                   `json:"master,omitempty"`
	Sense      int                           `json:"sense,omitempty"`
	Guard      size.Value                    `json:"guard,omitzero"`
	Groups     int                           `json:"groups,omitempty"`
	Formula    string                        `json:"formula,omitempty"`
	Points     int                           `json:"points,omitempty"`
	Lobes      int                           `json:"lobes,omitempty"`
	Vee        size.Value                    `json:"vee,omitzero"`
	K          string                        `json:"k,omitempty"`
	Balloon    *[2]float64                   `json:"balloon,omitempty"`

	Every       int    `json:"every,omitempty"`
	Instruction string `json:"instruction,omitempty"`
}

// openLimitsJSON leaves out an open side, and all that would follow from it.
type openLimitsJSON struct {
	Designation string    `json:"designation"`
	Min         string    `json:"min,omitempty"`
	Max         string    `json:"max,omitempty"`
	Unit        size.Unit `json:"unit"`
}

type brokenJSON struct {
	File    string `json:"file"`
	Message string `json:"message"`
}

func (a api) parts(w http.ResponseWriter, r *http.Request) error {
	parts, broken := []partJSON{}, []brokenJSON{}
	for _, entry := range a.Parts.List() {
		if entry.Err != nil {
			broken = append(broken, brokenJSON{entry.File, a.Language(r).Error(entry.Err)})
		} else {
			parts = append(parts, describePart(entry))
		}
	}
	return web.WriteJSON(w, map[string]any{"parts": parts, "broken": broken})
}

func (a api) part(w http.ResponseWriter, r *http.Request) error {
	entry := a.Parts.Lookup(r.PathValue("id"))
	if entry.File == "" {
		return entry.Err
	}
	source, err := a.Parts.Read(entry.File)
	if err != nil {
		return err
	}
	return writePart(w, source, entry.Overrides)
}

// writePart gives the version even of a broken file, so that it can be replaced or deleted.
func writePart(w http.ResponseWriter, source parts.Source, overrides []string) error {
	w.Header().Set("ETag", `"`+source.Version+`"`)
	part, err := plan.Parse(source.File, []byte(source.Text))
	if err != nil {
		return err
	}
	described := describePart(parts.Entry{File: source.File, Part: part, Overrides: overrides})
	described.Text = part.Text
	return web.WriteJSON(w, described)
}

func (a api) putPart(w http.ResponseWriter, r *http.Request) error {
	var asked struct{ Text string }
	if err := web.ReadJSON(w, r, &asked); err != nil {
		return err
	}
	id := r.PathValue("id")
	part, err := plan.Parse("text", []byte(asked.Text))
	if err != nil {
		return err
	}
	if part.ID != id {
		return fault.Invalidf("the text has the id %q, but the path has %.80q", part.ID, id)
	}
	source, err := a.Parts.Save(parts.Source{File: a.Parts.Lookup(id).File, Text: asked.Text, Version: ifMatch(r)})
	if err != nil {
		return a.refuseStale(w, r, err)
	}
	return writePart(w, source, nil)
}

func (a api) deletePart(w http.ResponseWriter, r *http.Request) error {
	entry := a.Parts.Lookup(r.PathValue("id"))
	if entry.File == "" {
		return entry.Err
	}
	if err := a.Parts.Delete(entry.File, ifMatch(r)); err != nil {
		return a.refuseStale(w, r, err)
	}
	return web.WriteJSON(w, map[string]string{"file": entry.File})
}

// ifMatch takes a weak tag too, since a proxy that compresses makes ours so.
func ifMatch(r *http.Request) string {
	return strings.Trim(strings.TrimPrefix(r.Header.Get("If-Match"), "W/"), `"`)
}

// refuseStale gives a wrong or missing version the status that HTTP has for it.
func (a api) refuseStale(w http.ResponseWriter, r *http.Request, err error) error {
	switch {
	case !errors.Is(err, parts.ErrChanged):
		return err
	case ifMatch(r) == "":
		a.Refuse(withStatus{w, http.StatusPreconditionRequired}, r, fault.New(fault.Conflict, "the part exists: send its ETag in If-Match"))
	default:
		a.Refuse(withStatus{w, http.StatusPreconditionFailed}, r, err)
	}
	return nil
}

type withStatus struct {
	http.ResponseWriter
	status int
}

func (w withStatus) WriteHeader(int) { w.ResponseWriter.WriteHeader(w.status) }

func describePart(entry parts.Entry) partJSON {
	part := entry.Part
	described := partJSON{
		ID: part.ID, Name: part.Name, Revision: part.Revision, File: entry.File, Unit: part.Unit, Form: part.Form, Picture: part.Picture,
		Query: part.Query, Plant: parts.FromPlant(entry.File), Overrides: entry.Overrides,
		AQL: part.Sampling.AQL, Level: part.Sampling.Level, Sampling: part.Sampling.Scheme, Sample: part.Sampling.Fixed,
	}
	for _, f := range part.Features {
		feature := featureJSON{
			ID: f.ID, Name: f.Name, Type: f.Type, Limits: f.Limits, OtherUnit: f.OtherUnit, Kind: f.Limits.Kind,
			Sections: f.Sections, Directions: f.Directions, FormLimits: f.FormLimits, Gauge: f.Gauge, Groups: f.Groups, Formula: f.Formula,
			Master: f.Master, Guard: f.Guard, Points: f.Points, Lobes: f.Lobes, Vee: f.Vee, Balloon: f.Balloon,
			Every: f.Every, Instruction: f.Instruction,
		}
		if f.NoMin || f.NoMax {
			least, most := f.Bounds()
			feature.Limits = openLimitsJSON{f.Limits.Designation, least, most, f.Limits.Nominal.Unit()}
		}
		if f.Master != nil {
			feature.Sense = f.Sense
		}
		if f.K != 0 {
			feature.K = form.Factor(f.K)
		}
		described.Features = append(described.Features, feature)
	}
	return described
}
