/* A whole-unit plan for every part, and sweeps in which each part answers the others. */
#include "kernel.h"

#define MARKUP_TRIES 3
#define MARKUP_STEP 1.5
#define MARKUP_TOLERANCE 1.1

void add_loads(Schedule *schedule, const PartPlan *plan, int sign) {
    for (int k = 0; k < plan->load_count; k++)
        schedule->excess[plan->loads[k].row] += sign * plan->loads[k].exact;
    schedule->cost += sign * plan->cost;
}

/* Gives the part a new plan and returns its old one. */
PartPlan *swap_plan(Schedule *schedule, int part, PartPlan *plan) {
    PartPlan *old = schedule->plans[part];
    add_loads(schedule, old, -1);
    add_loads(schedule, plan, 1);
    schedule->plans[part] = plan;
    return old;
}

/* Sums the loads afresh, so that rounding cannot build up. */
void recount(Schedule *schedule) {
    const Network *net = schedule->scratch->net;
    memcpy(schedule->excess, schedule->idle, net->rows * sizeof(double));
    schedule->cost = 0;
    for (int part = 0; part < net->parts; part++) add_loads(schedule, schedule->plans[part], 1);
}

static int exceeds_capacity(const PartPlan *plan, const Charge *charge, const double *rest) {
    for (const Load *load = plan->loads; load < plan->loads + plan->load_count; load++)
        if (isinf(charge->ceiling[load->row]) && rest[load->row] + load->exact > CAPACITY_TOLERANCE) return 1;
    return 0;
}

/* What the plan adds to the charged objective, on G itself, when the other parts leave `rest`. */
double plan_charge(const PartPlan *plan, const Charge *charge, const double *rest) {
    if (!charge->price && exceeds_capacity(plan, charge, rest)) return INFINITY;
    double total = plan->cost + charge->tie_break * plan->units;
    for (const Load *load = plan->loads; load < plan->loads + plan->load_count; load++) {
        int row = load->row;
        if (charge->price || !isinf(charge->ceiling[row]))
            total += row_charge(charge, row, rest[row] + load->exact) - row_charge(charge, row, rest[row]);
    }
    return total;
}

typedef struct {
    PartPlan *plan;
    double charge;
} Offer;

/* Takes `plan` as the offer if it is better, and frees whichever is left over unless that is `kept`. */
static void consider(Offer *offer, PartPlan *plan, const Charge *charge, const double *rest,
                     const PartPlan *kept) {
    double total = plan ? plan_charge(plan, charge, rest) : INFINITY;
    PartPlan *left_over = total < offer->charge ? offer->plan : plan;
    if (total < offer->charge) *offer = (Offer){plan, total};
    if (left_over != kept) plan_free(left_over);
}

/* Considers the part's best flows at this markup. Returns the money of the one on the hull. */
static double respond(Offer *offer, Schedule *schedule, int part, const Charge *charge, double markup) {
    Scratch *scratch = schedule->scratch;
    const double *rest = schedule->excess;
    const PartPlan *old = schedule->plans[part];
    PartPlan *plan = best_response(scratch, part, offer->plan, charge, rest, markup, 1);
    double cost = (plan ? plan : offer->plan)->money;
    consider(offer, plan, charge, rest, old);
    if (scratch->net->nonconvex[part])
        consider(offer, best_response(scratch, part, offer->plan, charge, rest, markup, 0), charge, rest,
                 old);
    return cost;
}

/* The markup that the spending row asks of a part that spends so much. */
static double markup_asked(const Schedule *schedule, const Charge *charge, double cost) {
    const Network *net = schedule->scratch->net;
    double excess = schedule->excess[net->spending_row] + cost * net->spending_usage;
    if (!charge->price) return excess > CAPACITY_TOLERANCE ? INFINITY : 1;
    return markup_at(net, marginal_charge(charge, net->spending_row, excess));
}

