package main

import (
	"bytes"
	"math"
	"slices"
)

// workload is one row of a table.
type workload struct {
	name, about string
	job         job
	recipe      recipe
	peers       []engine // nil: edlib, WFA2 and BiWFA
}

// workloads names the peers where a library lacks the job, or is too far behind to be worth its time.
func workloads() []workload {
	onlyEdlib, affine := []engine{edlib}, []engine{biwfaAffine, wfaAffine}
	parasail := []engine{parasailStriped, parasailScan}
	read1k, read10k, local := reads(10_000, 1000, 0.10), reads(500, 10_000, 0.11), reads(10, 10_000, 0.11)
	return []workload{
		{"short", "align 200,000 pairs of 150 bp, 2%", alignPairs, reads(200_000, 150, 0.02), nil},
		{"read1k", "align 10,000 pairs of 1 kbp, 10%", alignPairs, read1k, nil},
		{"read10k", "align 500 pairs of 10 kbp, 11%", alignPairs, read10k, nil},
		{"mito", "align the human and orangutan mitochondria", alignPairs, genomes(mitoHuman, mitoOrang), nil},
		{"viral", "align 500 pairs of 30 kbp with runs of N (seeded stand-in for SARS-CoV-2)", alignPairs, viralPairs(500), nil},
		{"bursts", "align 500 kbp, 8% with bursts of errors (seeded stand-in for a nanopore read)", alignPairs, burstyRead(500_000), nil},
		{"mega1", "align 1 Mbp, 1%", alignPairs, longPair(1_000_000, 0.01), nil},
		{"mega10", "align 1 Mbp, 10%", alignPairs, longPair(1_000_000, 0.10), onlyEdlib},
		{"atrich", "align 1 Mbp with 80% A and T, 10%", alignPairs, atRich(1_000_000, 0.10), onlyEdlib},
		{"aureus", "align two real *S. aureus* genomes of 2.8 Mbp", alignPairs, genomes(aureusUSA300, aureusCOL), onlyEdlib},
		{"m16s", "matrix of 500 real 16S genes", allAgainst, sample(genes16S, 500), onlyEdlib},
		{"mviral", "matrix of 100 of the viral stand-ins", allAgainst, viralSet(100), []engine{biwfa, wfa}},
		{"barcodes", "matrix of 5,000 random 24-mers", allAgainst, barcodes(5000, 24), onlyEdlib},
		{"primers", "search 100 23-mers in *E. coli*, k = 3", searchWithin, patterns(100, 23, 0.05), onlyEdlib},
		{"infix", "place five 10 kbp reads in *E. coli*, 10%", alignInfix, patterns(5, 10_000, 0.10), onlyEdlib},
		{"affine1k", "read1k with affine gaps", alignAffine, read1k, affine},
		{"affine10k", "read10k with affine gaps", alignAffine, read10k, affine},
		{"affineviral", "viral with affine gaps", alignAffine, viralPairs(500), affine},
		{"localscore", "local scores of 10 pairs of 10 kbp, 11%", scoreLocal, local, parasail},
		{"local", "local alignments of the same pairs", alignLocal, local, parasail},
	}
}

// jobs have no peer: the libraries lack them, or would take many minutes.
func jobs() []workload {
	hamming, umis := job{ours: "matrix --metric hamming -k 8 --format pairs TARGETS"}, job{ours: "matrix -k 2 --format pairs TARGETS"}
	const overlap = "matrix --mode overlap --match iupac "
	return []workload{
		{"affinegap", "affine, 1 Mbp at 0.1% with one gap of 50 kbp", alignAffine, longGap(1_000_000, 0.001), nil},
		{"affinenear", "affine, 4.6 Mbp at 0.01%", alignAffine, longPair(4_600_000, 0.0001), nil},
		{"localcontig", "local, 200 kbp at 1%", alignLocal, longPair(200_000, 0.01), nil},
		{"circles", "distance of *E. coli* MG1655 and DH1, over all rotations and both strands", job{ours: "dist --circular --strand both TARGETS QUERIES"}, genomes(eColi, eColiDH1), nil},
		{"hamming", "pairs within 8 mismatches among 5,000 24-mers", hamming, barcodes(5000, 24), nil},
		{"umis", "pairs within 2 edits among 60,000 16-mers", umis, barcodes(60_000, 16), nil},
		{"umis × 10", "the same among 600,000", umis, barcodes(600_000, 16), nil},
		{"primers × 10", "search 1,000 23-mers in *E. coli*, k = 3", searchWithin, patterns(1000, 23, 0.05), nil},
		{"snps", "SNP matrix of 2,000 aligned viral stand-ins", job{ours: "matrix --metric snp --format lower TARGETS"}, alignedSet(2000), nil},
		{"identities", "pairs at 88% identity or more among 300 16S genes", job{ours: overlap + "--min-identity 0.88 --format pairs TARGETS"}, sample(genes16S, 300), nil},
		{"clusters", "5,181 16S genes around centroids at 97%", job{ours: overlap + "--min-identity 0.97 --format clusters --linkage centroid TARGETS"}, sample(genes16S, 5181), nil},
		{"tree", "neighbour-joining tree of 5,000 24-mers", job{ours: "matrix --format newick TARGETS"}, barcodes(5000, 24), nil},
	}
}

func workloadNames() (names []string) {
	for _, w := range workloads() {
		names = append(names, w.name)
	}
	return names
}

