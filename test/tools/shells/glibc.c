/* Asks glibc. Each line of input is a mode letter and a pattern:
 *   g  glob(3)        G  the same with GLOB_NOESCAPE
 *   f  fnmatch(3)     F  the same with FNM_NOESCAPE, both tried on each argument
 * Each line of output is the matches, each followed by a tab. */
#include <fnmatch.h>
#include <glob.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
  char line[8192];
  if (!setlocale(LC_ALL, "")) return 2;
  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\n")] = 0;
    const char mode = line[0], *pattern = line + 1;
    glob_t found;
    if (mode == 'f' || mode == 'F') {
      for (int at = 1; at < argc; at++)
        if (fnmatch(pattern, argv[at], mode == 'F' ? FNM_NOESCAPE : 0) == 0) printf("%s\t", argv[at]);
    } else if (glob(pattern, mode == 'G' ? GLOB_NOESCAPE : 0, NULL, &found) == 0) {
      for (size_t at = 0; at < found.gl_pathc; at++) printf("%s\t", found.gl_pathv[at]);
      globfree(&found);
    }
    putchar('\n');
  }
  return 0;
}
