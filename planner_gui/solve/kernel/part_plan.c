/* One part's orders: where they leave its units, what they cost, and what they load on the shared rows. */
#include "kernel.h"

Scratch *scratch_new(const Network *net) {
    int days = net->days, nodes = (net->stores + net->bases) * days + 1;
    int arcs = (net->stores + 2 * net->bases + net->routes) * days;
    Scratch *scratch = ALLOCATE(Scratch, 1);
    *scratch = (Scratch){
        .net = net,
        .graph =
            {
                .net = net,
                .nodes = nodes,
                .arcs = ALLOCATE(Arc, arcs),
                .terms = ALLOCATE(Term, net->most_draws * days + 1),
                .links = ALLOCATE(Link, arcs),
                .backward = ALLOCATE(double, arcs),
                .distance = ALLOCATE(double, nodes),
                .parent = ALLOCATE(int, nodes),
                .mark = ALLOCATE(int, nodes),
                .cycle = ALLOCATE(int, arcs + 1),
                .used = ALLOCATE(int, arcs),
            },
        .on_hand = ALLOCATE(int, net->stores *days),
        .supplied = ALLOCATE(int, net->sites *days),
        .ordered = ALLOCATE(int, net->routes *days),
        .arc_slot = ALLOCATE(int, arcs),
        .open = ALLOCATE(int, net->routes),
        .moves = ALLOCATE(Move, net->routes * days + 1),
        .loads = ALLOCATE(Load, net->rows),
        .excess = ALLOCATE(double, net->rows),
        .hope = ALLOCATE(double, nodes),
    };
    return scratch;
}

void scratch_free(Scratch *scratch) {
    Graph *g = &scratch->graph;
    void *blocks[] = {g->arcs,          g->links,          g->backward,   g->distance,      g->parent,
                      g->mark,          g->cycle,          g->used,       scratch->on_hand, scratch->supplied,
                      scratch->ordered, scratch->arc_slot, scratch->open, scratch->moves,   scratch->loads,
                      scratch->excess,  scratch->hope,     g->terms,      scratch};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++) free(blocks[k]);
}

/* The depot site has the units on hand there, and the fleet site the depot repairs started so far. */
static void count_other_sites(Scratch *scratch, int part) {
    const Network *net = scratch->net;
    int days = net->days, carcasses = depot_carcasses(net) * days;
    const int *supply = net->supply + (size_t)part * net->stores * days;
    for (int day = 0, known = 0; day < days; day++) {
        known += supply[carcasses + day];
        scratch->supplied[depot_site(net) * days + day] = scratch->on_hand[depot_site(net) * days + day];
        scratch->supplied[fleet_site(net) * days + day] = known - scratch->on_hand[carcasses + day];
    }
}

/* Fills the scratch's on_hand, and its supplied with S(t) = the least on hand from day t on.
   Says whether every unit is there before it is used. */
int count_units(Scratch *scratch, int part, const Move *moves, int count) {
    const Network *net = scratch->net;
    int days = net->days, *on_hand = scratch->on_hand, least = 0;
    memcpy(on_hand, net->supply + (size_t)part * net->stores * days, net->stores * days * sizeof(int));
    for (const Move *move = moves; move < moves + count; move++) {
        int arrival = arrival_day(net, part, move->route, move->day);
        on_hand[net->origin[move->route] * days + move->day] -= move->quantity;
        if (arrival < days) on_hand[net->destination[move->route] * days + arrival] += move->quantity;
    }
    for (int store = 0; store < net->stores; store++)
        for (int day = 0, units = 0; day < days; day++) {
            on_hand[store * days + day] = units += on_hand[store * days + day];
            least = imin(least, units);
        }
    for (int base = 0; base < net->bases; base++)
        for (int day = days - 1, kept = UNLIMITED; day >= 0; day--)
            scratch->supplied[base * days + day] = kept = imin(kept, on_hand[base * days + day]);
    if (net->worth) count_other_sites(scratch, part);
    return least == 0;
}

/* A plan never changes, so schedules, pools and caches share it, and the last of them frees it. */
PartPlan *plan_share(PartPlan *plan) {
    __atomic_add_fetch(&plan->holders, 1, __ATOMIC_RELAXED);
    return plan;
}

void plan_free(PartPlan *plan) {
    if (plan && __atomic_sub_fetch(&plan->holders, 1, __ATOMIC_ACQ_REL) == 0) free(plan);
}

