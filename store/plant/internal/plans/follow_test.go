package plans

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
)

func edition(id string, number int, text string) string {
	return fmt.Sprintf(`{"id": %q, "edition": %d, "text": %q}`, id, number, text)
}

func TestPlansReachANode(t *testing.T) {
	onBothServers(t, func(p *plant) {
		node := p.node().start() // before there is a bucket
		node.edit("pin", "8 h7")
		hub := p.hub().start()
		saved := must(hub.Save(parts.Source{Text: text("pin", "30 f6")}))
		hub.edit("вал..1", "12 h6")
		largest := text("large", "5 h7") + "# "
		hub.writeFile("large.toml", largest+strings.Repeat(`"<`, plan.MaxFileSize)[:plan.MaxFileSize-len(largest)])
		node.gets("pin", "30 f6")
		node.gets("вал..1", "12 h6")
		node.gets("large", "5 h7")
		p.holds("plan.=D0=B2=D0=B0=D0=BB=2E=2E1", `"id":"вал..1"`)

		begun := must(node.Find("pin"))
		saved.Text = text("pin", "30 f7")
		saved = must(hub.Save(saved))
		node.gets("pin", "30 f7")
		if begun.Text != text("pin", "30 f6") || begun.Features[0].Limits.Designation != "30 f6" {
			p.Errorf("the plan that a run holds became %s", begun.Text)
		}
		check(hub.Delete(saved.File, saved.Version))
		node.gets("pin", "8 h7")
		if node.logged("WARN")+node.logged("session over")+hub.logged("WARN")+hub.logged("session over") > 0 {
			p.Error("something was amiss")
		}

		node.stop()
		node.Folder = parts.OpenWithPlant(node.Dir(), node.PlantDir())
		node.has("вал..1", "12 h6")
	})
}

func TestBadValuesChangeNothing(t *testing.T) {
	p := newPlant(t)
	p.put("plan.pin", edition("pin", 5, text("pin", "30 f6")))
	node := p.node().start()
	node.edit("own", "8 h7")
	node.gets("pin", "30 f6")
	for i, bad := range [][2]string{
		{"plan.pin", "not JSON"},
		{"plan.pin", text("pin", "30 f7")},
		{"plan.pin", edition("pin", 9, text("pin", "30 q7"))},
		{"plan.pin", edition("pin", 9, text("nut", "30 f7"))},
		{"plan.pin", edition("nut", 9, text("nut", "30 f7"))},
		{"plan.pin", edition("pin", 9, "")},
		{"plan.pin", edition("pin", 1<<60, text("pin", "30 f7"))},
		{"plan.pin", edition("pin", 4, text("pin", "30 f7"))},
		{"plan.pin", `{"id": "pin", "edition": 4, "withdrawn": true}`},
		{"plan." + escape("../../parts/own"), `{"id": "../../parts/own", "edition": 9, "withdrawn": true}`},
		{"plan." + escape("../out"), edition("../out", 9, text("../out", "30 f7"))},
		{"picture.a=2Epng", `{"sha256": "../x", "size": 1}`},
	} {
		p.put(bad[0], bad[1])
		await(t, "a warning of "+bad[1], func() bool { return node.logged("WARN") == i+1 })
	}
	check(must(p.js.KeyValue(t.Context(), bucketName)).Delete(t.Context(), "plan.pin"))
	p.put("plan.last", edition("last", 1, text("last", "1 h7")))
	node.gets("last", "1 h7")
	node.has("pin", "30 f6")
	root := filepath.Dir(node.Dir())
	var found []string
	check(fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".toml" {
			found = append(found, path)
		}
		return err
	}))
	if got := fmt.Sprint(found); got != "[data/plans/last.toml data/plans/pin.toml parts/own.toml]" {
		t.Errorf("on disk: %s", got)
	}
}

