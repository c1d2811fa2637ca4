package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dnacmp/dnacmp/internal/seqtest"
)

const formatsSeed = 7

// samplePair is a pair, and its row of the TSV by column name.
type samplePair struct {
	target, query, qualities string
	row                      map[string]string
}

// sampleRun is one set of flags on seeded pairs, whose index is in their names.
type sampleRun struct {
	*testing.T
	pairs            []samplePair
	targets, queries string
	flags            []string
}

// TestFormatsAgree checks the TSV against the sequences, and every other format against both.
func TestFormatsAgree(t *testing.T) {
	settings := []string{"--mode local", "--mode overlap", "--metric indel", "--match iupac"}
	for _, mode := range []string{"global", "infix", "prefix", "suffix"} {
		settings = append(settings, "--mode "+mode, "--metric affine --mode "+mode)
	}
	for _, setting := range settings {
		t.Run(fmt.Sprintf("%s seed %d", setting, formatsSeed), func(t *testing.T) {
			t.Parallel()
			run := newSampleRun(t, strings.Fields(setting+" --strand both"))
			run.readTSV()
			run.checkJSONL()
			run.checkPAF()
			run.checkSAM()
			run.checkFASTA()
			run.checkEdits()
			run.checkPretty()
			run.checkWithSamtools()
		})
	}
}

func newSampleRun(t *testing.T, flags []string) *sampleRun {
	folder, source := t.TempDir(), seqtest.New(formatsSeed)
	run := &sampleRun{T: t, flags: flags, targets: filepath.Join(folder, "t.fa"), queries: filepath.Join(folder, "q.fq")}
	var targets, queries []byte
	for i := range 24 {
		const letters = "ACGTACGTACGTACGTNR"
		flank := func() []byte { return source.Random(source.IntN(2)*source.IntN(25), seqtest.DNA) }
		core := source.Random(30+source.IntN(120), letters)
		pair := samplePair{
			target: string(slices.Concat(flank(), core, flank())),
			query:  string(slices.Concat(flank(), source.Mutate(core, 0.1, letters), flank())),
		}
		if i%2 == 1 {
			pair.query = reverseComplemented(pair.query)
		}
		pair.qualities = string(source.Random(len(pair.query), "!+5?@I~"))
		run.pairs = append(run.pairs, pair)
		targets = fmt.Appendf(targets, ">t%d\n%s\n", i, pair.target)
		queries = fmt.Appendf(queries, "@q%d\n%s\n+\n%s\n", i, pair.query, pair.qualities)
	}
	run.check(os.WriteFile(run.targets, targets, 0o666))
	run.check(os.WriteFile(run.queries, queries, 0o666))
	return run
}

func reversed(text string) string {
	letters := []byte(text)
	slices.Reverse(letters)
	return string(letters)
}

func reverseComplemented(seq string) string {
	return strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A", "R", "Y", "Y", "R").Replace(reversed(seq))
}

func (r *sampleRun) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *sampleRun) equal(what, got, want string) {
	r.Helper()
	if got != want {
		r.Fatalf("%s:\n got %s\nwant %s", what, got, want)
	}
}

func (r *sampleRun) output(flags ...string) string {
	r.Helper()
	text, err := exec.CommandContext(r.Context(), "dnacmp", slices.Concat([]string{"align", "--paired", r.targets, r.queries}, r.flags, flags)...).Output()
	r.check(err)
	return string(text)
}

// lines returns one line for each pair.
func (r *sampleRun) lines(format string) []string {
	r.Helper()
	lines := strings.Split(strings.TrimSuffix(r.output("--no-header", "--format", format), "\n"), "\n")
	r.equal("lines of "+format, strconv.Itoa(len(lines)), strconv.Itoa(len(r.pairs)))
	return lines
}

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func (p *samplePair) reverse() bool { return p.row["strand"] == "-" }

// parts returns what the CIGAR covers.
func (p *samplePair) parts() (target, query string) {
	target = p.target[number(p.row["target_start"]):number(p.row["target_end"])]
	query = p.query[number(p.row["query_start"]):number(p.row["query_end"])]
	if p.reverse() {
		query = reverseComplemented(query)
	}
	return target, query
}

var cigarRun = regexp.MustCompile(`(\d+)(\D)`)

// columns returns the CIGAR with one operation for each column, and the gapped sequences.
func (p *samplePair) columns() (ops, target, query string) {
	for _, run := range cigarRun.FindAllStringSubmatch(p.row["cigar"], -1) {
		ops += strings.Repeat(run[2], number(run[1]))
	}
	target, query = p.parts()
	for i, op := range ops {
		switch op {
		case 'I':
			target = target[:i] + "-" + target[i:]
		case 'D':
			query = query[:i] + "-" + query[i:]
		}
	}
	return ops, target, query
}

