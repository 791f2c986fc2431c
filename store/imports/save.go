package imports

import (
	"errors"
	"reflect"

	"gaugebench/inspect/fault"
	"gaugebench/inspect/plan"
	"gaugebench/store/parts"
)

// Action is what an import does with a plan.
type Action string

// The actions.
const (
	Create  Action = "create"
	Keep    Action = "keep" // the folder has the same plan
	Replace Action = "replace"
)

// Change is what becomes of one plan.
type Change struct {
	Part   *plan.Part
	Action Action
	old    parts.Source
}

// Changes holds the file's plans against a folder, and changes nothing.
func (f *File) Changes(folder *parts.Folder, replace bool) (changes []Change, err error) {
	for _, part := range f.Plans {
		change, there := Change{Part: part, Action: Replace}, folder.Lookup(part.ID)
		switch {
		case fault.CodeOf(there.Err) == fault.NotFound:
			change.Action = Create
		case there.Part != nil && samePlan(*there.Part, *part):
			change.Action = Keep
		case there.File == "":
			return nil, there.Err
		case !replace:
			return nil, fault.New(fault.Conflict, "%s holds a different plan of part %s: add --replace to overwrite it", there.File, part.ID)
		default:
			if change.old, err = folder.Read(there.File); err != nil {
				return nil, err
			}
		}
		changes = append(changes, change)
	}
	return changes, nil
}

// samePlan looks past comments and layout.
func samePlan(a, b plan.Part) bool {
	a.Text, b.Text = "", ""
	return reflect.DeepEqual(a, b)
}

// Save makes the changes and then calls next. If anything fails, it takes them back.
func Save(folder *parts.Folder, changes []Change, next func() error) error {
	if len(changes) == 0 {
		return next()
	}
	change, rest := changes[0], changes[1:]
	if change.Action == Keep {
		return Save(folder, rest, next)
	}
	saved, err := folder.Save(parts.Source{File: change.old.File, Version: change.old.Version, Text: change.Part.Text})
	if err != nil {
		return err
	}
	if err = Save(folder, rest, next); err == nil {
		return nil
	}
	if change.Action == Create {
		return errors.Join(err, folder.Delete(saved.File, saved.Version))
	}
	saved.Text = change.old.Text
	_, unrestored := folder.Save(saved)
	return errors.Join(err, unrestored)
}
