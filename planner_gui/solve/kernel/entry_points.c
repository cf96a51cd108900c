/* All that Python can call, and the way back to it when memory runs out.

   An allocation that fails jumps straight back to the entry point, which returns at once. Python then raises
   MemoryError and frees the search. What that one call had allocated and not yet stored is lost, but no
   structure is ever left with a freed pointer in it while memory is asked for. */
#include <setjmp.h>

#include "kernel.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

static _Thread_local jmp_buf way_out;
static _Thread_local int ran_out;

static void *granted(void *memory) {
    if (memory) return memory;
    ran_out = 1;
    longjmp(way_out, 1);
}

void *allocate(size_t bytes) { return granted(calloc(1, bytes ? bytes : 1)); }
void *reallocate(void *memory, size_t bytes) { return granted(realloc(memory, bytes)); }

/* Whether this thread's last call ended for lack of memory. */
EXPORT int ran_out_of_memory(void) { return ran_out; }

#define PROCEDURE(name, parameters, arguments) \
    EXPORT void call_##name parameters { \
        ran_out = 0; \
        if (!setjmp(way_out)) name arguments; \
    }

#define FUNCTION(result, name, parameters, arguments) \
    EXPORT result call_##name parameters { \
        ran_out = 0; \
        if (setjmp(way_out)) return 0; \
        return name arguments; \
    }

PROCEDURE(curves_new, (Network *net), (net))
PROCEDURE(curves_tabulate, (Network *net, int first, int stride), (net, first, stride))
PROCEDURE(curves_free, (Network *net), (net))
PROCEDURE(curve_read, (const Network *net, int part, int cell, int *range, double *values), (net, part, cell, range, values))
PROCEDURE(idle_excess, (const Network *net, int hull, double *excess), (net, hull, excess))
FUNCTION(Bench *, bench_new, (const Network *net), (net))
PROCEDURE(bench_free, (Bench *bench), (bench))
FUNCTION(Schedule *, schedule_new, (const Network *net, const double *idle, double *excess), (net, idle, excess))
PROCEDURE(schedule_as_least, (Schedule *schedule), (schedule))
PROCEDURE(schedule_free, (Schedule *schedule), (schedule))
PROCEDURE(schedule_copy, (Schedule *schedule, const Schedule *source), (schedule, source))
FUNCTION(double, schedule_objective, (const Schedule *schedule), (schedule))
FUNCTION(double, schedule_cost, (const Schedule *schedule), (schedule))
PROCEDURE(schedule_sweep, (Schedule *schedule, const Charge *charge, const int *parts, int count, int *changed), (schedule, charge, parts, count, changed))
PROCEDURE(schedule_tidy, (Schedule *schedule, const double *ceiling), (schedule, ceiling))
FUNCTION(int, schedule_read, (const Schedule *schedule, int *moves), (schedule, moves))
PROCEDURE(schedule_write, (Schedule *schedule, const int *moves, int count), (schedule, moves, count))
FUNCTION(double, judged, (const Schedule *schedule, const double *fee), (schedule, fee))
FUNCTION(Shaker *, shaker_new, (Schedule *now, Schedule *best, const Charge *soft, const double *fee, uint64_t seed), (now, best, soft, fee, seed))
PROCEDURE(shaker_free, (Shaker *s), (s))
PROCEDURE(shaker_learn, (Shaker *s, const Schedule *from), (s, from))
PROCEDURE(shaker_run, (Shaker *s, int64_t work, double temperature), (s, work, temperature))
FUNCTION(Mix *, mix_new, (const Schedule *start, double *excess, double *marginal), (start, excess, marginal))
PROCEDURE(mix_free, (Mix *mix), (mix))
FUNCTION(double, mix_cost, (const Mix *mix), (mix))
PROCEDURE(mix_settle, (Mix *mix, const Charge *charge, int sweeps), (mix, charge, sweeps))
PROCEDURE(mix_price, (Mix *mix, Bench *bench, const double *price, const int *parts, int count, double *value, double *gain), (mix, bench, price, parts, count, value, gain))
PROCEDURE(mix_round, (const Mix *mix, Schedule *schedule), (mix, schedule))
FUNCTION(int, mix_read, (const Mix *mix, int place, Schedule *schedule, double *share), (mix, place, schedule, share))
PROCEDURE(mix_write, (Mix *mix, const Schedule *schedule, const double *share), (mix, schedule, share))
FUNCTION(int, greedy_pick, (const Greedy *g), (g))