func TestAPlanThatCannotBeWrittenBlocksNoOtherAndComesLater(t *testing.T) {
	p := newPlant(t)
	node := p.node()
	obstacle := filepath.Join(node.PlantDir(), "pin.toml")
	check(os.MkdirAll(obstacle, 0o755))
	p.put("plan.pin", edition("pin", 1, text("pin", "30 f6")))
	p.put("plan.nut", edition("nut", 1, text("nut", "8 H7")))
	node.start().gets("nut", "8 H7")
	node.logs("not kept")
	check(os.Remove(obstacle))
	node.gets("pin", "30 f6")
}

// noise is a PNG of a little over 4 × side² bytes.
func noise(side int) []byte {
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	must(rand.NewChaCha8([32]byte{}).Read(picture.Pix))
	var file bytes.Buffer
	check((&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, picture))
	return file.Bytes()
}

func TestPicturesTravel(t *testing.T) {
	onBothServers(t, func(p *plant) {
		hub, other, node := p.hub().start(), p.hub().start(), p.node().start()
		arrives := func(name string, want []byte, at ...*machine) {
			for _, m := range at {
				await(p, name, func() bool { got, _, _ := m.Picture(name); return bytes.Equal(got, want) })
			}
		}
		large := noise(1440)
		name := must(hub.SavePicture(large))
		hub.writeFile("pin.toml", fmt.Sprintf("picture = %q\n", name)+text("pin", "30 f6"))
		hub.writeFile("nut.toml", "picture = \"гайка 1.png\"\n"+text("nut", "8 H7"))
		arrives(name, large, node, other)
		node.gets("nut", "8 H7") // without its picture
		for _, content := range [][]byte{noise(3), noise(4)} {
			hub.writeFile("гайка 1.png", string(content))
			arrives("гайка 1.png", content, node, other)
		}
		if !bytes.Equal(must(os.ReadFile(other.path("гайка 1.png.replaced"))), noise(3)) {
			p.Error("a hub lost the picture that it had")
		}
	})
}

func TestPlansGoOnWhenAClusterLosesTheWatchersServer(t *testing.T) {
	t.Parallel()
	var routes []string
	for range 3 {
		routes = append(routes, fmt.Sprintf("nats://127.0.0.1:%d", freePort()))
	}
	servers := map[string]*server.Server{}
	for i, route := range routes {
		name := fmt.Sprint("s", i)
		servers[name] = startServer(t, fmt.Sprintf(`server_name: %s, cluster {name: c, listen: %q, routes: ["%s"]}`, name, route[len("nats://"):], strings.Join(routes, `", "`)))
	}
	p := plantAt(t, servers["s0"].ClientURL())
	p.replicas = 3
	hub, node := p.hub().start(), p.node().start()
	hub.edit("pin", "30 f6")
	node.gets("pin", "30 f6")
	hub.stop()

	// The node must keep its connection, and so learn of the loss by itself.
	var doomed string
	await(t, "a watcher on another server", func() bool {
		node.stop()
		since := time.Now()
		node.start()
		await(t, "a watcher", func() bool {
			for info := range must(p.js.Stream(t.Context(), streamName)).ListConsumers(t.Context()).Info() {
				if info.Created.After(since) && info.NumWaiting > 0 {
					doomed = info.Cluster.Leader
					return true
				}
			}
			return false
		})
		return doomed != "s0"
	})
	servers[doomed].Shutdown()
	hub.start().edit("pin", "30 f7")
	node.gets("pin", "30 f7")
}

func FuzzDecode(f *testing.F) {
	f.Add("pin", edition("pin", 1, text("pin", "30 f6")))
	f.Add("../a", `{"id": "../a", "edition": 1, "withdrawn": true}`)
	f.Fuzz(func(t *testing.T, id, data string) {
		key := planKeys + escape(id)
		v, _, err := decode(key, []byte(data))
		if err != nil {
			return
		}
		if v.ID != id || !filepath.IsLocal(id) || filepath.Base(id) != id {
			t.Errorf("took %q under %q", v.ID, id)
		}
		if again, _, err := decode(key, encode(v)); err != nil || again.stamp() != v.stamp() {
			t.Errorf("%v came back as %v: %v", v, again, err)
		}
	})
}
