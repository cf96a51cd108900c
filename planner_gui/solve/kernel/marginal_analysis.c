/* Marginal analysis for the simulation's priority list: supply the unit that gains most for its cost,
   again and again, for as long as that is worth its cost. It shares nothing with the search. */
#include "kernel.h"

#define TAIL 1e-7 /* expected backorders below this count as none */
#define STRAIGHT_FROM                                                                                        \
    0.9          /* of the positions empty; G goes on straight from there, so that units still gain */
#define PASSES 2 /* a base that lent may need the second */

typedef struct {
    double ratio;
    int part, base;
} Entry;

typedef struct {
    const MarginalAnalysis *g;
    double *table;            /* G for a position from 0 up */
    size_t *start;            /* [part, base], and the end */
    int *by_base, *first_way; /* the ways sorted by base */
    int *pick_of;             /* [part, way], its row in the picks */
    int *position, *spare, run, picked, first_pick, entries;
    double *room;
    Entry *heap;
} List;

static double loss_of_holes(const MarginalAnalysis *g, int cell, double holes) {
    int fitted = g->fitted[cell];
    double empty = fitted ? holes / ((double)fitted * g->aircraft[cell % g->bases]) : 0;
    return fitted *
           (fmax(empty - STRAIGHT_FROM, 0) / (1 - STRAIGHT_FROM) - log1p(-fmin(empty, STRAIGHT_FROM)));
}

/* B(s + 1) = B(s) - P(X > s), from B(0) = the mean. */
static void tabulate(List *l) {
    const MarginalAnalysis *g = l->g;
    size_t size = 0, room = 0;
    for (int cell = 0; cell < g->parts * g->bases; cell++) {
        double mean = g->mean[cell], v = g->variance[cell / g->bases], holes = mean, above = 1;
        double log_chance = v > 1 ? -mean * log(v) / (v - 1) : -mean;
        l->start[cell] = size;
        for (int s = 0; holes > TAIL * (1 + mean) && above > 1e-12; s++) {
            if (size == room) l->table = reallocate(l->table, (room = 2 * room + 1024) * sizeof(double));
            l->table[size++] = loss_of_holes(g, cell, holes);
            holes -= above -= exp(log_chance);
            log_chance += log((mean / v + (1 - 1 / v) * s) / (s + 1));
        }
    }
    l->start[g->parts * g->bases] = size;
}

static inline double loss(const List *l, int part, int base, int more) {
    int cell = part * l->g->bases + base, position = l->position[part * l->g->stores + base] + more;
    if (position < 0) return loss_of_holes(l->g, cell, l->g->mean[cell] - position);
    return l->start[cell] + position < l->start[cell + 1] ? l->table[l->start[cell] + position] : 0;
}

static inline int *picked_units(const List *l, int part, int way) {
    int row = l->pick_of[part * l->g->ways + way];
    return row > l->first_pick ? &l->g->picks[4 * (size_t)row - 1] : NULL;
}

static inline const int *way_draws(const MarginalAnalysis *g, int part, int way) {
    static const int none[2];
    return g->route[way] < 0 ? none : g->draw_start + (size_t)part * g->routes + g->route[way];
}

static int fits(const List *l, int part, int way) {
    const int *draws = way_draws(l->g, part, way);
    for (int draw = draws[0]; draw < draws[1]; draw++)
        if (l->room[l->g->draw_limit[draw]] < l->g->draw_usage[draw] - CAPACITY_TOLERANCE) return 0;
    return 1;
}

