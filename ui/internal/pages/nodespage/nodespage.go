// Package nodespage shows, at a hub, how each node stands and what was set aside.
package nodespage

import (
	"cmp"
	"embed"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"gaugebench/store/accounts"
	"gaugebench/store/plant"
	"gaugebench/ui/internal/pages/nodewatch"
	"gaugebench/ui/internal/pages/page"
	"gaugebench/ui/internal/web"
	"gaugebench/ui/lang"
)

const (
	nodesPerPage = 100
	mostAside    = 50
	mostGauges   = 3 // named in one row
)

//go:embed *.html
var templates embed.FS

var screen = page.New(page.Tab{Path: "/nodes", Place: 4, Label: func(l *lang.Language) string { return l.T("Nodes") }}, templates)

// Register serves the page at a hub.
func Register(site *web.Site, watch *nodewatch.Watch) {
	read := func(r *http.Request) (*view, error) {
		number, err := web.QueryCount(r, "page", 1)
		now, overview := time.Now(), site.Hub.Overview()
		v := &view{request: r, l: site.Language(r), now: now, Trouble: overview.Trouble, Backlog: overview.Backlog}
		v.Find = strings.TrimSpace(r.URL.Query().Get("find"))
		v.list(watch.Judge(overview, now), number)
		v.Retired = slices.DeleteFunc(overview.Retired, func(node string) bool { return !v.matches(node) })
		v.setAside(site.Hub.Aside())
		return v, err
	}
	site.Handle("GET /nodes", func(w http.ResponseWriter, r *http.Request) error {
		v, err := read(r)
		if err != nil {
			return err
		}
		return screen.Render(w, r, v.l, v)
	})
	site.Handle("GET /live/nodes", func(w http.ResponseWriter, r *http.Request) error {
		v, err := read(r)
		if err != nil {
			return err
		}
		return screen.Fragment(w, v.l, "live", v)
	})
	site.Handle("POST /nodes/{node}/retire", func(w http.ResponseWriter, r *http.Request) error {
		if err := site.Hub.Retire(r.PathValue("node")); err != nil {
			return err
		}
		http.Redirect(w, r, page.URL(r, "/nodes", url.Values{}), http.StatusSeeOther)
		return nil
	})
}

type view struct {
	request *http.Request
	l       *lang.Language
	now     time.Time

	Trouble     error
	Backlog     uint64
	Counts      []count // of all nodes, whatever is sought
	Find        string
	Rows        []row
	Page, Pages int64
	Retired     []string
	Aside       []plant.Aside
	MoreAside   int
}

type count struct {
	badge
	Nodes int
}

// badge is a condition as the style sheet and the reader know it.
type badge struct{ Word, Tone, Symbol string }

type row struct {
	nodewatch.Node
	Badge      badge
	Advice     string
	Faulty     []plant.Gauge
	MoreFaulty int
	Retire     string // where to post, if it is silent and the reader an engineer
}

func (v *view) list(nodes []nodewatch.Node, number int64) {
	counts := map[nodewatch.Condition]int{}
	for _, node := range nodes {
		counts[node.Condition]++
		if v.matches(node.Node) {
			v.Rows = append(v.Rows, v.row(node))
		}
	}
	for condition := range nodewatch.Unknown + 1 {
		if counts[condition] > 0 {
			v.Counts = append(v.Counts, count{v.badge(condition), counts[condition]})
		}
	}
	slices.SortFunc(v.Rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(b.Condition, a.Condition), min(len(b.Faulty), 1)-min(len(a.Faulty), 1), page.ByName(a.Standing.Node, b.Standing.Node))
	})
	pages := slices.Collect(slices.Chunk(v.Rows, nodesPerPage))
	if v.Pages = int64(len(pages)); v.Pages > 0 {
		v.Page = min(max(number, 1), v.Pages)
		v.Rows = pages[v.Page-1]
	}
}

func (v *view) matches(node string) bool {
	return strings.Contains(strings.ToLower(node), strings.ToLower(v.Find))
}

func (v *view) setAside(all []plant.Aside) {
	all = slices.DeleteFunc(all, func(a plant.Aside) bool { return !v.matches(a.Node) })
	v.MoreAside = max(len(all)-mostAside, 0)
	v.Aside = all[:len(all)-v.MoreAside]
}

func (v *view) row(node nodewatch.Node) row {
	r := row{Node: node, Badge: v.badge(node.Condition)}
	switch node.Condition {
	case nodewatch.Unknown:
		r.Standing.Trouble = nil // old news
		return r
	case nodewatch.Silent:
		r.Advice = v.l.T("See that the PC is on, runs gaugebench and can reach the broker. What it measures meanwhile waits in its journal.")
		if web.Who(v.request).Role >= accounts.Engineer {
			r.Retire = page.URL(v.request, "/nodes/"+node.Standing.Node+"/retire", url.Values{})
		}
		return r
	case nodewatch.Troubled:
		r.Advice = v.l.T("Mend the cause. The hub then goes on from the last event that it has.")
	case nodewatch.Behind:
		r.Advice = v.l.T("It catches up by itself. If the lag does not fall, read the logs of the node and the hub.")
	}
	for _, gauge := range node.Gauges {
		if gauge.State != "connected" {
			r.Faulty = append(r.Faulty, gauge)
		}
	}
	r.MoreFaulty = max(len(r.Faulty)-mostGauges, 0)
	r.Faulty = r.Faulty[:len(r.Faulty)-r.MoreFaulty]
	return r
}

func (v *view) badge(c nodewatch.Condition) badge {
	switch c {
	case nodewatch.Current:
		return badge{c.Word(v.l), "pass", "pass"}
	case nodewatch.Behind:
		return badge{c.Word(v.l), "warning", "incomplete"}
	case nodewatch.Unknown:
		return badge{c.Word(v.l), "incomplete", "doubt"}
	}
	return badge{c.Word(v.l), "danger", "warning"}
}

// Heard says when a node last reported. It stands still while reports come, so that the page does too.
func (v *view) Heard(at time.Time) string {
	switch age := v.now.Sub(at); {
	case at.IsZero():
		return v.l.T("Not since the hub started")
	case age < 3*time.Second:
		return v.l.T("Just now")
	default:
		return page.Ago(v.l, age)
	}
}

// Of returns the link to a page about one node.
func (v *view) Of(path, node string) string {
	return page.URL(v.request, path, url.Values{"node": {node}})
}

// Turn returns the link to the page so many on.
func (v *view) Turn(by int64) string {
	return page.URL(v.request, "/nodes", url.Values{"find": {v.Find}, "page": {strconv.FormatInt(v.Page+by, 10)}})
}

// Lang is the language that the address asks for, if it does.
func (v *view) Lang() string { return v.request.URL.Query().Get("lang") }
