#ifndef SHELF_H
#define SHELF_H

#include "kernel.h"

#define SHELF_SIZE 24

/* A part's plan as the prices see it. */
typedef struct {
    PartPlan *plan;
    int broad;     /* how many of its loads, the leading ones, are on broad rows */
    uint64_t key;  /* the same for plans that supply the bases alike */
    double outlay; /* cost, and the other rows at their prices */
    double value;  /* the outlay, and broad rows at their prices */
} Option;

typedef struct {
    int count;
    int asked;  /* the last turn in which the part was asked to answer */
    Option own; /* its plan in the schedule */
    Option options[SHELF_SIZE]; /* by value */
} Shelf;

typedef struct {
    const Network *net;
    const double *price;
    Shelf *shelf;    /* [part] */
    double *charged, *marginal; /* [row], scratch */
} Shelves;

Shelves shelves_new(const Network *net, const double *price);
void shelves_free(Shelves *shelves);
Option describe_plan(const Shelves *shelves, PartPlan *plan);
void shelve(Shelves *shelves, int part, PartPlan *plan);
int most_promising(Shelves *shelves, Schedule *schedule, const Charge *charge, int first, int turn);

#endif
