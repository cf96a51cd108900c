/* All that Python can call or fill in, and the way back to it when memory runs out.

   Each function and field is declared here alone. The macros also export its declaration as text, from which
   bindings.py builds the Python side, and the compiler holds that text against the real thing.

   An allocation that fails jumps straight back to the entry point, which returns at once. Python then raises
   MemoryError and frees the search. What that one call had allocated and not yet stored is lost, but no
   structure is ever left with a freed pointer in it while memory is asked for. */
#include <setjmp.h>
#include <stddef.h>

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

/* clang-format off */
#define PROCEDURE(name, parameters, arguments) \
    _Static_assert(_Generic(name, void (*) parameters: 1, default: 0), #name " is declared otherwise"); \
    EXPORT const char *signature_##name = "void" #parameters; \
    EXPORT void call_##name parameters { \
        ran_out = 0; \
        if (!setjmp(way_out)) name arguments; \
    }

#define FUNCTION(result, name, parameters, arguments) \
    _Static_assert(_Generic(name, result (*) parameters: 1, default: 0), #name " is declared otherwise"); \
    EXPORT const char *signature_##name = #result #parameters; \
    EXPORT result call_##name parameters { \
        ran_out = 0; \
        if (setjmp(way_out)) return 0; \
        return name arguments; \
    }

PROCEDURE(loss_tables_new, (Network *net), (net))
PROCEDURE(loss_tables_fill, (Network *net, int *next), (net, next))
PROCEDURE(loss_tables_free, (Network *net), (net))
PROCEDURE(loss_table_read, (const Network *net, int part, int cell, int *range, double *values), (net, part, cell, range, values))
PROCEDURE(idle_excess, (const Network *net, int hull, double *excess), (net, hull, excess))
FUNCTION(Scratch *, scratch_new, (const Network *net), (net))
PROCEDURE(scratch_free, (Scratch *scratch), (scratch))
FUNCTION(Schedule *, schedule_new, (const Network *net, const double *idle, double *excess), (net, idle, excess))
PROCEDURE(schedule_as_must_plans, (Schedule *schedule), (schedule))
PROCEDURE(schedule_free, (Schedule *schedule), (schedule))
PROCEDURE(schedule_copy, (Schedule *schedule, const Schedule *source), (schedule, source))
FUNCTION(double, schedule_objective, (const Schedule *schedule), (schedule))
FUNCTION(double, schedule_cost, (const Schedule *schedule), (schedule))
PROCEDURE(schedule_sweep, (Schedule *schedule, const Charge *charge, const int *parts, int count, int *changed), (schedule, charge, parts, count, changed))
PROCEDURE(schedule_tidy, (Schedule *schedule, const double *ceiling, int64_t work), (schedule, ceiling, work))
PROCEDURE(schedule_propose, (Schedule *schedule, Schedule *proposals, Scratch *scratch, const Charge *charge, const int *parts, int count, int *next), (schedule, proposals, scratch, charge, parts, count, next))
PROCEDURE(schedule_accept, (Schedule *schedule, const Schedule *proposals, const Charge *charge, const int *parts, int count, int *changed), (schedule, proposals, charge, parts, count, changed))
FUNCTION(int, schedule_read, (const Schedule *schedule, int *moves), (schedule, moves))
PROCEDURE(schedule_write, (Schedule *schedule, const int *moves, int count), (schedule, moves, count))
FUNCTION(double, objective_with_fees, (const Schedule *schedule, const double *fee), (schedule, fee))
FUNCTION(Annealer *, annealer_new, (Schedule *now, Schedule *best, const Charge *soft, const double *fee, uint64_t seed), (now, best, soft, fee, seed))
PROCEDURE(annealer_free, (Annealer *s), (s))
PROCEDURE(annealer_learn, (Annealer *s, const Schedule *from), (s, from))
PROCEDURE(annealer_run, (Annealer *s, int64_t work, double temperature), (s, work, temperature))
FUNCTION(Mix *, mix_new, (const Schedule *start, double *excess, double *marginal), (start, excess, marginal))
PROCEDURE(mix_free, (Mix *mix), (mix))
FUNCTION(double, mix_cost, (const Mix *mix), (mix))
PROCEDURE(mix_settle, (Mix *mix, const Charge *charge, int sweeps), (mix, charge, sweeps))
PROCEDURE(mix_price, (Mix *mix, Scratch *scratch, const double *price, int *next, double *value, double *gain), (mix, scratch, price, next, value, gain))
FUNCTION(int, mix_columns, (Mix *mix, int most_entries, int *part, int *place, double *share, double *cost, int *start, int *row, double *load, int *left_out), (mix, most_entries, part, place, share, cost, start, row, load, left_out))
PROCEDURE(mix_take_shares, (Mix *mix, int count, const int *part, const int *place, const double *share), (mix, count, part, place, share))
PROCEDURE(mix_round, (const Mix *mix, Schedule *schedule), (mix, schedule))
FUNCTION(int, mix_read, (const Mix *mix, int place, Schedule *schedule, double *share), (mix, place, schedule, share))
PROCEDURE(mix_write, (Mix *mix, const Schedule *schedule, const double *share), (mix, schedule, share))
FUNCTION(int, marginal_picks, (const MarginalAnalysis *g), (g))

