// Runs a job through edlib, WFA2 or parasail on one thread.
//
//   peer ENGINE JOB TARGETS QUERIES [MAX_DISTANCE]
//
//   JOB     score, align   record i against record i, without or with the alignment
//           matrix         each target against those before it; QUERIES is not read
//           infix, locate  each query within the first target, with the alignment or only its place
//
// The files have each sequence on one line. The output is a native int32 for each pair: the
// distance, -1 above MAX_DISTANCE, or parasail's local score. Alignments are computed but not
// printed, and the reader checks nothing, so that little but the library is timed.
#define _GNU_SOURCE
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <edlib.h>
#include <wavefront/wavefront_align.h>

// The defaults of dnacmp: a gap of n bases costs GAP_OPEN + n * GAP_EXTEND.
enum { MATCH = 2, MISMATCH = 4, GAP_OPEN = 6, GAP_EXTEND = 2 };

typedef struct {
  char* letters;
  size_t capacity;
  int length;
} Sequence;

typedef int Compare(const Sequence* target, const Sequence* query);

static bool traceback;

static void fail(const char* what, const char* detail) {
  fprintf(stderr, "peer: %s %s\n", what, detail);
  exit(1);
}

static bool is(const char* a, const char* b) { return strcmp(a, b) == 0; }

static EdlibAlignConfig edlib_config;

static int compare_edlib(const Sequence* target, const Sequence* query) {
  EdlibAlignResult result = edlibAlign(query->letters, query->length, target->letters, target->length, edlib_config);
  if (result.status != EDLIB_STATUS_OK) fail("edlib", "failed");
  int distance = result.editDistance;
  edlibFreeAlignResult(result);
  return distance;
}

static Compare* set_up_edlib(const char* job, int max_distance) {
  EdlibAlignMode mode = is(job, "infix") || is(job, "locate") ? EDLIB_MODE_HW : EDLIB_MODE_NW;
  EdlibAlignTask task = traceback ? EDLIB_TASK_PATH : is(job, "locate") ? EDLIB_TASK_LOC : EDLIB_TASK_DISTANCE;
  edlib_config = edlibNewAlignConfig(max_distance, mode, task, NULL, 0);
  return compare_edlib;
}

static wavefront_aligner_t* wfa;
static wavefront_aligner_attr_t wfa_config;

static int compare_wfa(const Sequence* target, const Sequence* query) {
  if (wavefront_align(wfa, target->letters, target->length, query->letters, query->length) < 0) fail("WFA2", "failed");
  if (!traceback) return abs(wfa->cigar->score);
  // BiWFA does not always fill in the score beside an alignment.
  if (wfa_config.distance_metric == edit) return cigar_score_edit(wfa->cigar);
  return abs(cigar_score_gap_affine(wfa->cigar, &wfa_config.affine_penalties));
}

static Compare* set_up_wfa(distance_metric_t metric, wavefront_memory_t memory) {
  wfa_config = wavefront_aligner_attr_default;
  wfa_config.heuristic.strategy = wf_heuristic_none;  // the default is not exact
  wfa_config.distance_metric = metric;
  wfa_config.memory_mode = memory;
  wfa_config.alignment_scope = traceback ? compute_alignment : compute_score;
  wfa_config.affine_penalties =
      (affine_penalties_t){.mismatch = MISMATCH, .gap_opening = GAP_OPEN, .gap_extension = GAP_EXTEND};
  wfa = wavefront_aligner_new(&wfa_config);
  return compare_wfa;
}

// parasail is large, and loading it would add to the time of the others.
#ifdef WITH_PARASAIL
#include <parasail.h>

static parasail_function_t* local;
static parasail_matrix_t* scores;

static int compare_parasail(const Sequence* target, const Sequence* query) {
  // parasail's opening penalty includes the gap's first base.
  parasail_result_t* result =
      local(query->letters, query->length, target->letters, target->length, GAP_OPEN + GAP_EXTEND, GAP_EXTEND, scores);
  if (!result || parasail_result_is_saturated(result)) fail("parasail", "overflowed 16 bits");
  if (traceback) {
    parasail_cigar_free(
        parasail_result_get_cigar(result, query->letters, query->length, target->letters, target->length, scores));
  }
  int score = parasail_result_get_score(result);
  parasail_result_free(result);
  return score;
}

static Compare* set_up_parasail(parasail_function_t* score_only, parasail_function_t* with_traceback) {
  local = traceback ? with_traceback : score_only;
  scores = parasail_matrix_create("ACGT", MATCH, -MISMATCH);
  return compare_parasail;
}
#endif

static Compare* set_up(const char* engine, const char* job, int max_distance) {
  traceback = is(job, "align") || is(job, "infix");
  if (is(engine, "edlib")) return set_up_edlib(job, max_distance);
  if (is(engine, "WFA2")) return set_up_wfa(edit, wavefront_memory_high);
  if (is(engine, "BiWFA")) return set_up_wfa(edit, wavefront_memory_ultralow);
  if (is(engine, "WFA2 affine")) return set_up_wfa(gap_affine, wavefront_memory_high);
  if (is(engine, "BiWFA affine")) return set_up_wfa(gap_affine, wavefront_memory_ultralow);
#ifdef WITH_PARASAIL
  if (is(engine, "parasail striped")) return set_up_parasail(parasail_sw_striped_16, parasail_sw_trace_striped_16);
  if (is(engine, "parasail scan")) return set_up_parasail(parasail_sw_scan_16, parasail_sw_trace_scan_16);
#endif
  fail("unknown engine", engine);
  return NULL;
}

static FILE* open_input(const char* path) {
  FILE* file = fopen(path, "r");
  if (!file) fail("cannot open", path);
  return file;
}

static bool next(FILE* file, Sequence* seq) {
  if (getline(&seq->letters, &seq->capacity, file) < 0) return false;  // the header
  seq->length = getline(&seq->letters, &seq->capacity, file) - 1;
  return seq->length >= 0;
}

static void put(int32_t answer) { fwrite_unlocked(&answer, sizeof answer, 1, stdout); }

static void run_matrix(Compare* compare, FILE* file) {
  Sequence* all = NULL;
  size_t count = 0;
  for (Sequence seq = {0}; next(file, &seq); seq = (Sequence){0}) {
    for (size_t i = 0; i < count; i++) put(compare(&all[i], &seq));
    if (!(all = reallocarray(all, count + 1, sizeof *all))) fail("out of", "memory");
    all[count++] = seq;
  }
}

static void run_pairs(Compare* compare, FILE* targets, FILE* queries, bool one_target) {
  enum { SLOW_PAIR_BASES = 100000 };
  Sequence target = {0}, query = {0};
  for (bool first = true; next(queries, &query); first = false) {
    if ((first || !one_target) && !next(targets, &target)) fail("too few", "targets");
    put(compare(&target, &query));
    if (target.length >= SLOW_PAIR_BASES) fflush(stdout);  // a run that is stopped still shows what it found
  }
}

int main(int argc, char** argv) {
  if (argc < 5) fail("usage:", "peer ENGINE JOB TARGETS QUERIES [MAX_DISTANCE]");
  const char* job = argv[2];
  Compare* compare = set_up(argv[1], job, argc > 5 ? atoi(argv[5]) : -1);
  if (is(job, "matrix")) {
    run_matrix(compare, open_input(argv[3]));
  } else {
    run_pairs(compare, open_input(argv[3]), open_input(argv[4]), is(job, "infix") || is(job, "locate"));
  }
  return fclose(stdout) != 0;
}
