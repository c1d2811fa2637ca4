package vec

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	isa "github.com/mmcloughlin/avo/x86"
)

// The packages' own tests hold each kernel against its twin. These cover what those cannot see.

func assemble(target Target, body func()) string {
	return Kernel{Name: "test", Signature: "func(p *byte)", Body: body}.assemble(target, new(data))
}

func TestALevelRefusesInstructionsThatItDoesNotCheck(t *testing.T) {
	defer func() {
		if message, _ := recover().(string); !strings.Contains(message, "needs AVX512") {
			t.Errorf("got the panic %q", message)
		}
	}()
	assemble(AVX2, func() {
		v := Load(Arg("p").At(0)).parts[0]
		x86{}.store(Arg("p").At(0), x86{}.to(v.another().whole(), isa.VPABSQ, v.whole()).result())
	})
}

func TestLogicMergesIntoATernaryInstruction(t *testing.T) {
	text := assemble(AVX512, func() {
		p := Arg("p")
		Load(p.At(0)).Or(Load(p.At(32))).AndNot(Load(p.At(64))).Store(p.At(0))
	})
	if strings.Count(text, "\tVP") != 1 || !strings.Contains(text, "VPTERNLOGQ") {
		t.Errorf("want one ternary instruction:\n%s", text)
	}
}

func TestValuesSpillOnlyWhenRegistersRunOut(t *testing.T) {
	for count, wantSpill := range map[int]bool{16: false, 17: true} {
		text := assemble(AVX2, func() {
			var values []Vec
			for i := range count {
				values = append(values, Load(Arg("p").At(32*i)))
			}
			for i, v := range values {
				v.Store(Arg("p").At(32*i + 1))
			}
		})
		if strings.Contains(text, "(SP)") != wantSpill {
			t.Errorf("%d live vectors:\n%s", count, text)
		}
	}
}

// generatedForARM returns all of the repository's arm64 assembly.
func generatedForARM(t *testing.T) string {
	t.Helper()
	var all bytes.Buffer
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, "_arm64.s") {
			return err
		}
		text, err := os.ReadFile(path)
		all.Write(text)
		return err
	})
	if err != nil || all.Len() == 0 {
		t.Fatalf("read %d bytes of assembly, with error %v", all.Len(), err)
	}
	return all.String()
}

func TestARMKernelsLeaveReservedRegistersAlone(t *testing.T) {
	if found := regexp.MustCompile(`.*\b(R1[678]|R2[89]|R30|g)\b.*`).FindString(generatedForARM(t)); found != "" {
		t.Error(found)
	}
}

func TestEncodedInstructionsDisassembleToTheirComments(t *testing.T) {
	const disassembler = "llvm-mc-19"
	if _, err := exec.LookPath(disassembler); err != nil && os.Getenv("CI") == "" {
		t.Skip(disassembler, "is not installed")
	}
	everyOperation := assemble(NEON, func() {
		p := Arg("p")
		for op, in := range neonLanewise {
			for _, lane := range []Lane{Int8, Int16, Int32} {
				if Shape(32, lane); in.encoding != 0 {
					Load(p.At(0)).with(op, Load(p.At(32))).Store(p.At(0))
				}
			}
		}
	})
	var code []string
	words := regexp.MustCompile(`WORD \$0x(\w{8}) // (.*)`).FindAllStringSubmatch(everyOperation+generatedForARM(t), -1)
	for _, word := range words {
		for i := 6; i >= 0; i -= 2 {
			code = append(code, "0x"+word[1][i:i+2])
		}
	}
	// With no features named, it knows only the base set.
	command := exec.Command(disassembler, "--disassemble", "-triple=aarch64")
	command.Stdin = strings.NewReader(strings.Join(code, " "))
	output, err := command.Output()
	lines := regexp.MustCompile(`(?m)^\t([a-z]\w+)\t(.*)`).FindAllStringSubmatch(string(output), -1)
	if err != nil || len(lines) != len(words) {
		t.Fatalf("%d instructions for %d words, with error %v", len(lines), len(words), err)
	}
	for i, line := range lines {
		if got := line[1] + " " + line[2]; got != words[i][2] {
			t.Errorf("%s is %s, not %s", words[i][1], strconv.Quote(got), strconv.Quote(words[i][2]))
		}
	}
}
