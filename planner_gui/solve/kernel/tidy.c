/* The last word on a plan: no order that could be dropped for free, and none that could start earlier for
 * free. */
#include "kernel.h"

#define SAME_MONEY 1e-9
#define SAME_AIRCRAFT 1e-12

typedef struct {
    Schedule *schedule;
    Charge charge;
    int part;
    double *loss;  /* [base, day], the sum of G over all parts */
    int *supplied; /* [base, day], of the part's present plan */
    int *on_hand;  /* [store, day], likewise */
    Move *moves;
    int64_t work; /* that is left, in cells */
} Tidier;

/* The part's plan with `units` of one move left out, or started on `day` if that is not negative. */
static PartPlan *rewritten(Tidier *t, int which, int units, int day) {
    const Network *net = t->schedule->scratch->net;
    const PartPlan *plan = t->schedule->plans[t->part];
    Move moved = {plan->moves[which].route, day, units};
    int count = 0;
    for (int k = 0; k < plan->move_count; k++) {
        Move move = plan->moves[k];
        if (k == which) move.quantity -= units;
        if (move.route == moved.route && move.day == day) moved.quantity += move.quantity;
        else if (move.quantity) t->moves[count++] = move;
    }
    if (day >= 0) {
        if (moved.quantity > max_units_of(net, t->part)[moved.route * net->days + day]) return NULL;
        t->moves[count++] = moved;
    }
    return plan_new(t->schedule->scratch, t->part, t->moves, count);
}

static void keep_counts(Tidier *t) {
    const Scratch *scratch = t->schedule->scratch;
    memcpy(t->supplied, scratch->supplied, scratch->net->sites * scratch->net->days * sizeof(int));
    memcpy(t->on_hand, scratch->on_hand, scratch->net->stores * scratch->net->days * sizeof(int));
}

/* The aircraft-days gained if the part's supply becomes the scratch's. With `apply`, the loss follows. */
static double aircraft_gained(Tidier *t, int apply) {
    const Network *net = t->schedule->scratch->net;
    const LossTable *tables = tables_of(net, t->part);
    const int *supplied = t->schedule->scratch->supplied;
    double gained = 0;
    for (int cell = 0; cell < net->bases * net->days; cell++) {
        if (supplied[cell] == t->supplied[cell]) continue;
        double change = loss_at(&tables[cell], supplied[cell]) - loss_at(&tables[cell], t->supplied[cell]);
        gained += net->aircraft[cell / net->days] * exp(-t->loss[cell]) * expm1(-change);
        if (apply) t->loss[cell] += change;
    }
    return gained;
}

/* What the objective gains or loses at one site, if its units change by `step` on the days from `first` to
   before `end`. Infinite if they are not there. */
static double site_change(const Tidier *t, int site, int first, int end, int step) {
    const Network *net = t->schedule->scratch->net;
    const int *units = site == fleet_site(net) ? t->supplied : t->on_hand;
    double total = 0;
    for (int day = net->days - 1, kept = UNLIMITED; day >= 0; day--) {
        int cell = site * net->days + day, here = units[cell] + (day >= first && day < end) * step;
        if (here < 0) return INFINITY;
        kept = site < net->bases ? imin(kept, here) : here;
        if (site >= net->sites || kept == t->supplied[cell]) continue;
        const LossTable *table = tables_of(net, t->part) + cell;
        if (kept < table->first) return INFINITY;
        double change = loss_at(table, kept) - loss_at(table, t->supplied[cell]);
        total += worth_at(net, t->part, site, day) * change;
        if (site >= net->bases) continue;
        double excess = t->schedule->excess[cell];
        total += row_charge(&t->charge, cell, excess + change) - row_charge(&t->charge, cell, excess);
    }
    return total;
}

/* Whether the change might be free, from the move's two ends alone. Few are, and this is far quicker than
   making the whole plan. */
static int may_be_free(Tidier *t, Move move, int units, int day) {
    const Network *net = t->schedule->scratch->net;
    int part = t->part, route = move.route, origin = net->origin[route], dropped = day < 0;
    int arrival = arrival_day(net, part, route, move.day), days = net->days, step = dropped ? units : -units;
    int sooner = dropped ? days : arrival_day(net, part, route, day);
    if (!dropped && sooner > arrival) return 0;
    double paid = unit_cost(net, part, route, move.day) - unit_credit(net, part, route, move.day);
    double then = dropped ? 0 : unit_cost(net, part, route, day) - unit_credit(net, part, route, day);
    double change = units * (then - paid - (day == 0) * net->change_cost);
    int first = dropped ? move.day : day, end = dropped ? days : move.day;
    change +=
        site_change(t, net->destination[route], dropped ? arrival : sooner, dropped ? days : arrival, -step);
    if (origin <= depot_site(net)) change += site_change(t, origin, first, end, step);
    else if (net->worth && origin == depot_carcasses(net))
        change += site_change(t, fleet_site(net), first, end, -step);
    t->work -= 2 * days;
    return change <= 1e-6 * (1 + units * paid);
}

