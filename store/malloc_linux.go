package store

// The writer runs on whichever port's thread leads the commit, and glibc would
// give each of those threads a heap of its own for SQLite's pages.

/*
#include <malloc.h>

__attribute__((constructor)) static void one_arena(void) {
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
}
*/
import "C"
