/* The master problem: each part mixes the plans found for it so far, under an augmented Lagrangian.

   A part's shares lie on a simplex, so the method is pairwise Frank-Wolfe, one part at a time: move share
   from its dearest plan in use to its cheapest, as far as that lowers the charge. See master.py for the
   rounds. */
#include "kernel.h"

#define POOL_SIZE 48 /* a mix needs a handful of plans for each part; the rest is room for new ones */
#define NEGLIGIBLE_LOAD 1e-11 /* smaller entries only upset GLOP */
#define KEPT_UNUSED 4         /* rounds for which a plan with no share stays, in case the prices swing back */

typedef struct {
    int count;
    int rest_until; /* the sweep at which a part that did not move is looked at again */
    int rest;
    PartPlan *plans[POOL_SIZE];
    double share[POOL_SIZE];
    int unused[POOL_SIZE];
} Pool;

struct Mix {
    const Network *net;
    Pool *pools;
    double *excess;   /* [row], of the mix, on the hull of G */
    double *marginal; /* [row], clip(price + weight * excess, 0, ceiling) */
    double *change;   /* [row], all zero between calls */
    int *changed_rows;
    int sweep;
};

static inline double priced(const PartPlan *plan, const double *price) {
    double total = plan->hull_cost;
    for (int k = 0; k < plan->load_count; k++) total += price[plan->loads[k].row] * plan->loads[k].hull;
    return total;
}

/* Sets `change` to the loads of `to` less those of `from`, and lists the rows where they differ. */
static int list_change(Mix *mix, const PartPlan *from, const PartPlan *to) {
    int count = 0, kept = 0;
    for (int k = 0; k < to->load_count; k++)
        if (to->loads[k].hull != 0)
            mix->change[mix->changed_rows[count++] = to->loads[k].row] = to->loads[k].hull;
    for (int k = 0; k < from->load_count; k++) {
        int row = from->loads[k].row;
        if (mix->change[row] == 0) mix->changed_rows[count++] = row;
        mix->change[row] -= from->loads[k].hull;
    }
    for (int k = 0; k < count; k++)
        if (mix->change[mix->changed_rows[k]] != 0) mix->changed_rows[kept++] = mix->changed_rows[k];
    return kept;
}

/* The share, at most `most`, at which the charge's slope along `change` is zero: Newton's method in a
 * bracket. */
static double best_shift(const Mix *mix, const Charge *charge, int count, double cost_change, double most) {
    double low = 0, high = INFINITY, shift = 0, first_slope = 0;
    for (int step = 0; step < 8; step++) {
        double slope = cost_change, curvature = 0;
        for (int k = 0; k < count; k++) {
            int row = mix->changed_rows[k];
            double change = mix->change[row],
                   marginal = marginal_charge(charge, row, mix->excess[row] + shift * change);
            slope += marginal * change;
            if (marginal > 0 && marginal < charge->ceiling[row])
                curvature += charge->weight[row] * change * change;
        }
        if (step == 0) first_slope = slope;
        if (fabs(slope) <= -0.05 * first_slope || (slope < 0 && shift == most) || first_slope >= 0)
            return shift;
        *(slope < 0 ? &low : &high) = shift;
        double next = curvature > 0 ? fmin(shift - slope / curvature, most) : most;
        shift = next > low && next < high ? next : (low + high) / 2;
    }
    return low;
}

/* Shifts share from the part's dearest plan in use to its cheapest, and says whether it did. */
static int shift_share(Mix *mix, Pool *pool, const Charge *charge) {
    int best = 0, worst = 0;
    double least = INFINITY, most = -INFINITY;
    for (int k = 0; k < pool->count; k++) {
        double value = priced(pool->plans[k], mix->marginal);
        if (value < least) least = value, best = k;
        if (pool->share[k] > 0 && value > most) most = value, worst = k;
    }
    if (most <= least) return 0;
    const PartPlan *from = pool->plans[worst], *to = pool->plans[best];
    int count = list_change(mix, from, to);
    double shift = best_shift(mix, charge, count, to->hull_cost - from->hull_cost, pool->share[worst]);
    for (int k = 0; k < count; k++) {
        int row = mix->changed_rows[k];
        mix->excess[row] += shift * mix->change[row];
        mix->marginal[row] = marginal_charge(charge, row, mix->excess[row]);
        mix->change[row] = 0;
    }
    pool->share[worst] -= shift;
    pool->share[best] += shift;
    return 1;
}

