/* What the kernel's files share. Structures that Python fills are mirrored in library.py. */
#ifndef KERNEL_H
#define KERNEL_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define UNLIMITED 1000000000
#define ALLOCATE(type, count) ((type *)allocate((size_t)(count) * sizeof(type)))

static inline void *allocate(size_t bytes) {
    void *memory = calloc(1, bytes ? bytes : 1);
    if (!memory) abort();
    return memory;
}

static inline int imin(int a, int b) { return a < b ? a : b; }
static inline int imax(int a, int b) { return a > b ? a : b; }
static inline double clip(double x, double low, double high) { return x < low ? low : x > high ? high : x; }

/* G of one part at one base on one day, for S = first ... last. It is constant beyond. */
typedef struct {
    int first, last;
    int idle; /* S when nothing is ordered */
    const double *loss, *hull;
} Curve;

/* Units wait in stores and move along routes; see network.py. Store j is the shelf of base j,
   and row j * days + t is that base's target on day t. The other rows are capacities, of money too. */
typedef struct {
    int parts, bases, stores, routes, days, rows;
    int broad_rows;            /* the leading rows, which a part cannot get round by choosing another day */
    int spending_row;          /* loaded by the cost of every order, or -1 */
    int stop;                  /* set from Python, to end any loop early */
    double spending_usage;     /* of that row, by one unit of money */
    const int *supply;         /* [part, store, day] */
    const int *origin;         /* [route] */
    const int *destination;    /* [route] */
    const int *duration;       /* [part, route] */
    const double *cost;        /* [part, route] */
    const double *usage;       /* [part, route], of the route's capacity row */
    const int *delay;          /* [route, day] */
    const double *factor;      /* [route, day] */
    const int *rule;           /* [part], 0 unless an override names it */
    const int *least, *most;   /* [rule, route, day], units of the part */
    const int *row;            /* [route, day], or -1 */
    const double *allowance;   /* [row]: -ln target, or the capacity */
    const double *ceiling;     /* [row]: M, 0 on a day with no target, and infinite for a capacity */
    const double *missing;     /* [part, base, day] */
    const double *variance;    /* [part] */
    const int *aircraft;       /* [base] */
    const int *fitted;         /* [part, base] */
    const int *backorders;     /* [part, base] */
    Curve *curves;             /* [part, base, day] */
    double **tables;           /* [part], the memory behind its curves */
    int *bent;                 /* [part], whether any of its curves is above its hull */
    int *first_day;            /* [part, store], before which no unit can be there */
    struct PartPlan **least_plans; /* [part], which honour the overrides and fit together; or NULL for none */
} Network;

static inline int stopped(const Network *net) { return __atomic_load_n(&net->stop, __ATOMIC_RELAXED); }

static inline const Curve *curves_of(const Network *net, int part) {
    return net->curves + (size_t)part * net->bases * net->days;
}
static inline int curve_index(const Curve *c, int supplied) { return imin(supplied, c->last) - c->first; }
static inline double loss_at(const Curve *c, int supplied) { return c->loss[curve_index(c, supplied)]; }
static inline double hull_at(const Curve *c, int supplied) { return c->hull[curve_index(c, supplied)]; }

static inline int arrival_day(const Network *net, int part, int route, int day) {
    return day + net->duration[(size_t)part * net->routes + route] + net->delay[route * net->days + day];
}
static inline double unit_cost(const Network *net, int part, int route, int day) {
    return net->cost[(size_t)part * net->routes + route] * net->factor[route * net->days + day];
}

/* The part's bounds on its orders, by [route, day]. */
static inline const int *least_of(const Network *net, int part) {
    return net->least + (size_t)net->rule[part] * net->routes * net->days;
}
static inline const int *most_of(const Network *net, int part) {
    return net->most + (size_t)net->rule[part] * net->routes * net->days;
}

/* What money counts for in a part's flow, when the spending limit has this price. */
static inline double markup_at(const Network *net, double price) { return 1 + price * net->spending_usage; }

typedef struct { int route, day, quantity; } Move;

/* What a part's plan adds to a shared row, compared with ordering nothing. */
typedef struct { int row; double exact, hull; } Load;

