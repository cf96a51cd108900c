/* What the kernel's files share. The fields that Python fills are listed in entry_points.c. */
#ifndef KERNEL_H
#define KERNEL_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define UNLIMITED 1000000000
#define ALLOCATE(type, count) ((type *)allocate((size_t)(count) * sizeof(type)))

/* Neither returns if memory runs out: see entry_points.c. What `allocate` gives is all zero. */
void *allocate(size_t bytes);
void *reallocate(void *memory, size_t bytes);

static inline int imin(int a, int b) { return a < b ? a : b; }
static inline int imax(int a, int b) { return a > b ? a : b; }
static inline double dmax(double a, double b) { return a > b ? a : b; }
static inline double clip(double x, double low, double high) { return x < low ? low : x > high ? high : x; }

/* G of one part at one base on one day, for S = first ... last. It is constant beyond. */
typedef struct {
    int first, last;
    int idle; /* S when nothing is ordered */
    const double *loss, *hull;
} LossTable;

/* Units wait in stores and move along routes; see network.py. Store j is the shelf of base j,
   and row j * days + t is that base's target on day t. The other rows are capacities, of money too. */
typedef struct {
    int parts, bases, stores, routes, days, rows;
    int sites;              /* with loss tables: the bases, and in the daily style two more */
    int broad_rows;         /* the leading rows, which a part cannot get round by choosing another day */
    int spending_row;       /* loaded by the cost of every order, or -1 */
    int lasting;            /* the leading limits, which are stocks */
    int most_draws;         /* of one part */
    int stop;               /* set from Python, to end any loop early */
    double spending_usage;  /* of that row, by one unit of money */
    const int *supply;      /* [part, store, day] */
    const int *origin;      /* [route] */
    const int *destination; /* [route] */
    const int *duration;    /* [part, route] */
    const double *cost;     /* [part, route] */
    const int *delay;       /* [route, day] */
    const double *factor;   /* [route, day] */
    const int *rule;        /* [part], 0 unless an override names it */
    const int *min_units, *max_units; /* [rule, route, day], units of the part */
    const int *row;                   /* [limit, day], or -1. See draws.py for limits and draws */
    const int *draw_start;            /* [part, route], of its draws, and then their end */
    const int *draw_limit;            /* [draw] */
    const double *draw_usage;         /* [draw] */
    const double *allowance;          /* [row]: -ln target, or the capacity */
    const double *ceiling;            /* [row]: M, 0 on a day with no target, and infinite for a capacity */
    const double *missing;            /* [part, site, day] */
    const double *variance_ratio;     /* [part, site] */
    const int *aircraft;              /* [site] */
    const int *fitted;                /* [part, site] */
    const int *backorders;            /* [part, site] */
    /* The daily style's costs, which no other part feels: see model/daily_style.py. Else they are NULL. */
    const double *worth;          /* [site], money for one unit of G */
    const double *weight;         /* [part, 3, day], of all the bases, the depot site and the fleet site */
    const int *elsewhere;         /* [part, day], the fleet site's supply without the plan's depot repairs */
    const double *credit;         /* [route, day], taken off the factor in the objective, but not in money */
    const int *announced;         /* [part, route], units that yesterday's plan had for today */
    double change_cost;           /* for each of those that is not ordered */
    int longest_repair;           /* a depot repair of at most so many days may end past the horizon */
    LossTable *tables;            /* [part, site, day] */
    double **table_values;        /* [part], the memory behind its tables */
    int *nonconvex;               /* [part], whether any of its tables is above its hull */
    int *first_day;               /* [part, store], before which no unit can be there */
    struct PartPlan **must_plans; /* [part], which honour the overrides and fit together; or NULL for none */
} Network;

static inline int stopped(const Network *net) { return __atomic_load_n(&net->stop, __ATOMIC_RELAXED); }

/* Threads share out a list by taking its numbers from one counter. */
static inline int take_next(int *next) { return __atomic_fetch_add(next, 1, __ATOMIC_RELAXED); }

static inline const LossTable *tables_of(const Network *net, int part) {
    return net->tables + (size_t)part * net->sites * net->days;
}
static inline int depot_site(const Network *net) { return net->bases; }
static inline int fleet_site(const Network *net) { return net->bases + 1; }
static inline int depot_carcasses(const Network *net) { return 2 * net->bases + 1; } /* a store */

static inline double worth_at(const Network *net, int part, int site, int day) {
    if (!net->worth) return 0;
    return net->worth[site] *
           net->weight[((size_t)part * 3 + imax(site + 1 - net->bases, 0)) * net->days + day];
}
static inline int table_index(const LossTable *c, int supplied) { return imin(supplied, c->last) - c->first; }
static inline double loss_at(const LossTable *c, int supplied) { return c->loss[table_index(c, supplied)]; }
static inline double hull_at(const LossTable *c, int supplied) { return c->hull[table_index(c, supplied)]; }

