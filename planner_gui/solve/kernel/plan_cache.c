/* The plans that each part has had, kept to tell quickly which part could best make up for another's change.
 */
#include "plan_cache.h"

#define PARTS_LOOKED_AT 300 /* in one choice, so that a large fleet's turn takes no longer than a wing's */
#define WASTE_RECOVERED 0.5 /* the most of the targets' waste that one part is hoped to recover */

CachedPlan describe_plan(const PlanCaches *caches, PartPlan *plan) {
    CachedPlan cached = {plan, 0, 0, plan->cost, plan->cost};
    int targets = caches->net->bases * caches->net->days;
    for (const Load *load = plan->loads; load < plan->loads + plan->load_count; load++) {
        double priced = caches->price[load->row] * load->exact;
        cached.value += priced;
        if (load->row < caches->net->broad_rows) cached.broad++;
        else cached.outlay += priced;
        if (load->row >= targets) continue;
        uint64_t bits;
        memcpy(&bits, &load->exact, sizeof bits);
        cached.key = (cached.key ^ bits) * 0x9e3779b97f4a7c15u + load->row;
    }
    return cached;
}

/* Keeps the plan, unless the cache has a better plan with the same supply, or is full of better ones. */
void cache_plan(PlanCaches *caches, int part, PartPlan *plan) {
    PlanCache *cache = &caches->cache[part];
    CachedPlan cached = describe_plan(caches, plan);
    int k = 0;
    while (k < imin(cache->count, CACHE_SIZE - 1) && cache->plans[k].key != cached.key) k++;
    if (k < cache->count && cache->plans[k].value <= cached.value) return;
    cached.plan = plan_share(plan);
    if (k == cache->count) cache->count++;
    else plan_free(cache->plans[k].plan);
    for (; k > 0 && cache->plans[k - 1].value > cached.value; k--) cache->plans[k] = cache->plans[k - 1];
    cache->plans[k] = cached;
}

static inline double cached_charge(const PlanCaches *caches, const CachedPlan *cached, const Charge *charge,
                                   const double *excess) {
    double total = cached->outlay;
    for (const Load *load = cached->plan->loads; load < cached->plan->loads + cached->broad; load++)
        total += row_charge(charge, load->row, excess[load->row] + load->exact) - caches->charged[load->row];
    return total;
}

static void shift_loads(PlanCaches *caches, const CachedPlan *cached, int sign, const Charge *charge,
                        double *excess) {
    for (const Load *load = cached->plan->loads; load < cached->plan->loads + cached->broad; load++) {
        excess[load->row] += sign * load->exact;
        caches->charged[load->row] = row_charge(charge, load->row, excess[load->row]);
    }
}

static inline double at_the_margin(const PlanCaches *caches, const CachedPlan *cached) {
    double total = cached->outlay;
    for (const Load *load = cached->plan->loads; load < cached->plan->loads + cached->broad; load++)
        total += caches->marginal[load->row] * load->exact;
    return total;
}

/* What the part's best cached plan would gain, if that is more than `to_beat`. A day's capacity counts at its
   price however full it is, since the part's own flow will look for another day. The charge is convex, so a
   plan gains no more than it does at the margin, which is quicker to work out. */
static double promise(PlanCaches *caches, Schedule *schedule, int part, const Charge *charge, double hope,
                      double to_beat) {
    const PlanCache *cache = &caches->cache[part];
    const CachedPlan *own = &cache->own;
    double own_margin = NAN, before = NAN, gain = to_beat;
    int64_t work = 0;
    for (const CachedPlan *cached = cache->plans; cached < cache->plans + cache->count; cached++) {
        if (own->value - cached->value + hope <= gain) break;
        if (cached->key == own->key) continue;
        if (isnan(own_margin)) own_margin = at_the_margin(caches, own), work += own->broad;
        work += cached->broad + 4;
        if (own_margin - at_the_margin(caches, cached) <= gain) continue;
        if (isnan(before)) {
            shift_loads(caches, own, -1, charge, schedule->excess);
            before = cached_charge(caches, own, charge, schedule->excess);
            work += 9 * own->broad;
        }
        gain = fmax(gain, before - cached_charge(caches, cached, charge, schedule->excess));
        work += 3 * cached->broad;
    }
    if (!isnan(before)) shift_loads(caches, own, 1, charge, schedule->excess);
    schedule->scratch->graph.work += work;
    return gain;
}

/* The part, from `first` on and not yet asked in this turn, whose cache promises most; or -1. */
int most_promising(PlanCaches *caches, Schedule *schedule, const Charge *charge, int first, int turn) {
    const Network *net = caches->net;
    double waste = 0, most = 0;
    for (int row = 0; row < net->broad_rows; row++) {
        caches->charged[row] = row_charge(charge, row, schedule->excess[row]);
        caches->marginal[row] = marginal_charge(charge, row, schedule->excess[row]);
        waste += caches->charged[row] - caches->price[row] * schedule->excess[row];
    }
    schedule->scratch->graph.work += net->rows + net->parts;
    int best = -1;
    for (int n = 0, looked = 0; n < net->parts && looked < PARTS_LOOKED_AT; n++) {
        int part = (first + n) % net->parts;
        const PlanCache *cache = &caches->cache[part];
        if (cache->asked == turn || cache->count < 2) continue;
        double gain = promise(caches, schedule, part, charge, WASTE_RECOVERED * waste, most);
        looked++;
        if (gain > most) most = gain, best = part;
    }
    return best;
}

PlanCaches plan_caches_new(const Network *net, const double *price) {
    return (PlanCaches){net, price, ALLOCATE(PlanCache, net->parts), ALLOCATE(double, net->rows),
                        ALLOCATE(double, net->rows)};
}

void plan_caches_free(PlanCaches *caches) {
    for (PlanCache *cache = caches->cache; cache < caches->cache + caches->net->parts; cache++)
        for (int k = 0; k < cache->count; k++) plan_free(cache->plans[k].plan);
    free(caches->cache);
    free(caches->charged);
    free(caches->marginal);
}