/* One allocation that holds the plan with its loads and moves. */
static PartPlan *assemble(const PartPlan *plan) {
    size_t loads = plan->load_count * sizeof(Load), moves = plan->move_count * sizeof(Move);
    PartPlan *copy = allocate(sizeof(PartPlan) + loads + moves);
    *copy = *plan;
    copy->loads = memcpy(copy + 1, plan->loads, loads);
    copy->moves = (Move *)(copy->loads + plan->load_count);
    if (moves) memcpy(copy->moves, plan->moves, moves);
    return copy;
}

/* money - credits + change_cost * announced units not ordered + sum of worth * G, from the counted units. */
static void add_daily_costs(const Scratch *scratch, int part, PartPlan *plan) {
    const Network *net = scratch->net;
    int dropped = 0;
    for (int route = 0; route < net->routes; route++) dropped += announced_units(net, part, route, 0);
    for (const Move *move = plan->moves; move < plan->moves + plan->move_count; move++) {
        plan->cost -= unit_credit(net, part, move->route, move->day) * move->quantity;
        dropped -= imin(move->quantity, announced_units(net, part, move->route, move->day));
    }
    plan->hull_cost = plan->cost += net->change_cost * dropped;
    const LossTable *tables = tables_of(net, part);
    for (int site = 0, cell = 0; site < net->sites; site++)
        for (int day = 0; day < net->days; day++, cell++) {
            double worth = worth_at(net, part, site, day);
            plan->cost += worth * loss_at(tables + cell, scratch->supplied[cell]);
            plan->hull_cost += worth * hull_at(tables + cell, scratch->supplied[cell]);
        }
}

/* Appends the loads on lasting limits: by each day, all that the route has taken so far. */
static Load *add_lasting_loads(const Network *net, int part, const Move *moves, int count, Load *load) {
    for (int route = 0; net->lasting && route < net->routes; route++) {
        const int *draws = draws_of(net, part, route);
        for (int draw = draws[0]; draw < draws[1]; draw++)
            for (int day = 0; is_lasting(net, draw) && day < net->days; day++) {
                int row = draw_row(net, draw, day), taken = 0;
                for (const Move *move = moves; row >= 0 && move < moves + count; move++)
                    if (move->route == route && move->day <= day) taken += move->quantity;
                double used = net->draw_usage[draw] * taken;
                if (taken) *load++ = (Load){row, used, used};
            }
    }
    return load;
}

/* Appends the loads on the other limits, each on its move's day. */
static Load *add_daily_loads(const Network *net, int part, const Move *moves, int count, Load *load) {
    for (const Move *move = moves; move < moves + count; move++) {
        const int *draws = draws_of(net, part, move->route);
        for (int draw = draws[0]; draw < draws[1]; draw++) {
            int row = draw_row(net, draw, move->day);
            double used = net->draw_usage[draw] * move->quantity;
            if (row >= 0 && used > 0 && !is_lasting(net, draw)) *load++ = (Load){row, used, used};
        }
    }
    return load;
}

/* The plan that these moves make, or NULL if they use a unit before it is there. */
PartPlan *plan_new(Scratch *scratch, int part, const Move *moves, int count) {
    const Network *net = scratch->net;
    if (!count_units(scratch, part, moves, count)) return NULL;
    const LossTable *tables = tables_of(net, part);
    int load_count = 0;
    int64_t units = 0;
    for (int row = 0; row < net->bases * net->days; row++) {
        const LossTable *table = &tables[row];
        int supplied = scratch->supplied[row];
        if (net->ceiling[row] == 0 || table_index(table, supplied) == table_index(table, table->idle))
            continue;
        scratch->loads[load_count++] = (Load){row, loss_at(table, supplied) - loss_at(table, table->idle),
                                              hull_at(table, supplied) - hull_at(table, table->idle)};
    }
    double cost = 0;
    for (const Move *move = moves; move < moves + count; move++) {
        cost += unit_cost(net, part, move->route, move->day) * move->quantity;
        units += move->quantity;
    }
    double spent = cost * net->spending_usage;
    if (spent > 0) scratch->loads[load_count++] = (Load){net->spending_row, spent, spent};
    Load *end = add_lasting_loads(net, part, moves, count, scratch->loads + load_count);
    load_count = (int)(add_daily_loads(net, part, moves, count, end) - scratch->loads);
    PartPlan plan = {cost, cost, cost, units, count, load_count, scratch->loads, (Move *)moves, 1};
    if (net->worth) add_daily_costs(scratch, part, &plan);
    return assemble(&plan);
}

/* What the part falls back on: no orders but those that the overrides need. */
PartPlan *must_plan(Scratch *scratch, int part) {
    return scratch->net->must_plans ? plan_share(scratch->net->must_plans[part])
                                    : plan_new(scratch, part, NULL, 0);
}
