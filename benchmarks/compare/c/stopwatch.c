// Runs a command and prints "NANOSECONDS PEAK_KIB STOPPED", where STOPPED is 1 if it passed the limit.
//
//   stopwatch LIMIT_MILLISECONDS OUTPUT_FILE COMMAND...      a limit of 0 is none
//
// Linux counts the memory of the process that starts a command towards the command's peak,
// so that process has to be a small one.
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static pid_t child;
static volatile sig_atomic_t stopped;

static void stop(int signal_number) {
  (void)signal_number;
  stopped = 1;
  kill(child, SIGKILL);
}

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void fail(const char* what) {
  perror(what);
  exit(1);
}

int main(int argc, char** argv) {
  if (argc < 4) {
    fputs("usage: stopwatch LIMIT_MILLISECONDS OUTPUT_FILE COMMAND...\n", stderr);
    return 2;
  }
  int output = open(argv[2], O_WRONLY | O_CREAT | O_TRUNC, 0644);
  if (output < 0) fail(argv[2]);

  long long start = nanoseconds();
  if ((child = fork()) < 0) fail("fork");
  if (child == 0) {
    dup2(output, STDOUT_FILENO);
    execvp(argv[3], argv + 3);
    fail(argv[3]);
  }
  long limit = atol(argv[1]);
  signal(SIGALRM, stop);
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {limit / 1000, limit % 1000 * 1000}}, NULL);
  int status;
  struct rusage usage;
  while (wait4(child, &status, 0, &usage) < 0) {
    if (errno != EINTR) fail("wait4");
  }
  signal(SIGALRM, SIG_IGN);
  long long elapsed = nanoseconds() - start;

  if (WIFSIGNALED(status) && !stopped) psignal(WTERMSIG(status), argv[3]);
  printf("%lld %ld %d\n", elapsed, usage.ru_maxrss, status != 0 && stopped);
  return status != 0 && !stopped;
}
