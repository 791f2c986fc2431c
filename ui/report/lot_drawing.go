package report

import (
	"fmt"

	"gaugebench/inspect/plan"
	"gaugebench/ui/internal/render/picture"
)

// drawingPixels gives about 200 dots to the inch across a page.
const drawingPixels = 2000

// drawings prints each plan's picture with its balloons, but not the same one twice. The journal
// holds only a picture's name, so a picture that is gone or damaged is said to be, and stops nothing.
func (r *LotRecord) drawings(out layout) {
	l, shown := r.l, map[string]bool{}
	for _, judgedBy := range r.plans {
		name, balloons := judgedBy.part.Picture, balloonsOf(judgedBy.part)
		key := fmt.Sprint(name, balloons)
		if name == "" || shown[key] {
			continue
		}
		shown[key] = true
		out.Heading(l.T("Drawing") + ": " + judgedBy.name(l))
		if drawing := r.drawing(name, balloons); drawing != nil {
			out.Picture(drawing, l.T("The picture %s, as it is on file now. A balloon has its feature’s number in the table of values.", name))
		} else {
			out.Note(l.T("The picture %s is missing, or cannot be read.", name))
		}
	}
}

func (r *LotRecord) drawing(name string, balloons []picture.Balloon) *picture.Picture {
	if r.folder == nil {
		return nil
	}
	content, _, err := r.folder.Picture(name)
	if err != nil {
		return nil
	}
	drawing, err := picture.New(content, drawingPixels, balloons...)
	if err != nil {
		return nil
	}
	return drawing
}

func balloonsOf(part *plan.Part) (balloons []picture.Balloon) {
	for i, feature := range part.Features {
		if feature.Balloon != nil {
			balloons = append(balloons, picture.Balloon{Number: i + 1, At: *feature.Balloon})
		}
	}
	return balloons
}