/* The best gain for its cost of one more unit at the base, less what a lending base loses; 0 for none. */
static double best_ratio(const List *l, int part, int base, int *best) {
    const MarginalAnalysis *g = l->g;
    double gain = loss(l, part, base, 0) - loss(l, part, base, 1), most = 0;
    for (int k = l->first_way[base]; gain > 0 && k < l->first_way[base + 1]; k++) {
        int way = l->by_base[k], store = g->store[way], at = part * g->ways + way;
        if (l->spare[part * g->stores + store] <= 0 || gain * g->worth[base] <= g->cost[at]) continue;
        const int *units = picked_units(l, part, way);
        if ((units ? *units : 0) >= g->most[way] || !fits(l, part, way)) continue;
        double net = store < g->bases ? gain + loss(l, part, store, 0) - loss(l, part, store, -1) : gain;
        if (net * g->worth[base] > g->cost[at] && net / (g->cost[at] + 1e-6) > most)
            most = net / (g->cost[at] + 1e-6), *best = way;
    }
    return most;
}

static void take(List *l, int part, int way) {
    const MarginalAnalysis *g = l->g;
    l->position[part * g->stores + g->base[way]]++;
    if (g->store[way] < g->bases) l->position[part * g->stores + g->store[way]]--;
    l->spare[part * g->stores + g->store[way]]--;
    const int *draws = way_draws(g, part, way);
    for (int draw = draws[0]; draw < draws[1]; draw++) l->room[g->draw_limit[draw]] -= g->draw_usage[draw];
    if (!picked_units(l, part, way)) {
        memcpy(g->picks + 4 * (size_t)l->picked, (int[]){l->run, part, way, 0}, 4 * sizeof(int));
        l->pick_of[part * g->ways + way] = ++l->picked;
    }
    ++*picked_units(l, part, way);
}

static void sink(List *l, int at) {
    Entry entry = l->heap[at];
    for (int child; (child = 2 * at + 1) < l->entries; at = child) {
        child += child + 1 < l->entries && l->heap[child + 1].ratio > l->heap[child].ratio;
        if (l->heap[child].ratio <= entry.ratio) break;
        l->heap[at] = l->heap[child];
    }
    l->heap[at] = entry;
}

/* An entry's ratio is worked out again when it comes to the top. Says whether a base lent a unit. */
static int go_down_the_list(List *l) {
    int way = 0, lent = 0;
    double ratio;
    l->entries = 0;
    for (int base = 0; base < l->g->bases; base++)
        for (int part = 0; part < l->g->parts; part++)
            if ((ratio = best_ratio(l, part, base, &way)) > 0)
                l->heap[l->entries++] = (Entry){ratio, part, base};
    for (int at = l->entries / 2 - 1; at >= 0; at--) sink(l, at);
    for (Entry *top = l->heap; l->entries; sink(l, 0)) {
        ratio = best_ratio(l, top->part, top->base, &way);
        if (ratio >= top->ratio) take(l, top->part, way), lent |= l->g->store[way] < l->g->bases;
        else if (ratio > 0) top->ratio = ratio;
        else *top = l->heap[--l->entries];
    }
    return lent;
}

static void list_run(List *l) {
    const MarginalAnalysis *g = l->g;
    size_t stock = (size_t)l->run * g->parts * g->stores;
    l->position = g->position + stock, l->spare = g->spare + stock,
    l->room = g->room + (size_t)l->run * g->limits;
    l->first_pick = l->picked;
    for (int pass = 0; pass < PASSES && go_down_the_list(l);) pass++;
}

/* Returns the number of picks. There is room for one of each run, part and way. */
int marginal_picks(const MarginalAnalysis *g) {
    int cells = g->parts * g->bases;
    List l = {.g = g,
              .start = ALLOCATE(size_t, cells + 1),
              .by_base = ALLOCATE(int, g->ways),
              .first_way = ALLOCATE(int, g->bases + 1),
              .pick_of = ALLOCATE(int, (size_t)g->parts * g->ways),

              .heap = ALLOCATE(Entry, cells + 1)};
    for (int base = 0, listed = 0; base < g->bases; l.first_way[++base] = listed)
        for (int way = 0; way < g->ways; way++)
            if (g->base[way] == base) l.by_base[listed++] = way;
    tabulate(&l);
    for (; l.run < g->runs; l.run++) list_run(&l);
    void *blocks[] = {l.table, l.start, l.by_base, l.first_way, l.pick_of, l.heap};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++) free(blocks[k]);
    return l.picked;
}
