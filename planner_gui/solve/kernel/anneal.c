/* The local search: simulated annealing whose moves are ejection chains (Glover, 1996).

   Near a good plan no single part can do better alone: a cheaper plan for it makes a base miss its target or
   overfills a shop. So one turn changes several parts together:

   1. Kick: one part takes another of its cached plans, or answers to noisy prices.
   2. Make room: parts that now overfill a capacity are pushed out of it, one after another.
   3. Make up: the parts whose cached plans promise most follow, each answering under a soft charge on the
      shared rows. The charge stiffens at each step, so that the turn ends near the true objective.
   4. The turn is kept if it passes the Metropolis test, and else undone. */
#include "plan_cache.h"

#define MOST_CHANGES 48     /* parts in one turn; this only sizes the record for undoing it */
#define MOST_FOLLOWERS 6    /* by then the charge is 2.5^6 times as stiff, and as good as the true one */
#define STIFFENING 2.5      /* of the charge, from one follower to the next */
#define STIFFNESS_RANGE 6.0 /* a turn starts between 1 and e^6, as no one stiffness suits every fleet */
#define PRICE_NOISE 0.7     /* a kick halves or doubles a base's prices at most: e^0.7 is about 2 */
#define SOFT_EVICTIONS 3 /* parts that may push others out of a full capacity, before one has to give way */

struct Annealer {
    Schedule *now, *best;
    const Network *net;
    Charge soft, hard;
    PlanCaches caches;
    const double *fee; /* [row], see objective_with_fees() */
    double *noisy;     /* [row] */
    uint64_t random;
    int turn, changes, changed[MOST_CHANGES];
    PartPlan *before[MOST_CHANGES];
};

