//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func (s *suite) report() error {
	found, err := s.commonFindings()
	if err != nil {
		return err
	}
	fmt.Printf("%d records: Dublin Core XML %.0f MB, LOM %.0f MB, CSV %.0f MB, MLR Turtle %.0f MB. Both validators give the same %d findings.\n\n",
		*records, megabytesOf("dc.xml"), megabytesOf("lom.xml"), megabytesOf("rows.csv"), megabytesOf("mlr.ttl"), found)
	fmt.Println("| Program | Work | Wall time | CPU time | Peak memory |\n|---|---|--:|--:|--:|")
	for _, t := range s.all {
		fmt.Printf("| %s | %s | %.3f s | %.2f s | %.0f MB |\n", t.program, t.work, t.seconds(), t.median().CPU.Seconds(), t.megabytes())
	}
	fmt.Println("\n| Ratio | |\n|---|--:|")
	for _, ratio := range []struct {
		name  string
		value float64
	}{
		{"`convert` to xmllint, time", s.dc.seconds() / s.xmllint.seconds()},
		{"JSON-LD to Turtle output, time", s.jsonld.seconds() / s.dc.seconds()},
		{"LOM to Dublin Core, time per input byte", s.lom.seconds() / megabytesOf("lom.xml") / (s.dc.seconds() / megabytesOf("dc.xml"))},
		{"CSV to Dublin Core, time per record", s.csv.seconds() / s.dc.seconds()},
		{"Jena to `validate`, time", s.jena.seconds() / s.validate.seconds()},
		{"Jena to `validate`, memory", s.jena.megabytes() / s.validate.megabytes()},
		{"serdi to `convert --as-is`, time", s.serdi.seconds() / s.asIs.seconds()},
		{"Ten times the XML records, time", s.dcTenfold.growth()},
		{"Ten times the CSV rows, time", s.csvTenfold.growth()},
		{"Ten times the links, time", s.linksTenfold.growth()},
		{"Ten times the values in one record, time", s.wider.growth()},
	} {
		fmt.Printf("| %s | %.2f |\n", ratio.name, ratio.value)
	}
	if *chartPath == "" {
		return nil
	}
	return os.WriteFile(*chartPath, []byte(chart([]comparison{
		{"Dublin Core XML: lodpress maps, checks and writes it; xmllint only parses it", s.dc, s.xmllint},
		{"Checking the same records as Turtle against AP0002", s.validate, s.jena},
		{"Turtle to N-Triples", s.asIs, s.serdi},
	})), 0o644)
}

func megabytesOf(name string) float64 {
	info, err := os.Stat(in(name))
	if err != nil {
		return 0
	}
	return float64(info.Size()) / 1e6
}

// commonFindings counts the findings, which must be the same for both validators.
func (s *suite) commonFindings() (int, error) {
	ours, err := findings(s.validate.output)
	if err != nil {
		return 0, err
	}
	theirs, err := findings(s.jena.output)
	if err == nil && !slices.Equal(ours, theirs) {
		err = errors.New("lodpress and Jena give different findings")
	}
	return len(ours), err
}

// findings lists the focus node and constraint of each result in a validation report.
func findings(report []byte) ([]string, error) {
	var graph rdf.Graph
	if err := graph.AddAll(turtle.NewReader(bytes.NewReader(report), turtle.ReadOptions{})); err != nil {
		return nil, err
	}
	var list []string
	for _, result := range graph.Find(rdf.Term{}, ns.SH.Term("result"), rdf.Term{}) {
		finding := ""
		for _, property := range []string{"focusNode", "sourceConstraintComponent"} {
			for _, s := range graph.Find(result.Object, ns.SH.Term(property), rdf.Term{}) {
				finding += s.Object.String()
			}
		}
		list = append(list, finding)
	}
	slices.Sort(list)
	return list, nil
}
