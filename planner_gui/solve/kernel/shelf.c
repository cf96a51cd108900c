/* The plans that each part has had, kept to tell quickly which part could best make up for another's change. */
#include "shelf.h"

#define PARTS_LOOKED_AT 300 /* in one choice, so that a large fleet's turn takes no longer than a wing's */
#define WASTE_RECOVERED 0.5 /* the most of the targets' waste that one part is hoped to recover */

Option describe_plan(const Shelves *shelves, PartPlan *plan) {
    Option option = {plan, 0, 0, plan->cost, plan->cost};
    int targets = shelves->net->bases * shelves->net->days;
    for (const Load *load = plan->loads; load < plan->loads + plan->load_count; load++) {
        double priced = shelves->price[load->row] * load->exact;
        option.value += priced;
        if (load->row < shelves->net->broad_rows) option.broad++;
        else option.outlay += priced;
        if (load->row >= targets) continue;
        uint64_t bits;
        memcpy(&bits, &load->exact, sizeof bits);
        option.key = (option.key ^ bits) * 0x9e3779b97f4a7c15u + load->row;
    }
    return option;
}

/* Keeps a copy, unless the shelf has a better plan with the same supply, or is full of better ones. */
void shelve(Shelves *shelves, int part, PartPlan *plan) {
    Shelf *shelf = &shelves->shelf[part];
    Option option = describe_plan(shelves, plan);
    int k = 0;
    while (k < imin(shelf->count, SHELF_SIZE - 1) && shelf->options[k].key != option.key) k++;
    if (k < shelf->count && shelf->options[k].value <= option.value) return;
    option.plan = plan_copy(plan); /* first, so that the shelf is whole if memory runs out */
    if (k == shelf->count) shelf->count++;
    else free(shelf->options[k].plan);
    for (; k > 0 && shelf->options[k - 1].value > option.value; k--) shelf->options[k] = shelf->options[k - 1];
    shelf->options[k] = option;
}

static inline double option_charge(const Shelves *shelves, const Option *option, const Charge *charge,
                                   const double *excess) {
    double total = option->outlay;
    for (const Load *load = option->plan->loads; load < option->plan->loads + option->broad; load++)
        total += row_charge(charge, load->row, excess[load->row] + load->exact) - shelves->charged[load->row];
    return total;
}

static void shift_loads(Shelves *shelves, const Option *option, int sign, const Charge *charge, double *excess) {
    for (const Load *load = option->plan->loads; load < option->plan->loads + option->broad; load++) {
        excess[load->row] += sign * load->exact;
        shelves->charged[load->row] = row_charge(charge, load->row, excess[load->row]);
    }
}

static inline double at_the_margin(const Shelves *shelves, const Option *option) {
    double total = option->outlay;
    for (const Load *load = option->plan->loads; load < option->plan->loads + option->broad; load++)
        total += shelves->marginal[load->row] * load->exact;
    return total;
}

/* What the part's best shelved plan would gain, if that is more than `to_beat`. A day's capacity counts at its price
   however full it is, since the part's own flow will look for another day. The charge is convex, so a plan
   gains no more than it does at the margin, which is quicker to work out. */
static double promise(Shelves *shelves, Schedule *schedule, int part, const Charge *charge, double hope,
                      double to_beat) {
    const Shelf *shelf = &shelves->shelf[part];
    const Option *own = &shelf->own;
    double own_margin = NAN, before = NAN, gain = to_beat;
    int64_t work = 0;
    for (const Option *option = shelf->options; option < shelf->options + shelf->count; option++) {
        if (own->value - option->value + hope <= gain) break;
        if (option->key == own->key) continue;
        if (isnan(own_margin)) own_margin = at_the_margin(shelves, own), work += own->broad;
        work += option->broad + 4;
        if (own_margin - at_the_margin(shelves, option) <= gain) continue;
        if (isnan(before)) {
            shift_loads(shelves, own, -1, charge, schedule->excess);
            before = option_charge(shelves, own, charge, schedule->excess);
            work += 9 * own->broad;
        }
        gain = fmax(gain, before - option_charge(shelves, option, charge, schedule->excess));
        work += 3 * option->broad;
    }
    if (!isnan(before)) shift_loads(shelves, own, 1, charge, schedule->excess);
    schedule->bench->graph.work += work;
    return gain;
}

/* The part, from `first` on and not yet asked in this turn, whose shelf promises most; or -1. */
int most_promising(Shelves *shelves, Schedule *schedule, const Charge *charge, int first, int turn) {
    const Network *net = shelves->net;
    double waste = 0, most = 0;
    for (int row = 0; row < net->broad_rows; row++) {
        shelves->charged[row] = row_charge(charge, row, schedule->excess[row]);
        shelves->marginal[row] = marginal_charge(charge, row, schedule->excess[row]);
        waste += shelves->charged[row] - shelves->price[row] * schedule->excess[row];
    }
    schedule->bench->graph.work += net->rows + net->parts;
    int best = -1;
    for (int n = 0, looked = 0; n < net->parts && looked < PARTS_LOOKED_AT; n++) {
        int part = (first + n) % net->parts;
        const Shelf *shelf = &shelves->shelf[part];
        if (shelf->asked == turn || shelf->count < 2) continue;
        double gain = promise(shelves, schedule, part, charge, WASTE_RECOVERED * waste, most);
        looked++;
        if (gain > most) most = gain, best = part;
    }
    return best;
}

Shelves shelves_new(const Network *net, const double *price) {
    return (Shelves){net, price, ALLOCATE(Shelf, net->parts), ALLOCATE(double, net->rows), ALLOCATE(double, net->rows)};
}

void shelves_free(Shelves *shelves) {
    for (Shelf *shelf = shelves->shelf; shelf < shelves->shelf + shelves->net->parts; shelf++)
        for (int k = 0; k < shelf->count; k++) free(shelf->options[k].plan);
    free(shelves->shelf);
    free(shelves->charged);
    free(shelves->marginal);
}