static inline int arrival_day(const Network *net, int part, int route, int day) {
    return day + net->duration[(size_t)part * net->routes + route] + net->delay[route * net->days + day];
}
/* Whether the order can be of any use. */
static inline int is_in_time(const Network *net, int part, int route, int day) {
    if (net->worth && net->origin[route] == depot_carcasses(net))
        return net->duration[(size_t)part * net->routes + route] <= net->longest_repair;
    return arrival_day(net, part, route, day) < net->days;
}
static inline double unit_cost(const Network *net, int part, int route, int day) {
    return net->cost[(size_t)part * net->routes + route] * net->factor[route * net->days + day];
}

static inline double unit_credit(const Network *net, int part, int route, int day) {
    return net->credit ? net->cost[(size_t)part * net->routes + route] * net->credit[route * net->days + day]
                       : 0;
}
static inline int announced_units(const Network *net, int part, int route, int day) {
    return net->announced && day == 0 ? net->announced[(size_t)part * net->routes + route] : 0;
}

/* The route's draws are from here to the next route's first. */
static inline const int *draws_of(const Network *net, int part, int route) {
    return net->draw_start + (size_t)part * net->routes + route;
}
static inline int draw_row(const Network *net, int draw, int day) {
    return net->row[net->draw_limit[draw] * net->days + day];
}
static inline int is_lasting(const Network *net, int draw) { return net->draw_limit[draw] < net->lasting; }

/* The part's bounds on its orders, by [route, day]. */
static inline const int *min_units_of(const Network *net, int part) {
    return net->min_units + (size_t)net->rule[part] * net->routes * net->days;
}
static inline const int *max_units_of(const Network *net, int part) {
    return net->max_units + (size_t)net->rule[part] * net->routes * net->days;
}

/* What money counts for in a part's flow, when the spending limit has this price. */
static inline double markup_at(const Network *net, double price) { return 1 + price * net->spending_usage; }

typedef struct {
    int route, day, quantity;
} Move;

/* What a part's plan adds to a shared row, compared with ordering nothing. */
typedef struct {
    int row;
    double exact, hull;
} Load;

/* One part's orders. It is a single allocation and never changes. Loads on broad rows come first. */
typedef struct PartPlan {
    double money;           /* what its orders cost */
    double cost, hull_cost; /* in the objective, on G and on its hull. In the one-off style, the money */
    int64_t units;          /* of all its orders, which may move one unit many times */
    int move_count, load_count;
    Load *loads;
    Move *moves;
    int holders;
} PartPlan;

/* What a part pays for the shared rows. With x the row's excess over its allowance, one more unit of load
   costs clip(price + weight * x, 0, ceiling). With no weights it costs the price. With no prices the charge
   is the true one: the ceiling for each unit of excess, and capacities cannot be exceeded. */
typedef struct {
    const double *price, *weight, *ceiling;
    double tie_break; /* for each unit ordered, to settle ties */
    double stiffness; /* multiplies every weight */
    double markup;    /* with no prices: about what money is worth under the spending limit */
} Charge;

static inline double marginal_charge(const Charge *charge, int row, double excess) {
    return clip(charge->price[row] + charge->stiffness * charge->weight[row] * excess, 0,
                charge->ceiling[row]);
}

static inline double row_charge(const Charge *charge, int row, double excess) {
    if (!charge->price) return excess > 0 ? charge->ceiling[row] * excess : 0;
    double price = charge->price[row];
    if (!charge->weight) return price * excess;
    double weight = charge->stiffness * charge->weight[row];
    double marginal = clip(price + weight * excess, 0, charge->ceiling[row]);
    return marginal * excess - (marginal - price) * (marginal - price) / (2 * weight);
}

/* A capacity row on which each unit of an arc puts `usage`, where the other parts leave `rest`. */
typedef struct {
    int row;
    double usage, rest;
} Term;

/* An arc whose flow f costs  rate * f + change_cost * max(announced - f, 0) + worth * table(f)
   + row_charge(rest + table(f)) + the sum over its terms of row_charge(rest + usage * f). */
typedef struct {
    int flow, lower, upper, row, announced;
    int mirror; /* if not 0, the table and the terms are read at mirror - f */
    int first_term, terms;
    double rate, rest, worth;
    const LossTable *table;
} Arc;

/* The part of an arc that every pass reads. */
typedef struct {
    int tail, head;
    double forward;
} Link;

typedef struct {
    const Network *net;
    int nodes, arc_count; /* the last node is the sink */
    int in_order;         /* one pass over the arcs in their order finds all shortest forward paths */
    int on_hull;          /* else on G itself, and the flow found is only the cheapest nearby */
    const Charge *charge;
    Arc *arcs;
    Term *terms;
    int term_count;
    Link *links;
    double *backward, *distance;
    int *parent, *mark, *cycle, *used;
    double tolerance;
    double overlooked; /* the most that a flow could still save, where rounding hides real money */
    int64_t work;      /* arcs looked at: a clock that gives the same reading on every run */
} Graph;

/* One thread's scratch space. */
typedef struct {
    const Network *net;
    Graph graph;
    int *on_hand;  /* [store, day] */
    int *supplied; /* [site, day] */
    int *ordered;  /* [route, day], all zero between calls */
    int *arc_slot; /* [arc], route * days + day, or -1 */
    int *open;     /* [route] */
    Move *moves;
    Load *loads;
    double *excess; /* [row] */
    double *hope;   /* [node], the most that one more unit there could gain: see response.c */
} Scratch;