/* SplitMix64, as a number in [0, 1). */
static double uniform(Annealer *s) {
    uint64_t z = s->random += 0x9e3779b97f4a7c15u;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

static int draw(Annealer *s, int count) { return (int)(uniform(s) * count); }

/* The objective, and for each base the largest fee among the targets that it misses. */
double objective_with_fees(const Schedule *schedule, const double *fee) {
    const Network *net = schedule->scratch->net;
    double total = schedule_objective(schedule);
    for (int base = 0; base < net->bases; base++) {
        double largest = 0;
        for (int row = base * net->days; row < (base + 1) * net->days; row++)
            if (schedule->excess[row] > 0 && fee[row] > largest) largest = fee[row];
        total += largest;
    }
    return total;
}

static void note_own(Annealer *s, int part) {
    s->caches.cache[part].own = describe_plan(&s->caches, s->now->plans[part]);
}

static void remember(Annealer *s, int part, PartPlan *old) {
    note_own(s, part);
    int k = 0;
    while (k < s->changes && s->changed[k] != part) k++;
    if (k < s->changes) {
        plan_free(old);
        return;
    }
    s->changed[s->changes] = part;
    s->before[s->changes++] = old;
}

static int let_answer(Annealer *s, int part, const Charge *charge) {
    PartPlan *old = s->changes < MOST_CHANGES ? answer(s->now, part, charge) : NULL;
    if (!old) return 0;
    remember(s, part, old);
    cache_plan(&s->caches, part, s->now->plans[part]);
    return 1;
}

static int overfull_row(const Annealer *s) {
    for (int row = s->net->bases * s->net->days; row < s->net->rows; row++)
        if (s->now->excess[row] > CAPACITY_TOLERANCE) return row;
    return -1;
}

/* A random part that uses the capacity; `spared` only if there is no other. */
static int draw_user(Annealer *s, int row, int spared) {
    int chosen = spared, users = 0;
    for (int part = 0; part < s->net->parts; part++) {
        const CachedPlan *own = &s->caches.cache[part].own;
        for (int k = s->net->broad_rows > row ? 0 : own->broad; k < own->plan->load_count; k++)
            if (own->plan->loads[k].row == row && part != spared && !draw(s, ++users)) chosen = part;
    }
    s->now->scratch->graph.work += 8 * s->net->parts;
    return chosen;
}

static void make_room(Annealer *s, int newcomer) {
    for (int evicted = 0, row; evicted < MOST_CHANGES / 2 && (row = overfull_row(s)) >= 0; evicted++) {
        newcomer = draw_user(s, row, newcomer);
        let_answer(s, newcomer, evicted < SOFT_EVICTIONS ? &s->soft : &s->hard);
    }
}

static int kick_from_cache(Annealer *s, int part) {
    const PlanCache *cache = &s->caches.cache[part];
    double rank = uniform(s);
    const CachedPlan *cached = &cache->plans[(int)(rank * rank * cache->count)];
    if (cached->key == cache->own.key) return 0;
    remember(s, part, swap_plan(s->now, part, plan_share(cached->plan)));
    return 1;
}

static int kick_with_noise(Annealer *s, int part) {
    const Network *net = s->net;
    double noise = PRICE_NOISE * uniform(s);
    for (int base = 0; base < net->bases; base++) {
        double factor = exp(noise * (2 * uniform(s) - 1));
        for (int row = base * net->days; row < (base + 1) * net->days; row++)
            s->noisy[row] = fmin(s->soft.price[row] * factor, net->ceiling[row]);
    }
    for (int row = net->bases * net->days; row < net->rows; row++)
        s->noisy[row] = s->soft.price[row] * (1 + noise * (uniform(s) - 0.5));
    Charge noisy = s->soft;
    noisy.price = s->noisy;
    noisy.stiffness = exp(-3 * uniform(s));
    return let_answer(s, part, &noisy);
}

static void make_up(Annealer *s, double threshold) {
    for (int link = 0; link < MOST_FOLLOWERS; link++) {
        int part = most_promising(&s->caches, s->now, &s->soft, draw(s, s->net->parts), s->turn);
        if (part >= 0) {
            s->caches.cache[part].asked = s->turn;
            if (let_answer(s, part, &s->soft)) make_room(s, part);
        }
        if (link && objective_with_fees(s->now, s->fee) < threshold) break;
        s->soft.stiffness *= part >= 0 ? STIFFENING : STIFFENING * STIFFENING;
    }
    for (int k = s->changes - 1; k >= 0; k--) let_answer(s, s->changed[k], &s->hard);
}

static void take_turn(Annealer *s, int part, double threshold) {
    s->changes = 0;
    s->caches.cache[part].asked = ++s->turn;
    s->soft.stiffness = exp(STIFFNESS_RANGE * uniform(s));
    if (!(draw(s, 2) ? kick_from_cache(s, part) : kick_with_noise(s, part))) return;
    make_room(s, part);
    make_up(s, threshold);
    int keep = objective_with_fees(s->now, s->fee) < threshold;
    for (int k = 0; k < s->changes; k++) {
        plan_free(keep ? s->before[k] : swap_plan(s->now, s->changed[k], s->before[k]));
        note_own(s, s->changed[k]);
    }
}

/* Half the time, of several parts the one whose plan is dearest at the prices, against its best. */
static int draw_part(Annealer *s) {
    int chosen = 0;
    double most = -INFINITY;
    for (int tries = draw(s, 2) ? 1 : 7; tries; tries--) {
        int part = draw(s, s->net->parts);
        const PlanCache *cache = &s->caches.cache[part];
        double regret = cache->own.value - cache->plans[0].value;
        if (regret > most) most = regret, chosen = part;
    }
    return chosen;
}

Annealer *annealer_new(Schedule *now, Schedule *best, const Charge *soft, const double *fee, uint64_t seed) {
    const Network *net = now->scratch->net;
    Annealer *s = ALLOCATE(Annealer, 1);
    *s = (Annealer){
        .now = now,
        .best = best,
        .net = net,
        .soft = *soft,
        .hard = {NULL, NULL, soft->ceiling, soft->tie_break, 1, soft->markup},
        .caches = plan_caches_new(net, soft->price),
        .fee = fee,
        .noisy = ALLOCATE(double, net->rows),
        .random = seed,
    };
    return s;
}

void annealer_free(Annealer *s) {
    plan_caches_free(&s->caches);
    free(s->noisy);
    free(s);
}

void annealer_learn(Annealer *s, const Schedule *from) {
    for (int part = 0; part < s->net->parts; part++) cache_plan(&s->caches, part, from->plans[part]);
}

/* Anneals for so much work: a turn may make things worse by about the temperature. Keeps the best seen. */
void annealer_run(Annealer *s, int64_t work, double temperature) {
    Schedule *now = s->now;
    int64_t *clock = &now->scratch->graph.work, end = *clock + work;
    recount(now);
    annealer_learn(s, now);
    for (int part = 0; part < s->net->parts; part++) note_own(s, part);
    double best = objective_with_fees(s->best, s->fee), objective = objective_with_fees(now, s->fee);
    while (*clock < end && !stopped(s->net)) {
        int part = draw_part(s);
        *clock += 20;
        if (s->caches.cache[part].count < 2 && draw(s, 10)) continue; /* it has never wanted to change */
        take_turn(s, part, objective * (1 + 1e-12) - temperature * log(1 - uniform(s)));
        *clock += 4 * s->net->rows;
        objective = objective_with_fees(now, s->fee);
        if (objective < best * (1 - 1e-9)) {
            best = objective;
            schedule_copy(s->best, now);
        }
    }
}