/* One part's orders. It is a single allocation and never changes. Loads on broad rows come first. */
typedef struct PartPlan {
    double cost;
    int units, move_count, load_count;
    Load *loads;
    Move *moves;
} PartPlan;

/* What a part pays for the shared rows. With x the row's excess over its allowance, one more unit of load
   costs clip(price + weight * x, 0, ceiling). With no weights it costs the price. With no prices the charge
   is the true one: the ceiling for each unit of excess, and capacities cannot be exceeded. */
typedef struct {
    const double *price, *weight, *ceiling;
    double toll; /* for each unit ordered, to settle ties */
    double stiffness; /* multiplies every weight */
    double markup;    /* with no prices: about what money is worth under the spending limit */
} Charge;

static inline double marginal_charge(const Charge *charge, int row, double excess) {
    return clip(charge->price[row] + charge->stiffness * charge->weight[row] * excess, 0, charge->ceiling[row]);
}

static inline double row_charge(const Charge *charge, int row, double excess) {
    if (!charge->price) return excess > 0 ? charge->ceiling[row] * excess : 0;
    double price = charge->price[row];
    if (!charge->weight) return price * excess;
    double weight = charge->stiffness * charge->weight[row];
    double marginal = clip(price + weight * excess, 0, charge->ceiling[row]);
    return marginal * excess - (marginal - price) * (marginal - price) / (2 * weight);
}

/* An arc whose flow f costs  rate * f + row_charge(rest + load(f)),  where the load is
   the curve at f, or usage * f. */
typedef struct {
    int flow, lower, upper, row;
    double rate, rest, usage;
    const Curve *curve;
} Arc;

/* The part of an arc that every pass reads. */
typedef struct { int tail, head; double forward; } Link;

typedef struct {
    int nodes, arc_count; /* the last node is the sink */
    int in_order;         /* one pass over the arcs in their order finds all shortest forward paths */
    int on_hull;          /* else on G itself, and the flow found is only the cheapest nearby */
    const Charge *charge;
    Arc *arcs;
    Link *links;
    double *backward, *distance;
    int *parent, *mark, *cycle, *used;
    double tolerance;
    int64_t work; /* arcs looked at: a clock that gives the same reading on every run */
} Graph;

/* One thread's scratch space. */
typedef struct {
    const Network *net;
    Graph graph;
    int *on_hand;  /* [store, day] */
    int *supplied; /* [base, day] */
    int *ordered;  /* [route, day], all zero between calls */
    int *arc_slot; /* [arc], route * days + day, or -1 */
    int *open;     /* [route] */
    Move *moves;
    Load *loads;
} Bench;

/* A whole-unit plan for every part. */
typedef struct {
    Bench *bench;
    PartPlan **plans;
    const double *idle; /* [row], the excess when nothing is ordered */
    double *excess;     /* [row] */
    double cost;
} Schedule;

/* circulation.c */
int cheapen_flow(Graph *graph, int units);

/* curves.c */
EXPORT void idle_excess(const Network *net, int hull, double *excess);

/* part_plan.c */
EXPORT Bench *bench_new(const Network *net);
EXPORT void bench_free(Bench *bench);
int count_units(Bench *bench, int part, const Move *moves, int count);
PartPlan *plan_new(Bench *bench, int part, const Move *moves, int count);
PartPlan *plan_copy(const PartPlan *plan);
PartPlan *least_plan(Bench *bench, int part);

/* response.c */
PartPlan *best_response(Bench *bench, int part, const PartPlan *start, const Charge *charge, const double *rest,
                        double markup, int on_hull);

/* schedule.c */
void add_loads(Schedule *schedule, const PartPlan *plan, int sign);
PartPlan *swap_plan(Schedule *schedule, int part, PartPlan *plan);
double plan_charge(const PartPlan *plan, const Charge *charge, const double *rest);
PartPlan *answer(Schedule *schedule, int part, const Charge *charge);
EXPORT double schedule_objective(const Schedule *schedule);
void recount(Schedule *schedule);
EXPORT void schedule_copy(Schedule *schedule, const Schedule *source);

#define CAPACITY_TOLERANCE 5e-10 /* sizes such as 0.1 do not add up exactly */

#endif
