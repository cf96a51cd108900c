/* One part's orders: where they leave its units, what they cost, and what they load on the shared rows. */
#include "kernel.h"

Bench *bench_new(const Network *net) {
    int days = net->days, nodes = (net->stores + net->bases) * days + 1;
    int arcs = (net->stores + 2 * net->bases + net->routes) * days;
    Bench *bench = ALLOCATE(Bench, 1);
    *bench = (Bench){
        .net = net,
        .graph = {
            .net = net,
            .nodes = nodes,
            .arcs = ALLOCATE(Arc, arcs),
            .links = ALLOCATE(Link, arcs),
            .backward = ALLOCATE(double, arcs),
            .distance = ALLOCATE(double, nodes),
            .parent = ALLOCATE(int, nodes),
            .mark = ALLOCATE(int, nodes),
            .cycle = ALLOCATE(int, arcs + 1),
            .used = ALLOCATE(int, arcs),
        },
        .on_hand = ALLOCATE(int, net->stores * days),
        .supplied = ALLOCATE(int, net->bases * days),
        .ordered = ALLOCATE(int, net->routes * days),
        .arc_slot = ALLOCATE(int, arcs),
        .open = ALLOCATE(int, net->routes),
        .moves = ALLOCATE(Move, net->routes * days + 1),
        .loads = ALLOCATE(Load, net->rows),
    };
    return bench;
}

void bench_free(Bench *bench) {
    Graph *g = &bench->graph;
    void *blocks[] = {g->arcs, g->links, g->backward, g->distance, g->parent, g->mark, g->cycle, g->used,
                      bench->on_hand, bench->supplied, bench->ordered, bench->arc_slot, bench->open,
                      bench->moves, bench->loads, bench};
    for (size_t k = 0; k < sizeof blocks / sizeof *blocks; k++) free(blocks[k]);
}

/* Fills the bench's on_hand, and its supplied with S(t) = the least on hand from day t on.
   Says whether every unit is there before it is used. */
int count_units(Bench *bench, int part, const Move *moves, int count) {
    const Network *net = bench->net;
    int days = net->days, *on_hand = bench->on_hand, least = 0;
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
            bench->supplied[base * days + day] = kept = imin(kept, on_hand[base * days + day]);
    return least == 0;
}

static PartPlan *assemble(double cost, int64_t units, const Load *loads, int load_count, const Move *moves, int count) {
    PartPlan *plan = allocate(sizeof(PartPlan) + load_count * sizeof(Load) + count * sizeof(Move));
    Load *own_loads = (Load *)(plan + 1);
    *plan = (PartPlan){cost, units, count, load_count, own_loads, (Move *)(own_loads + load_count)};
    memcpy(plan->loads, loads, load_count * sizeof(Load));
    if (count) memcpy(plan->moves, moves, count * sizeof(Move));
    return plan;
}

/* The plan that these moves make, or NULL if they use a unit before it is there. */
PartPlan *plan_new(Bench *bench, int part, const Move *moves, int count) {
    const Network *net = bench->net;
    if (!count_units(bench, part, moves, count)) return NULL;
    const Curve *curves = curves_of(net, part);
    int load_count = 0;
    int64_t units = 0;
    for (int row = 0; row < net->bases * net->days; row++) {
        const Curve *curve = &curves[row];
        int supplied = bench->supplied[row];
        if (net->ceiling[row] == 0 || curve_index(curve, supplied) == curve_index(curve, curve->idle)) continue;
        bench->loads[load_count++] = (Load){row, loss_at(curve, supplied) - loss_at(curve, curve->idle),
                                            hull_at(curve, supplied) - hull_at(curve, curve->idle)};
    }
    double cost = 0;
    for (const Move *move = moves; move < moves + count; move++) {
        cost += unit_cost(net, part, move->route, move->day) * move->quantity;
        units += move->quantity;
    }
    double spent = cost * net->spending_usage;
    if (spent > 0) bench->loads[load_count++] = (Load){net->spending_row, spent, spent};
    for (const Move *move = moves; move < moves + count; move++) {
        int row = net->row[move->route * net->days + move->day];
        double load = net->usage[(size_t)part * net->routes + move->route] * move->quantity;
        if (row >= 0 && load > 0) bench->loads[load_count++] = (Load){row, load, load};
    }
    return assemble(cost, units, bench->loads, load_count, moves, count);
}

PartPlan *plan_copy(const PartPlan *plan) {
    return assemble(plan->cost, plan->units, plan->loads, plan->load_count, plan->moves, plan->move_count);
}

/* What the part falls back on: no orders but those that the overrides need. */
PartPlan *least_plan(Bench *bench, int part) {
    return bench->net->least_plans ? plan_copy(bench->net->least_plans[part]) : plan_new(bench, part, NULL, 0);
}
