#ifndef PLAN_CACHE_H
#define PLAN_CACHE_H

#include "kernel.h"

#define CACHE_SIZE 24

/* A part's plan as the prices see it. */
typedef struct {
    PartPlan *plan;
    int broad;     /* how many of its loads, the leading ones, are on broad rows */
    uint64_t key;  /* the same for plans that supply the bases alike */
    double outlay; /* cost, and the other rows at their prices */
    double value;  /* the outlay, and broad rows at their prices */
} CachedPlan;

typedef struct {
    int count;
    int asked;                    /* the last turn in which the part was asked to answer */
    CachedPlan own;               /* its plan in the schedule */
    CachedPlan plans[CACHE_SIZE]; /* by value */
} PlanCache;

typedef struct {
    const Network *net;
    const double *price;
    PlanCache *cache;           /* [part] */
    double *charged, *marginal; /* [row], scratch */
} PlanCaches;

PlanCaches plan_caches_new(const Network *net, const double *price);
void plan_caches_free(PlanCaches *caches);
CachedPlan describe_plan(const PlanCaches *caches, PartPlan *plan);
void cache_plan(PlanCaches *caches, int part, PartPlan *plan);
int most_promising(PlanCaches *caches, Schedule *schedule, const Charge *charge, int first, int turn);

#endif