/* Coordinate descent on the shares. Parts that do not move are looked at less and less often. */
void mix_settle(Mix *mix, const Charge *charge, int sweeps) {
    for (int row = 0; row < mix->net->rows; row++)
        mix->marginal[row] = marginal_charge(charge, row, mix->excess[row]);
    for (int end = mix->sweep + sweeps; mix->sweep < end && !stopped(mix->net); mix->sweep++)
        for (Pool *pool = mix->pools; pool < mix->pools + mix->net->parts; pool++) {
            if (pool->count < 2 || pool->rest_until > mix->sweep) continue;
            pool->rest = shift_share(mix, pool, charge) ? 1 : imin(2 * pool->rest, 8);
            pool->rest_until = mix->sweep + pool->rest;
        }
}

static void remove_plan(Pool *pool, int k) {
    plan_free(pool->plans[k]);
    int last = --pool->count;
    pool->plans[k] = pool->plans[last];
    pool->share[k] = pool->share[last];
    pool->unused[k] = pool->unused[last];
}

static int add_plan(Pool *pool, PartPlan *plan, double share) {
    if (pool->count == POOL_SIZE) return plan_free(plan), 0;
    int k = pool->count++;
    pool->plans[k] = plan;
    pool->share[k] = share;
    pool->unused[k] = pool->rest_until = 0;
    pool->rest = 1;
    return 1;
}

/* Gives each part's least value of cost + price * load, and pools the plan that has it.
   `gain` is how far that is below the value of the part's mix. Threads may price different parts at once. */
void mix_price(Mix *mix, Scratch *scratch, const double *price, int *next, double *value, double *gain) {
    Charge charge = {price, NULL, mix->net->ceiling, 0, 1, 1};
    double markup = mix->net->spending_row < 0 ? 1 : markup_at(mix->net, price[mix->net->spending_row]);
    for (int part; (part = take_next(next)) < mix->net->parts && !stopped(mix->net);) {
        Pool *pool = &mix->pools[part];
        double least = INFINITY, mixed = 0;
        const PartPlan *start = NULL;
        for (int k = pool->count - 1; k >= 0; k--) {
            double own = priced(pool->plans[k], price);
            mixed += pool->share[k] * own;
            pool->unused[k] = pool->share[k] > 0 ? 0 : pool->unused[k] + 1;
            if (pool->unused[k] > KEPT_UNUSED) remove_plan(pool, k);
            else if (own < least) least = own, start = pool->plans[k];
        }
        PartPlan *found = best_response(scratch, part, start, &charge, NULL, markup, 1);
        if (found) {
            least = fmin(least, priced(found, price));
            add_plan(pool, found, 0);
        }
        value[part] = least - scratch->graph.overlooked;
        gain[part] = mixed - least;
    }
}

static void add_hull(Mix *mix, const PartPlan *plan, double share) {
    for (int k = 0; k < plan->load_count; k++) mix->excess[plan->loads[k].row] += share * plan->loads[k].hull;
}

Mix *mix_new(const Schedule *start, double *excess, double *marginal) {
    const Network *net = start->scratch->net;
    Mix *mix = ALLOCATE(Mix, 1);
    *mix = (Mix){net,      ALLOCATE(Pool, net->parts),  excess,
                 marginal, ALLOCATE(double, net->rows), ALLOCATE(int, 2 * net->rows),
                 0};
    idle_excess(net, 1, excess);
    for (int part = 0; part < net->parts; part++) {
        add_plan(&mix->pools[part], plan_share(start->plans[part]), 1);
        add_hull(mix, start->plans[part], 1);
    }
    return mix;
}

void mix_free(Mix *mix) {
    for (Pool *pool = mix->pools; pool < mix->pools + mix->net->parts; pool++)
        while (pool->count) remove_plan(pool, 0);
    free(mix->pools);
    free(mix->change);
    free(mix->changed_rows);
    free(mix);
}