/* Makes the change if it is free and, for a new start, neither loses aircraft nor arrives later. */
static int try_change(Tidier *t, int which, int units, int day) {
    Schedule *schedule = t->schedule;
    const Network *net = schedule->scratch->net;
    if (t->work <= 0 || !may_be_free(t, schedule->plans[t->part]->moves[which], units, day)) return 0;
    t->work -= 4 * net->stores * net->days;
    PartPlan *old = schedule->plans[t->part], *plan = rewritten(t, which, units, day);
    if (!plan) return 0;
    add_loads(schedule, old, -1);
    double before = plan_charge(old, &t->charge, schedule->excess);
    int wanted =
        plan_charge(plan, &t->charge, schedule->excess) <= before + SAME_MONEY + 1e-14 * fabs(before);
    if (wanted && day >= 0) {
        Move move = old->moves[which];
        wanted =
            aircraft_gained(t, 0) > -SAME_AIRCRAFT &&
            arrival_day(net, t->part, move.route, day) <= arrival_day(net, t->part, move.route, move.day);
    }
    if (wanted) {
        aircraft_gained(t, 1);
        keep_counts(t);
    }
    add_loads(schedule, schedule->plans[t->part] = wanted ? plan : old, 1);
    plan_free(wanted ? old : plan);
    return wanted;
}

/* Tries all the units that no override requires, then half as many, and so on down to one. */
static int try_any_units(Tidier *t, int which, int day) {
    const Network *net = t->schedule->scratch->net;
    Move move = t->schedule->plans[t->part]->moves[which];
    int required = min_units_of(net, t->part)[move.route * net->days + move.day];
    for (int units = move.quantity - required; units; units /= 2)
        if (try_change(t, which, units, day)) return 1;
    return 0;
}

static int drop_move(Tidier *t, int which) { return try_any_units(t, which, -1); }

/* Whether one more unit on the route fits that day's own limits. */
static int has_room(const Tidier *t, int route, int day) {
    const Network *net = t->schedule->scratch->net;
    const int *draws = draws_of(net, t->part, route);
    for (int draw = draws[0]; draw < draws[1]; draw++) {
        int row = is_lasting(net, draw) ? -1 : draw_row(net, draw, day);
        if (row >= 0 && t->schedule->excess[row] + net->draw_usage[draw] > CAPACITY_TOLERANCE) return 0;
    }
    return max_units_of(net, t->part)[route * net->days + day] > 0;
}

static int advance_move(Tidier *t, int which) {
    const Network *net = t->schedule->scratch->net;
    Move move = t->schedule->plans[t->part]->moves[which];
    int earliest = move.day;
    while (earliest && t->on_hand[net->origin[move.route] * net->days + earliest - 1]) earliest--;
    for (int day = earliest; day < move.day; day++)
        if (has_room(t, move.route, day) && try_any_units(t, which, day)) return 1;
    return 0;
}

static void note_supply(Tidier *t, int part) {
    Scratch *scratch = t->schedule->scratch;
    const PartPlan *plan = t->schedule->plans[t->part = part];
    count_units(scratch, part, plan->moves, plan->move_count);
    keep_counts(t);
}

static int change_all(Tidier *t, int (*change)(Tidier *, int)) {
    const Network *net = t->schedule->scratch->net;
    int changed = 0;
    for (int part = 0; part < net->parts && t->work > 0; part++) {
        if (t->schedule->plans[part]->move_count) note_supply(t, part);
        for (int which = 0; which < t->schedule->plans[part]->move_count; which++)
            while (which < t->schedule->plans[part]->move_count && change(t, which)) changed = 1;
    }
    return changed;
}

/* It ends, because each change leaves fewer units ordered, or as many and on earlier days. It also
   ends when the work is used up. */
void schedule_tidy(Schedule *schedule, const double *ceiling, int64_t work) {
    const Network *net = schedule->scratch->net;
    int cells = net->bases * net->days;
    Tidier t = {schedule,
                {NULL, NULL, ceiling, 0, 1, 1},
                0,
                ALLOCATE(double, cells),
                ALLOCATE(int, net->sites * net->days),
                ALLOCATE(int, net->stores * net->days),
                ALLOCATE(Move, net->routes * net->days + 1),
                work};
    for (int part = 0; part < net->parts; part++) {
        note_supply(&t, part);
        for (int cell = 0; cell < cells; cell++)
            t.loss[cell] += loss_at(tables_of(net, part) + cell, t.supplied[cell]);
    }
    while (change_all(&t, drop_move) | change_all(&t, advance_move)) recount(schedule);
    free(t.loss);
    free(t.supplied);
    free(t.on_hand);
    free(t.moves);
}
