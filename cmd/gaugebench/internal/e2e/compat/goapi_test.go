//go:build !race

package compat

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
)

const module = "gaugebench"

func TestPromisedGoAPI(t *testing.T) {
	packages, err := publicPackages()
	must(t, err)
	goAPI(packages).Keep(t, record("go"))
}

// publicPackages reads the compiler's export data, which is in the build cache already.
var publicPackages = sync.OnceValues(func() (packages []*types.Package, err error) {
	list := exec.Command("go", "list", "-export", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{"\t"}}{{.Export}}{{"\t"}}{{.Dir}}{{end}}`, module+"/...")
	list.Stderr = os.Stderr
	listing, err := list.Output()
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(listing)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 3 || isInternal(fields[0]) {
			continue
		}
		os.ReadDir(fields[2]) // so that an edit there outdates this test's cached result
		open := func(string) (io.ReadCloser, error) { return os.Open(fields[1]) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(fields[0])
		if err != nil {
			return nil, err
		}
		packages = append(packages, pkg)
	}
	return packages, nil
})

func isInternal(path string) bool { return strings.Contains(path+"/", "/internal/") }

// api describes packages in the manner of Go's own api/go1.txt.
type api struct {
	Promises
	names  map[string]string // of the types that no outside program can import, by their full names
	hidden []*types.Named    // those still to be described
}

func goAPI(packages []*types.Package) Promises {
	a := api{names: map[string]string{}}
	var exported []types.Object
	for _, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				exported = append(exported, object)
			}
		}
	}
	// A hidden type goes by its alias, so that it may be moved or renamed.
	exported = slices.DeleteFunc(exported, func(object types.Object) bool {
		_, isType := object.(*types.TypeName)
		named, isNamed := types.Unalias(object.Type()).(*types.Named)
		return isType && isNamed && a.hide(named, nameOf(object))
	})
	for _, object := range exported {
		a.describe(object)
	}
	for i := 0; i < len(a.hidden); i++ {
		a.describeType(a.names[nameOf(a.hidden[i].Obj())], a.hidden[i])
	}
	return a.Promises
}

func nameOf(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return strings.TrimPrefix(object.Pkg().Path(), module+"/") + "." + object.Name()
}

// hide reports whether a type is a hidden one met for the first time, and then gives it a name.
func (a *api) hide(t *types.Named, name string) bool {
	object := t.Obj()
	ours := object.Pkg() != nil && strings.HasPrefix(object.Pkg().Path(), module+"/")
	if !ours || object.Exported() && !isInternal(object.Pkg().Path()) || a.names[nameOf(object)] != "" {
		return false
	}
	a.names[nameOf(object)], a.hidden = name, append(a.hidden, t.Origin())
	return true
}

func (a *api) describe(object types.Object) {
	switch name := nameOf(object); object := object.(type) {
	case *types.Const:
		a.Add(name, "const", a.spell(object.Type()), "=", object.Val().ExactString())
	case *types.Var:
		a.Add(name, "var", a.spell(object.Type()))
	case *types.Func:
		a.Add(name, a.spell(object.Type()))
	case *types.TypeName:
		if object.IsAlias() {
			a.Add(name, "type =", a.spell(object.Type()))
		} else {
			a.describeType(name, object.Type().(*types.Named))
		}
	}
}

func (a *api) describeType(name string, t *types.Named) {
	kind := "type" + a.typeParameters(t.TypeParams())
	switch under := t.Underlying().(type) {
	case *types.Struct:
		a.Add(name, kind, "struct")
		if types.Comparable(t) {
			a.Add(name, "comparable")
		}
		a.describeFields(name, under)
	case *types.Interface:
		// A new method breaks whoever implements it, unless an unexported one keeps them out.
		if !slices.ContainsFunc(slices.Collect(under.Methods()), func(m *types.Func) bool { return !m.Exported() }) {
			a.Add(name, kind, a.spell(under))
			return
		}
		a.Add(name, kind, "sealed interface")
	default:
		a.Add(name, kind, a.spell(under))
	}
	for receiver, of := range map[string]types.Type{"method": t, "pointer method": types.NewPointer(t)} {
		for selection := range types.NewMethodSet(of).Methods() {
			if method := selection.Obj(); method.Exported() && (of == t || types.NewMethodSet(t).Lookup(nil, method.Name()) == nil) {
				a.Add(name+"."+method.Name(), receiver+strings.TrimPrefix(a.spell(method.Type()), "func"))
			}
		}
	}
}

func (a *api) describeFields(owner string, s *types.Struct) {
	for i := range s.NumFields() {
		field, inner := s.Field(i), s.Field(i).Type()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if field.Exported() {
			a.Add(owner+"."+field.Name(), map[bool]string{false: "field", true: "embedded"}[field.Embedded()], a.spell(field.Type()), s.Tag(i))
		} else if promoted, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() {
			a.describeFields(owner, promoted)
		}
	}
}

// spell is types.TypeString without the names of parameters.
func (a *api) spell(t types.Type) string {
	var parts []string
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name := nameOf(t.Obj())
		a.hide(t, name)
		if a.names[name] != "" {
			name = a.names[name]
		}
		for argument := range t.TypeArgs().Types() {
			parts = append(parts, a.spell(argument))
		}
		return name + enclose("[", parts, "]")
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte is uint8
	case *types.TypeParam:
		return fmt.Sprint("$", t.Index())
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", a.spell(t.Key()), a.spell(t.Elem()))
	case *types.Chan:
		return map[types.ChanDir]string{types.SendRecv: "chan ", types.SendOnly: "chan<- ", types.RecvOnly: "<-chan "}[t.Dir()] + a.spell(t.Elem())
	case *types.Signature:
		parts = a.spellAll(t.Params())
		if t.Variadic() {
			parts[len(parts)-1] = strings.Replace(parts[len(parts)-1], "[]", "...", 1)
		}
		return "func" + a.typeParameters(t.TypeParams()) + "(" + strings.Join(parts, ", ") + ")" + enclose(" (", a.spellAll(t.Results()), ")")
	case *types.Struct:
		for i := range t.NumFields() {
			parts = append(parts, strings.TrimSpace(t.Field(i).Name()+" "+a.spell(t.Field(i).Type())+" "+t.Tag(i)))
		}
		return "struct{" + strings.Join(parts, "; ") + "}"
	case *types.Interface:
		if !t.IsMethodSet() {
			return t.String()
		}
		for method := range t.Methods() {
			parts = append(parts, method.Name()+strings.TrimPrefix(a.spell(method.Type()), "func"))
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	default:
		return t.String()
	}
}

func (a *api) spellAll(tuple *types.Tuple) (spelt []string) {
	for v := range tuple.Variables() {
		spelt = append(spelt, a.spell(v.Type()))
	}
	return spelt
}

func (a *api) typeParameters(list *types.TypeParamList) string {
	var constraints []string
	for parameter := range list.TypeParams() {
		constraints = append(constraints, a.spell(parameter.Constraint()))
	}
	return enclose("[", constraints, "]")
}

func enclose(left string, items []string, right string) string {
	if len(items) == 0 {
		return ""
	}
	return left + strings.Join(items, ", ") + right
}

func TestWhatBreaksAGoProgram(t *testing.T) {
	const source = `package p
const Limit = 10
type Sink interface{ Take(v int) }
type Sealed interface{ seal() }
type Alias = hidden
type hidden struct{ Depth int }
type base struct{ Seq int }
type Job struct{ base; Lot string "json:\"lot\"" }
func (j Job) Done() bool { return true }
func Open[T any](name string, each func(n int), more ...T) (r *result) { return }
type result struct{ Code int }
`
	promises := func(source string) Promises {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "p.go", source, 0)
		must(t, err)
		pkg, err := new(types.Config).Check(module+"/p", files, []*ast.File{file}, nil)
		must(t, err)
		return goAPI([]*types.Package{pkg})
	}
	for _, c := range []struct {
		from, to string
		breaks   bool
	}{
		{"= 10", "= 11", true},
		{"Open", "Start", true},
		{"...T", "[]T", true},
		{"n int", "n int64", true},
		{"Take(v int)", "Take(v int); Close()", true},
		{"Depth", "Height", true},
		{"Seq", "seq", true},
		{"Code int", "Code string", true},
		{`lot\"`, `batch\"`, true},
		{"j Job", "j *Job", true},
		{"base;", "base; Notes []string;", true},
		{"base;", "base; Note string;", false},
		{"seal()", "seal(); More()", false},
		{"hidden", "moved", false},
		{"name string, each func(n int)", "path string, visit func(int)", false},
		{"(j Job) Done() bool", "(job Job) Done() (done bool)", false},
	} {
		if gone := promises(source).without(promises(strings.ReplaceAll(source, c.from, c.to))); len(gone) > 0 != c.breaks {
			t.Errorf("%+v: gone are %q", c, gone)
		}
	}
}