/* Closes in on the markup at which the part spends just what makes the row ask for that markup. */
static void respond_within_limit(Offer *offer, Schedule *schedule, int part, const Charge *charge) {
    double markup = charge->price ? markup_asked(schedule, charge, offer->plan->money) : charge->markup;
    double low = 1, high = INFINITY, step = MARKUP_STEP;
    for (int tries = 0; tries < MARKUP_TRIES; tries++, step *= step) {
        double asked = markup_asked(schedule, charge, respond(offer, schedule, part, charge, markup));
        low = fmax(low, fmin(markup, asked));
        high = fmin(high, fmax(markup, asked));
        if (high < MARKUP_TOLERANCE * low) return;
        double middle = sqrt(low * high);
        markup = asked > markup ? fmin(middle, markup * step) : fmax(middle, markup / step);
    }
}

/* Even the must plan may not fit. Then it is for other parts to make room. */
static Offer fall_back(Scratch *scratch, int part, const Charge *charge, const double *rest) {
    PartPlan *plan = must_plan(scratch, part);
    return (Offer){plan, plan_charge(plan, charge, rest)};
}

/* Lets the part answer the others. If it finds a better plan it takes it, and its old plan is returned. */
PartPlan *answer(Schedule *schedule, int part, const Charge *charge) {
    Scratch *scratch = schedule->scratch;
    const double *rest = schedule->excess;
    PartPlan *old = schedule->plans[part];
    add_loads(schedule, old, -1);
    Offer offer = {old, plan_charge(old, charge, rest)};
    if (isinf(offer.charge)) offer = fall_back(scratch, part, charge, rest);
    if (scratch->net->spending_row < 0) respond(&offer, schedule, part, charge, 1);
    else respond_within_limit(&offer, schedule, part, charge);
    add_loads(schedule, schedule->plans[part] = offer.plan, 1);
    return offer.plan == old ? NULL : old;
}

/* cost + sum of ceiling * shortfall, or infinity if a capacity is exceeded. */
double schedule_objective(const Schedule *schedule) {
    const double *ceiling = schedule->scratch->net->ceiling;
    double total = schedule->cost;
    for (int row = 0; row < schedule->scratch->net->rows; row++) {
        double excess = schedule->excess[row];
        if (excess > (isinf(ceiling[row]) ? CAPACITY_TOLERANCE : 0)) total += ceiling[row] * excess;
    }
    return total;
}

Schedule *schedule_new(const Network *net, const double *idle, double *excess) {
    Schedule *schedule = ALLOCATE(Schedule, 1);
    *schedule = (Schedule){scratch_new(net), ALLOCATE(PartPlan *, net->parts), idle, excess, 0};
    for (int part = 0; part < net->parts; part++) schedule->plans[part] = must_plan(schedule->scratch, part);
    recount(schedule);
    return schedule;
}

/* Makes the schedule's plans those that the parts fall back on. It must not change afterwards. */
void schedule_as_must_plans(Schedule *schedule) {
    ((Network *)schedule->scratch->net)->must_plans = schedule->plans;
}

void schedule_free(Schedule *schedule) {
    for (int part = 0; part < schedule->scratch->net->parts; part++) plan_free(schedule->plans[part]);
    free(schedule->plans);
    scratch_free(schedule->scratch);
    free(schedule);
}

void schedule_copy(Schedule *schedule, const Schedule *source) {
    for (int part = 0; part < schedule->scratch->net->parts; part++)
        plan_free(swap_plan(schedule, part, plan_share(source->plans[part])));
    recount(schedule);
}

double schedule_cost(const Schedule *schedule) { return schedule->cost; }

/* Each listed part answers in turn, and `changed` says which did better. */
void schedule_sweep(Schedule *schedule, const Charge *charge, const int *parts, int count, int *changed) {
    for (int k = 0; k < count && !stopped(schedule->scratch->net); k++) {
        PartPlan *old = answer(schedule, parts[k], charge);
        changed[k] = old != NULL;
        plan_free(old);
    }
}

/* The listed parts that this thread takes each answer the schedule as it stands, and `proposals` gets the
   answers. The schedule is only read, so threads may do this at once. */