double mix_cost(const Mix *mix) {
    double cost = 0;
    for (const Pool *pool = mix->pools; pool < mix->pools + mix->net->parts; pool++)
        for (int k = 0; k < pool->count; k++) cost += pool->share[k] * pool->plans[k]->hull_cost;
    return cost;
}

static int heaviest(const Pool *pool) {
    int found = 0;
    for (int k = 1; k < pool->count; k++)
        if (pool->share[k] > pool->share[found]) found = k;
    return found;
}

/* Writes the columns of pooled_lp.py, and returns their number. Each array has room for `most_entries` + 1.
   Parts that no longer fit are left out, and so keep their shares. */
int mix_columns(Mix *mix, int most_entries, int *part, int *place, double *share, double *cost, int *start,
                int *row, double *load, int *left_out) {
    int columns = 0, entries = start[0] = 0;
    for (int own = 0; own < mix->net->parts; own++) {
        const Pool *pool = &mix->pools[own];
        int base = heaviest(pool), before = columns;
        for (int k = 0; k < pool->count; k++) {
            if (k == base) continue;
            int count = list_change(mix, pool->plans[base], pool->plans[k]);
            int fits = entries + count <= most_entries && columns < most_entries;
            for (const int *changed = mix->changed_rows; changed < mix->changed_rows + count; changed++) {
                if (fits && fabs(mix->change[*changed]) > NEGLIGIBLE_LOAD)
                    row[entries] = *changed, load[entries++] = mix->change[*changed];
                mix->change[*changed] = 0;
            }
            if (!fits) return *left_out = mix->net->parts - own, before;
            part[columns] = own, place[columns] = k, share[columns] = pool->share[k];
            cost[columns] = pool->plans[k]->hull_cost - pool->plans[base]->hull_cost;
            start[++columns] = entries;
        }
    }
    return columns;
}

/* Gives those columns these shares, and the rest of each part to the plan that was its heaviest. */
void mix_take_shares(Mix *mix, int count, const int *part, const int *place, const double *share) {
    for (int k = 0, base = 0; k < count; k++) {
        Pool *pool = &mix->pools[part[k]];
        if (k == 0 || part[k] != part[k - 1]) base = heaviest(pool);
        double more = share[k] - pool->share[place[k]];
        add_hull(mix, pool->plans[place[k]], more);
        add_hull(mix, pool->plans[base], -more);
        pool->share[place[k]] = share[k];
        pool->share[base] -= more;
        if (k == count - 1 || part[k] != part[k + 1]) pool->share[base] = fmax(pool->share[base], 0);
    }
}

/* Gives each part of the schedule its heaviest plan. */
void mix_round(const Mix *mix, Schedule *schedule) {
    for (int part = 0; part < mix->net->parts; part++) {
        const Pool *pool = &mix->pools[part];
        plan_free(swap_plan(schedule, part, plan_share(pool->plans[heaviest(pool)])));
    }
    recount(schedule);
}

/* Gives each part of the schedule the plan at this place in its pool, and writes its share; where the pool
   is shorter, the share is -1. Returns the length of the longest pool. */
int mix_read(const Mix *mix, int place, Schedule *schedule, double *share) {
    int longest = 0;
    for (int part = 0; part < mix->net->parts; part++) {
        const Pool *pool = &mix->pools[part];
        longest = imax(longest, pool->count);
        share[part] = place < pool->count ? pool->share[place] : -1;
        plan_free(swap_plan(schedule, part,
                            place < pool->count ? plan_share(pool->plans[place])
                                                : plan_new(schedule->scratch, part, NULL, 0)));
    }
    return longest;
}

/* Pools each part's plan with that share, taken from its first plan; none where the share is negative. */
void mix_write(Mix *mix, const Schedule *schedule, const double *share) {
    for (int part = 0; part < mix->net->parts; part++) {
        Pool *pool = &mix->pools[part];
        double taken = fmin(share[part], pool->share[0]);
        if (taken < 0 || !add_plan(pool, plan_share(schedule->plans[part]), taken)) continue;
        pool->share[0] -= taken;
        add_hull(mix, pool->plans[0], -taken);
        add_hull(mix, schedule->plans[part], taken);
    }
}
