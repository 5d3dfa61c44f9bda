package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/grader/grader/assignments"
	"github.com/grader/grader/internal/gradebook"
	"github.com/grader/grader/internal/intake/lms"
	"github.com/grader/grader/internal/render/report"
)

var formats = []string{"csv", "json", string(lms.Canvas), string(lms.Moodle), string(lms.Blackboard), string(lms.Brightspace)}

func exportCommand() *cli.Command {
	return &cli.Command{
		Name: "export", Category: forGrading, ArgsUsage: "SPEC...", Usage: "write the grades as CSV, JSON or a platform's gradebook",
		Description: "With several specs, the CSV has a column for each assignment.\n\nExamples:\n  grader export hw1.toml -o grades.csv\n  grader export hw1.toml --into canvas-export.csv -o upload.csv",
		Flags: []cli.Flag{
			dbFlag(), outputFlag("write to `FILE`, not to standard output"),
			&cli.StringFlag{Name: "format", Usage: "`FORMAT` is one of " + strings.Join(formats, ", "), DefaultText: "csv"},
			fileFlag("into", "fill one column of a copy of your own `GRADEBOOK` export"),
			&cli.StringFlag{Name: "column", Usage: "the `NAME` of the gradebook's column", DefaultText: "the spec's title"},
			switchFlag("semicolon", "use semicolons and decimal commas"),
			fileFlag("feedback-zip", "also write each student's page into a `ZIP` of feedback files for Moodle"),
		},
		Action: action(1, many, export),
	}
}

func export(c *call, args []string) error {
	format := c.String("format")
	switch extension := strings.ToLower(filepath.Ext(c.String("output"))); {
	case extension == ".json" && format == "" && !c.IsSet("into"):
		format = "json"
	case extension == ".xlsx" || extension == ".ods":
		return errors.New("grader writes no workbooks; name the file .csv, which a spreadsheet opens too")
	}
	if format != "" && !slices.Contains(formats, format) {
		return fmt.Errorf("there is no format %q; the formats are %s", format, strings.Join(formats, ", "))
	}
	toPlatform := slices.Contains(formats[2:], format) || c.IsSet("into")
	switch {
	case c.IsSet("into") && (format == "csv" || format == "json"):
		return errors.New("--into fills a platform's gradebook, so it does not go with --format " + format)
	case len(args) > 1 && (toPlatform || c.IsSet("feedback-zip")):
		return errors.New("a platform's gradebook takes one assignment at a time")
	}
	var all []*assignments.Assignment
	for _, path := range args {
		a, err := c.loadSpec(path)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(all, func(b *assignments.Assignment) bool { return a.ID == b.ID }) {
			return fmt.Errorf("%s: another of the specs has the id %q too", path, a.ID)
		}
		all = append(all, a)
	}
	if err := c.openDB(args[0], false); err != nil {
		return err
	}
	e, dialect := &gradebook.Export{DB: c.db}, lms.Dialect{Semicolon: c.Bool("semicolon")}
	var data []byte
	var err error
	switch {
	case toPlatform:
		data, err = c.gradebook(e, all[0], lms.Platform(format), dialect)
	case format == "json":
		data, err = c.exportJSON(e, all)
	case len(all) > 1:
		data, err = e.Term(c.ctx, all, dialect)
	default:
		data, err = e.CSV(c.ctx, all[0], dialect)
	}
	if err == nil && c.IsSet("feedback-zip") {
		err = c.feedbackZip(all[0], c.String("feedback-zip"))
	}
	if err != nil {
		return err
	}
	defer c.warn(e.Warnings()...)
	return c.save(c.String("output"), data, private)
}

// exportJSON gives an object for one spec, and a list of them for several.
func (c *call) exportJSON(e *gradebook.Export, all []*assignments.Assignment) ([]byte, error) {
	list := make([]gradebook.AssignmentJSON, len(all))
	for i, a := range all {
		var err error
		if list[i], err = e.JSON(c.ctx, a); err != nil {
			return nil, err
		}
	}
	if len(list) == 1 {
		return encodeJSON(list[0])
	}
	return encodeJSON(list)
}

func (c *call) gradebook(e *gradebook.Export, a *assignments.Assignment, platform lms.Platform, dialect lms.Dialect) ([]byte, error) {
	grades, err := e.Gradebook(c.ctx, a)
	if err != nil {
		return nil, err
	}
	column := lms.Column{Title: a.Title, MaxHundredths: int64(gradebook.MaxPoints(a)), Choice: c.String("column")}
	if path := c.String("into"); path != "" {
		own, err := c.read(path)
		if err != nil {
			return nil, err
		}
		filled, warnings, err := lms.Fill(path, own, platform, column, grades)
		c.warn(warnings...)
		return filled, err
	}
	// These two import by an id that only their own archives carry.
	if (platform == lms.Canvas || platform == lms.Moodle) && e.Platform != platform {
		c.warn(fmt.Sprintf("The submissions did not come from %s, so their ids may be other students' there. --into matches by your own export.", platform))
	}
	var out bytes.Buffer
	warnings, err := lms.WriteGradebook(&out, platform, column, grades, dialect)
	c.warn(warnings...)
	return out.Bytes(), err
}

func (c *call) feedbackZip(a *assignments.Assignment, path string) error {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	err := gradebook.EachRow(c.ctx, c.db, a, func(row gradebook.Row) error {
		if row.Platform != string(lms.Moodle) {
			return errors.New("--feedback-zip needs Moodle's ids, so the submissions must come from Moodle's zip")
		}
		if !row.HandedIn {
			return nil
		}
		page, err := report.Student(a, row)
		if err != nil {
			return err
		}
		w, err := archive.Create(lms.MoodleFeedbackPath(lms.Person(row.Person), "feedback.html"))
		if err == nil {
			_, err = w.Write(page)
		}
		return err
	})
	if err := cmp.Or(err, archive.Close()); err != nil {
		return err
	}
	return c.save(path, out.Bytes(), private)
}