// scoreTag returns the AS tag with its tab, in the modes that have a score.
func (p *samplePair) scoreTag() string {
	if score, ok := p.row["score"]; ok {
		return "\tAS:i:" + score
	}
	return ""
}

func (r *sampleRun) readTSV() {
	header, _, _ := strings.Cut(r.output(), "\n")
	scored := slices.Contains(r.flags, "local") || slices.Contains(r.flags, "overlap")
	r.equal("score is the last column", fmt.Sprint(strings.HasSuffix(header, "\tcigar\tscore")), fmt.Sprint(scored))
	reverse := 0
	for i, line := range r.lines("tsv") {
		pair, cells := &r.pairs[i], strings.Split(line, "\t")
		pair.row = map[string]string{}
		for column, name := range strings.Split(header, "\t") {
			pair.row[name] = cells[column]
		}
		ops, target, query := pair.columns()
		r.equal("gapped lengths", fmt.Sprint(len(target), len(query)), fmt.Sprint(len(ops), len(ops)))
		for k, op := range ops {
			if same := target[k] == query[k]; op == 'X' && same || op == '=' && !same && !slices.Contains(r.flags, "iupac") {
				r.Fatalf("column %d is wrong in %s", k, line)
			}
		}
		if pair.reverse() {
			reverse++
		}
	}
	if reverse == 0 || reverse == len(r.pairs) {
		r.Fatal("only one strand occurs")
	}
}

func (r *sampleRun) checkJSONL() {
	for i, line := range r.lines("jsonl") {
		var got map[string]json.RawMessage
		r.check(json.Unmarshal([]byte(line), &got))
		r.equal("number of fields", strconv.Itoa(len(got)), strconv.Itoa(len(r.pairs[i].row)))
		for name, want := range r.pairs[i].row {
			if slices.Contains([]string{"query", "target", "strand", "cigar"}, name) {
				want = strconv.Quote(want)
			}
			r.equal("JSON "+name, string(got[name]), want)
		}
	}
}

func (r *sampleRun) checkPAF() {
	for i, line := range r.lines("paf") {
		p := &r.pairs[i]
		ops, target, query := p.columns()
		matches := strings.Count(ops, "=")
		line, cs, _ := strings.Cut(line, "\ttp:A:P\tcs:Z:")
		r.equal("cs", expandCS(cs), csColumns(ops, target, query))
		r.equal("PAF", line, fmt.Sprintf("q%d\t%d\t%s\t%s\t%s\tt%d\t%d\t%s\t%s\t%d\t%d\t60\tNM:i:%d%s\tcg:Z:%s",
			i, len(p.query), p.row["query_start"], p.row["query_end"], p.row["strand"],
			i, len(p.target), p.row["target_start"], p.row["target_end"], matches, len(ops), len(ops)-matches, p.scoreTag(), p.row["cigar"]))
	}
}

var csStep = regexp.MustCompile(`:\d+|[*+-][acgtn]+`)

// expandCS writes a cs tag with a step for each column, as csColumns does.
func expandCS(cs string) string {
	return csStep.ReplaceAllStringFunc(cs, func(step string) string {
		switch step[0] {
		case ':':
			return strings.Repeat("=", number(step[1:]))
		case '*':
			return step
		default:
			return step[:1] + strings.Join(strings.Split(step[1:], ""), step[:1])
		}
	})
}

func csColumns(ops, target, query string) (steps string) {
	for k, op := range ops {
		steps += map[rune]string{'=': "=", 'X': "*" + target[k:k+1] + query[k:k+1], 'I': "+" + query[k:k+1], 'D': "-" + target[k:k+1]}[op]
	}
	return strings.NewReplacer("r", "n", "y", "n").Replace(strings.ToLower(steps))
}

func (r *sampleRun) checkSAM() {
	clip := func(length int) string { return strings.TrimPrefix(fmt.Sprint(length, "S"), "0S") }
	for i, line := range r.lines("sam") {
		p := &r.pairs[i]
		flag, seq, qualities := 0, p.query, p.qualities
		before, after := number(p.row["query_start"]), len(seq)-number(p.row["query_end"])
		if p.reverse() {
			flag, seq, qualities, before, after = 16, reverseComplemented(seq), reversed(qualities), after, before
		}
		_, target, query := p.columns()
		differences := 0
		for k := range target {
			if target[k] != query[k] || target[k] == 'N' {
				differences++
			}
		}
		line, _, _ = strings.Cut(line, "\tMD:Z:") // samtools checks that
		r.equal("SAM", line, fmt.Sprintf("q%d\t%d\tt%d\t%d\t60\t%s\t*\t0\t0\t%s\t%s\tNM:i:%d%s", i, flag, i,
			number(p.row["target_start"])+1, clip(before)+p.row["cigar"]+clip(after), seq, qualities, differences, p.scoreTag()))
	}
}