void schedule_propose(Schedule *schedule, Schedule *proposals, Scratch *scratch, const Charge *charge,
                      const int *parts, int count, int *next) {
    const Network *net = scratch->net;
    for (int k; (k = take_next(next)) < count && !stopped(net);) {
        Schedule own = {scratch, proposals->plans, NULL,
                        memcpy(scratch->excess, schedule->excess, net->rows * sizeof(double)), 0};
        plan_free(own.plans[parts[k]]);
        own.plans[parts[k]] = plan_share(schedule->plans[parts[k]]);
        plan_free(answer(&own, parts[k], charge));
    }
}

/* Takes each listed part's proposal, in turn, if it still pays after those before it. `changed` says which
   parts had one. The charge must be soft. */
void schedule_accept(Schedule *schedule, const Schedule *proposals, const Charge *charge, const int *parts,
                     int count, int *changed) {
    for (int k = 0; k < count; k++) {
        PartPlan *old = schedule->plans[parts[k]], *proposed = proposals->plans[parts[k]];
        changed[k] = proposed != old;
        if (!changed[k]) continue;
        add_loads(schedule, old, -1);
        int pays =
            plan_charge(proposed, charge, schedule->excess) < plan_charge(old, charge, schedule->excess);
        add_loads(schedule, schedule->plans[parts[k]] = pays ? plan_share(proposed) : old, 1);
        if (pays) plan_free(old);
    }
}

/* Writes each move as part, route, day and quantity, unless `moves` is NULL, and returns their number. */
int schedule_read(const Schedule *schedule, int *moves) {
    int count = 0;
    for (int part = 0; part < schedule->scratch->net->parts; part++) {
        const PartPlan *plan = schedule->plans[part];
        for (int k = 0; k < plan->move_count; k++, count++)
            if (moves) {
                moves[4 * count] = part;
                memcpy(moves + 4 * count + 1, &plan->moves[k], sizeof(Move));
            }
    }
    return count;
}

/* Takes what a store is short of off the last move that leaves it by then. Returns the moves left. */
static int trim_move(Scratch *scratch, int count) {
    const Network *net = scratch->net;
    int cell = 0, last = -1;
    while (scratch->on_hand[cell] >= 0) cell++;
    for (int k = 0; k < count; k++) {
        const Move *move = &scratch->moves[k];
        if (net->origin[move->route] != cell / net->days || move->day > cell % net->days) continue;
        if (last < 0 || move->day > scratch->moves[last].day) last = k;
    }
    scratch->moves[last].quantity += scratch->on_hand[cell];
    if (scratch->moves[last].quantity <= 0) scratch->moves[last] = scratch->moves[--count];
    return count;
}

static int holds_required(const Scratch *scratch, int part, int count) {
    const Network *net = scratch->net;
    const int *least = min_units_of(net, part);
    int64_t lacking = 0;
    for (int slot = 0; net->rule[part] && slot < net->routes * net->days; slot++) lacking += least[slot];
    for (const Move *move = scratch->moves; move < scratch->moves + count; move++)
        lacking -= imin(move->quantity, least[move->route * net->days + move->day]);
    return !lacking;
}

/* Takes moves in the form that schedule_read writes, each route and day once, as far as they are possible.
   A part whose moves break a Must falls back on its must plan. */
void schedule_write(Schedule *schedule, const int *moves, int count) {
    Scratch *scratch = schedule->scratch;
    const Network *net = scratch->net;
    for (int part = 0, k = 0; part < net->parts; part++) {
        int own = 0;
        for (; k < count && moves[4 * k] == part; k++) {
            Move move = {moves[4 * k + 1], moves[4 * k + 2], moves[4 * k + 3]};
            int in_time = is_in_time(net, part, move.route, move.day);
            const int *most = in_time ? max_units_of(net, part) : min_units_of(net, part);
            move.quantity = imin(move.quantity, most[move.route * net->days + move.day]);
            if (move.quantity) scratch->moves[own++] = move;
        }
        while (!count_units(scratch, part, scratch->moves, own)) own = trim_move(scratch, own);
        int valid = holds_required(scratch, part, own);
        plan_free(swap_plan(schedule, part,
                            valid ? plan_new(scratch, part, scratch->moves, own) : must_plan(scratch, part)));
    }
    recount(schedule);
}