// reads are pieces of E. coli, each beside a copy with rate edits a base.
func reads(count, length int, rate float64) recipe {
	return recipe{[]debianFile{eColi}, func(m maker) (targets, queries [][]byte) {
		return repeat(m.scaled(count), func() (target, query []byte) {
			target = m.piece(length)
			return target, m.mutate(target, rate)
		})
	}}
}

func longPair(length int, rate float64) recipe {
	return recipe{[]debianFile{eColi}, func(m maker) (targets, queries [][]byte) {
		return reads(1, m.scaled(length), rate).make(m)
	}}
}

func atRich(length int, rate float64) recipe {
	return recipe{nil, func(m maker) (targets, queries [][]byte) {
		target := m.Random(m.scaled(length), "AAAATTTTCG")
		return [][]byte{target}, [][]byte{m.mutate(target, rate)}
	}}
}

// longGap lacks a twentieth of the target in the query.
func longGap(length int, rate float64) recipe {
	return recipe{[]debianFile{eColi}, func(m maker) (targets, queries [][]byte) {
		target := m.piece(m.scaled(length))
		n := len(target)
		return [][]byte{target}, [][]byte{m.mutate(slices.Concat(target[:n*8/20], target[n*9/20:]), rate)}
	}}
}

// burstyRead has 6% of edits, but 30% over about a tenth of its length.
func burstyRead(length int) recipe {
	return recipe{[]debianFile{eColi}, func(m maker) (targets, queries [][]byte) {
		target := m.piece(m.scaled(length))
		var query []byte
		for stretch := range slices.Chunk(target, 10_000) {
			calm := max(0, len(stretch)-m.IntN(2000))
			query = append(append(query, m.mutate(stretch[:calm], 0.06)...), m.mutate(stretch[calm:], 0.30)...)
		}
		return [][]byte{target}, [][]byte{query}
	}}
}

func genomes(target, query debianFile) recipe {
	return recipe{[]debianFile{target, query}, func(m maker) (targets, queries [][]byte) {
		a, b := m.loaded[0][0], m.loaded[1][0]
		return [][]byte{a[:m.scaled(len(a))]}, [][]byte{b[:m.scaled(len(b))]}
	}}
}

// patterns are changed pieces of E. coli, to be found in it.
func patterns(count, length int, rate float64) recipe {
	return recipe{[]debianFile{eColi}, func(m maker) (targets, queries [][]byte) {
		genome := m.loaded[0][0]
		m.loaded = [][][]byte{{genome[:max(m.scaled(len(genome)), 2*length)]}}
		for range count {
			queries = append(queries, m.mutate(m.piece(length), rate))
		}
		return m.loaded[0], queries
	}}
}

// side shrinks the side of a matrix, so that its pairs shrink by the scale.
func (m maker) side(count int) int { return max(2, int(float64(count)*math.Sqrt(m.scale))) }

func sample(file debianFile, count int) recipe {
	return recipe{[]debianFile{file}, func(m maker) (targets, _ [][]byte) {
		for _, i := range m.Perm(len(m.loaded[0]))[:m.side(count)] {
			targets = append(targets, m.loaded[0][i])
		}
		return targets, nil
	}}
}

func barcodes(count, length int) recipe {
	return recipe{nil, func(m maker) (targets, _ [][]byte) {
		for range m.side(count) {
			targets = append(targets, m.random(length))
		}
		return targets, nil
	}}
}

const viralLength = 29_903

// isolate imitates a genome from amplicon sequencing: a few dozen changes, ragged ends,
// and in some genomes runs of N where amplicons failed.
func (m maker) isolate(ancestor []byte) []byte {
	genome := m.mutate(ancestor, 0.001)
	genome = genome[m.IntN(60) : len(genome)-m.IntN(80)]
	for m.IntN(5) < 2 {
		copy(genome[m.IntN(len(genome)):], bytes.Repeat([]byte("N"), 50+m.IntN(450)))
	}
	return genome
}

func viralPairs(count int) recipe {
	return recipe{nil, func(m maker) (targets, queries [][]byte) {
		ancestor := m.random(viralLength)
		return repeat(m.scaled(count), func() (target, query []byte) { return m.isolate(ancestor), m.isolate(ancestor) })
	}}
}

func viralSet(count int) recipe {
	return recipe{nil, func(m maker) (targets, _ [][]byte) {
		ancestor := m.random(viralLength)
		for range m.side(count) {
			targets = append(targets, m.isolate(ancestor))
		}
		return targets, nil
	}}
}

// alignedSet imitates an outbreak in one alignment: each genome has two substitutions more than an
// earlier one, gaps for its ragged ends, and in half of them a run of N.
func alignedSet(count int) recipe {
	return recipe{nil, func(m maker) (targets, _ [][]byte) {
		lineage := [][]byte{m.random(viralLength)}
		for range m.side(count) {
			genome := slices.Clone(lineage[m.IntN(len(lineage))])
			for _, base := range m.random(2) {
				genome[m.IntN(viralLength)] = base
			}
			lineage = append(lineage, slices.Clone(genome))
			copy(genome[m.IntN(viralLength):], bytes.Repeat([]byte("N"), 300*m.IntN(2)))
			copy(genome, bytes.Repeat([]byte("-"), m.IntN(60)))
			copy(genome[viralLength-m.IntN(80):], bytes.Repeat([]byte("-"), 80))
			targets = append(targets, genome)
		}
		return targets, nil
	}}
}