func (r *sampleRun) checkFASTA() {
	records := strings.Split(r.output("--format", "fasta"), ">")[1:]
	for i := range r.pairs {
		_, target, query := r.pairs[i].columns()
		for side, want := range []string{target, query} {
			header, lines, _ := strings.Cut(records[2*i+side], "\n")
			r.equal("FASTA name", strings.Fields(header)[0], fmt.Sprintf("%c%d", "tq"[side], i))
			r.equal("FASTA", strings.ReplaceAll(lines, "\n", ""), want)
		}
	}
}

// checkEdits applies the edits, last first, to the target.
func (r *sampleRun) checkEdits() {
	rows := strings.Split(r.output("--format", "edits"), "\n")
	for i := range r.pairs {
		p := &r.pairs[i]
		edited, from := p.target[:number(p.row["target_end"])], number(p.row["target_start"])
		for _, row := range slices.Backward(rows) {
			if !strings.HasPrefix(row, fmt.Sprintf("q%d\t", i)) {
				continue
			}
			cells := strings.Split(row, "\t")
			at, inQuery := number(cells[4])-1, number(cells[5])-1
			old, added := strings.Trim(cells[7], "-"), strings.Trim(cells[8], "-")
			r.equal("target bases of "+row, old, edited[at:at+len(old)])
			edited = edited[:at] + added + edited[at+len(old):]
			if p.reverse() {
				added = reverseComplemented(added)
			}
			r.equal("query bases of "+row, added, p.query[inQuery:inQuery+len(added)])
		}
		// Different letters that match under IUPAC are no edit.
		if _, query := p.parts(); !slices.Contains(r.flags, "iupac") {
			r.equal("edited target", edited[from:], query)
		}
	}
}

var prettyLine = regexp.MustCompile(`(?m)^(target|query) +(\d+) (\S+) (\d+)$`)

// checkPretty checks that each line holds the letters between its two positions.
func (r *sampleRun) checkPretty() {
	for i, text := range strings.Split(r.output("--format", "pretty"), "target      t")[1:] {
		p, shown := &r.pairs[i], map[string]string{}
		for _, line := range prettyLine.FindAllStringSubmatch(text, -1) {
			shown[line[1]] += line[3]
			first, letters, last := number(line[2]), strings.ReplaceAll(line[3], "-", ""), number(line[4])
			switch {
			case letters == "":
			case line[1] == "target":
				r.equal(line[0], letters, p.target[first-1:last])
			case p.reverse():
				r.equal(line[0], letters, reverseComplemented(p.query[last-1:first]))
			default:
				r.equal(line[0], letters, p.query[first-1:last])
			}
		}
		_, target, query := p.columns()
		r.equal("pretty", shown["target"]+" "+shown["query"], target+" "+query)
	}
}

// checkWithSamtools has calmd recount NM and MD. It complains of each that it changes.
func (r *sampleRun) checkWithSamtools() {
	if _, err := exec.LookPath("samtools"); err != nil && os.Getenv("CI") == "" {
		r.Log("samtools is not installed")
		return
	}
	command := exec.CommandContext(r.Context(), "samtools", "calmd", "-", r.targets)
	var complaints strings.Builder
	command.Stdin, command.Stderr = strings.NewReader(r.output("--format", "sam")), &complaints
	recounted, err := command.Output()
	r.check(err)
	r.equal("samtools says", complaints.String(), "")
	r.equal("lines that samtools checked", strconv.Itoa(strings.Count(string(recounted), "\tMD:Z:")), strconv.Itoa(len(r.pairs)))
}

// A query's targets span several batches here, whose memory is reused before its lines are written.
func TestSAMChoosesThePrimaryAcrossBatches(t *testing.T) {
	const targets, best = 1500, 700
	run := &sampleRun{T: t, targets: filepath.Join(t.TempDir(), "t.fa")}
	var text []byte
	want := ""
	for i := range targets {
		flag, quality, extra := 256, 0, 2+i%7
		if i == best {
			flag, quality, extra = 0, 60, 1
		}
		text = fmt.Appendf(text, ">t%d\nACGT%s\n", i, strings.Repeat("C", extra))
		want += fmt.Sprintf("q\t%d\tt%d\t1\t%d\t4=%dD\t*\t0\t0\tACGT\t*\tNM:i:%[4]d\tMD:Z:4^%s0\n", flag, i, quality, extra, strings.Repeat("C", extra))
	}
	run.check(os.WriteFile(run.targets, text, 0o666))
	command := exec.CommandContext(t.Context(), "dnacmp", "align", "-t", "1", "--format", "sam", "--no-header", run.targets, "-")
	command.Stdin = strings.NewReader(">q\nACGT\n>q\nACGT\n")
	got, err := command.Output()
	run.check(err)
	if string(got) != want+want {
		t.Errorf("got %.300s", got)
	}
}