/* _Generic has no other case, so a field of another type does not compile. */
#define FIELD(structure, type, name) \
    {#structure, #type " " #name, _Generic(((structure *)0)->name, type: offsetof(structure, name)), sizeof(structure)}

EXPORT const struct {
    const char *structure, *declaration;
    size_t offset, structure_size;
} shared_fields[] = {
    FIELD(Network, int, parts),
    FIELD(Network, int, bases),
    FIELD(Network, int, sites),
    FIELD(Network, int, longest_repair),
    FIELD(Network, int, stores),
    FIELD(Network, int, routes),
    FIELD(Network, int, days),
    FIELD(Network, int, rows),
    FIELD(Network, int, broad_rows),
    FIELD(Network, int, spending_row),
    FIELD(Network, int, lasting),
    FIELD(Network, int, most_draws),
    FIELD(Network, int, stop),
    FIELD(Network, double, spending_usage),
    FIELD(Network, const int *, supply),
    FIELD(Network, const int *, origin),
    FIELD(Network, const int *, destination),
    FIELD(Network, const int *, duration),
    FIELD(Network, const int *, delay),
    FIELD(Network, const int *, rule),
    FIELD(Network, const int *, min_units),
    FIELD(Network, const int *, max_units),
    FIELD(Network, const int *, row),
    FIELD(Network, const int *, draw_start),
    FIELD(Network, const int *, draw_limit),
    FIELD(Network, const int *, aircraft),
    FIELD(Network, const int *, fitted),
    FIELD(Network, const int *, backorders),
    FIELD(Network, const double *, cost),
    FIELD(Network, const double *, draw_usage),
    FIELD(Network, const double *, factor),
    FIELD(Network, const double *, allowance),
    FIELD(Network, const double *, ceiling),
    FIELD(Network, const double *, missing),
    FIELD(Network, const double *, variance_ratio),
    FIELD(Network, const double *, worth),
    FIELD(Network, const double *, weight),
    FIELD(Network, const double *, credit),
    FIELD(Network, const int *, announced),
    FIELD(Network, const int *, elsewhere),
    FIELD(Network, double, change_cost),

    FIELD(Charge, const double *, price),
    FIELD(Charge, const double *, weight),
    FIELD(Charge, const double *, ceiling),
    FIELD(Charge, double, tie_break),
    FIELD(Charge, double, stiffness),
    FIELD(Charge, double, markup),

    FIELD(MarginalAnalysis, int, runs),
    FIELD(MarginalAnalysis, int, parts),
    FIELD(MarginalAnalysis, int, bases),
    FIELD(MarginalAnalysis, int, stores),
    FIELD(MarginalAnalysis, int, ways),
    FIELD(MarginalAnalysis, int, routes),
    FIELD(MarginalAnalysis, int, limits),
    FIELD(MarginalAnalysis, const double *, mean),
    FIELD(MarginalAnalysis, const double *, variance),
    FIELD(MarginalAnalysis, const double *, worth),
    FIELD(MarginalAnalysis, const double *, cost),
    FIELD(MarginalAnalysis, const double *, draw_usage),
    FIELD(MarginalAnalysis, const int *, fitted),
    FIELD(MarginalAnalysis, const int *, aircraft),
    FIELD(MarginalAnalysis, const int *, store),
    FIELD(MarginalAnalysis, const int *, base),
    FIELD(MarginalAnalysis, const int *, route),
    FIELD(MarginalAnalysis, const int *, draw_start),
    FIELD(MarginalAnalysis, const int *, draw_limit),
    FIELD(MarginalAnalysis, const int *, most),
    FIELD(MarginalAnalysis, int *, position),
    FIELD(MarginalAnalysis, int *, spare),
    FIELD(MarginalAnalysis, int *, picks),
    FIELD(MarginalAnalysis, double *, room),
};
/* clang-format on */

EXPORT const int shared_field_count = sizeof shared_fields / sizeof *shared_fields;