/* A whole-unit plan for every part. */
typedef struct {
    Scratch *scratch;
    PartPlan **plans;
    const double *idle; /* [row], the excess when nothing is ordered */
    double *excess;     /* [row] */
    double cost;
} Schedule;

typedef struct Mix Mix;
typedef struct Annealer Annealer;

/* What the priority list chooses from. A way brings one unit from a store to a base. */
typedef struct {
    int runs, parts, bases, stores, ways, routes, limits;
    const double *mean;     /* [part, base], of the removals that are not made good in the look-ahead */
    const double *variance; /* [part], to mean */
    const int *fitted;      /* [part, base] */
    const int *aircraft;    /* [base] */
    const double *worth;    /* [base], the most to pay for one unit of G */
    const int *store, *base, *most;     /* [way] */
    const int *route;                   /* [way], whose draws it makes, or -1 for none */
    const double *cost;                 /* [part, way], infinite where the way is closed */
    const int *draw_start, *draw_limit; /* as in Network */
    const double *draw_usage;
    int *position; /* [run, part, store]: at a base, the units it will have less its holes */
    int *spare;    /* [run, part, store], that can be taken */
    double *room;  /* [run, limit] */
    int *picks;    /* rows of run, part, way and units */
} MarginalAnalysis;

/* circulation.c */
int cheapen_flow(Graph *graph, int64_t units);

/* loss_tables.c */
void idle_excess(const Network *net, int hull, double *excess);
void loss_tables_new(Network *net);
void loss_tables_fill(Network *net, int *next);
void loss_tables_free(Network *net);
void loss_table_read(const Network *net, int part, int cell, int *range, double *values);

/* part_plan.c */
Scratch *scratch_new(const Network *net);
void scratch_free(Scratch *scratch);
int count_units(Scratch *scratch, int part, const Move *moves, int count);
PartPlan *plan_new(Scratch *scratch, int part, const Move *moves, int count);
PartPlan *plan_share(PartPlan *plan);
void plan_free(PartPlan *plan);
PartPlan *must_plan(Scratch *scratch, int part);

/* response.c */
PartPlan *best_response(Scratch *scratch, int part, const PartPlan *start, const Charge *charge,
                        const double *rest, double markup, int on_hull);

/* schedule.c */
void schedule_propose(Schedule *schedule, Schedule *proposals, Scratch *scratch, const Charge *charge,
                      const int *parts, int count, int *next);
void schedule_accept(Schedule *schedule, const Schedule *proposals, const Charge *charge, const int *parts,
                     int count, int *changed);
void add_loads(Schedule *schedule, const PartPlan *plan, int sign);
PartPlan *swap_plan(Schedule *schedule, int part, PartPlan *plan);
double plan_charge(const PartPlan *plan, const Charge *charge, const double *rest);
PartPlan *answer(Schedule *schedule, int part, const Charge *charge);
double schedule_objective(const Schedule *schedule);
void recount(Schedule *schedule);
void schedule_copy(Schedule *schedule, const Schedule *source);
Schedule *schedule_new(const Network *net, const double *idle, double *excess);
void schedule_as_must_plans(Schedule *schedule);
void schedule_free(Schedule *schedule);
double schedule_cost(const Schedule *schedule);
void schedule_sweep(Schedule *schedule, const Charge *charge, const int *parts, int count, int *changed);
int schedule_read(const Schedule *schedule, int *moves);
void schedule_write(Schedule *schedule, const int *moves, int count);

/* tidy.c */
void schedule_tidy(Schedule *schedule, const double *ceiling, int64_t work);

/* anneal.c */
double objective_with_fees(const Schedule *schedule, const double *fee);
Annealer *annealer_new(Schedule *now, Schedule *best, const Charge *soft, const double *fee, uint64_t seed);
void annealer_free(Annealer *s);
void annealer_learn(Annealer *s, const Schedule *from);
void annealer_run(Annealer *s, int64_t work, double temperature);

/* master.c */
int mix_columns(Mix *mix, int most_entries, int *part, int *place, double *share, double *cost, int *start,
                int *row, double *load, int *left_out);
void mix_take_shares(Mix *mix, int count, const int *part, const int *place, const double *share);
Mix *mix_new(const Schedule *start, double *excess, double *marginal);
void mix_free(Mix *mix);
double mix_cost(const Mix *mix);
void mix_settle(Mix *mix, const Charge *charge, int sweeps);
void mix_price(Mix *mix, Scratch *scratch, const double *price, int *next, double *value, double *gain);
void mix_round(const Mix *mix, Schedule *schedule);
int mix_read(const Mix *mix, int place, Schedule *schedule, double *share);
void mix_write(Mix *mix, const Schedule *schedule, const double *share);

/* marginal_analysis.c */
int marginal_picks(const MarginalAnalysis *g);

#define CAPACITY_TOLERANCE 5e-10 /* sizes such as 0.1 do not add up exactly */

#endif
