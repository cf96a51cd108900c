/* One part's cheapest plan under a charge, as a flow over days.

   A unit waits in a store, takes a route, or is committed to the base whose shelf it is on. Only committed
   units count towards S, and they never leave: that is the reserve rule. Every unit ends in the sink.

   Most routes are of no use to most parts, and are left out of the graph. A node's *hope* is the most that a
   unit there could gain, if it met an empty shelf wherever it went. A unit on a route that costs more than
   the hope at its end would do better to stay where it was, so no cheapest flow needs that route. */
#include "kernel.h"

typedef struct {
    Scratch *scratch;
    const Network *net;
    int part;
    const int *first_day;
    const Charge *charge;
    const double *rest; /* [row], the excess that the other parts leave */
    double markup;
    int lasting_route;
} PartGraph;

static inline int node_at(const PartGraph *l, int layer, int day) {
    int layers = l->net->stores + l->net->bases;
    return day < l->net->days ? day * layers + layer : l->net->days * layers;
}

static inline Arc *add_arc(const PartGraph *l, int tail, int head, int flow, int slot) {
    Graph *g = &l->scratch->graph;
    int index = g->arc_count++;
    g->links[index].tail = tail;
    g->links[index].head = head;
    l->scratch->arc_slot[index] = slot;
    g->arcs[index] = (Arc){.flow = flow, .upper = UNLIMITED, .row = -1};
    return &g->arcs[index];
}

static inline int is_charged(const Charge *charge, int row) {
    return charge->price && !charge->weight ? charge->price[row] > 0 : charge->ceiling[row] > 0;
}

/* The most that one unit can take off a commitment's cost. The hull is convex, so that is its first step. */
static inline double best_gain(const Charge *charge, const Arc *arc) {
    const LossTable *table = arc->table;
    if (!table || table->first == table->last) return 0;
    double price = 0;
    if (arc->row >= 0) {
        double excess = arc->rest + table->hull[0];
        price = !charge->price    ? (excess > 0 ? charge->ceiling[arc->row] : 0)
                : !charge->weight ? charge->price[arc->row]
                                  : marginal_charge(charge, arc->row, excess);
    }
    return (price + arc->worth) * (table->hull[0] - table->hull[1]);
}

static void add_commitments(const PartGraph *l, int day) {
    const Network *net = l->net;
    double *hope = l->scratch->hope;
    for (int base = 0; base < net->bases; base++) {
        if (day < l->first_day[base]) continue;
        int row = base * net->days + day, supplied = l->scratch->supplied[row];
        int committed = node_at(l, net->stores + base, day);
        const LossTable *table = tables_of(net, l->part) + row;
        Arc *arc = add_arc(l, committed, node_at(l, net->stores + base, day + 1), supplied, -1);
        arc->lower = table->first;
        arc->worth = worth_at(net, l->part, base, day);
        if (arc->worth > 0 || is_charged(l->charge, row)) arc->table = table;
        if (is_charged(l->charge, row)) {
            arc->row = row;
            arc->rest = l->rest ? l->rest[row] - loss_at(table, table->idle) : 0;
        }
        hope[committed] = hope[node_at(l, net->stores + base, day + 1)] + best_gain(l->charge, arc);
        add_arc(l, node_at(l, base, day), committed, supplied - (day ? l->scratch->supplied[row - 1] : 0),
                -1);
    }
}

/* The depot site counts the units that wait there. The fleet site counts the depot repairs started so far,
   which are the carcasses known by then less those that still wait. */
static void value_waiting(const PartGraph *l, Arc *arc, int store, int day) {
    const Network *net = l->net;
    if (store != depot_site(net) && store != depot_carcasses(net)) return;
    int site = store == depot_site(net) ? store : fleet_site(net), cell = site * net->days + day;
    arc->table = tables_of(net, l->part) + cell;
    arc->worth = worth_at(net, l->part, site, day);
    if (site == fleet_site(net)) arc->upper = arc->mirror = arc->flow + l->scratch->supplied[cell];
    else arc->lower = arc->table->first;
}

/* One draw on one day. A mirrored arc loads the row by the units that are not on it. */
static void charge_draw(const PartGraph *l, Arc *arc, int draw, int day) {
    int row = draw_row(l->net, draw, day);
    double usage = l->net->draw_usage[draw];
    if (row < 0) return;
    if (!l->charge->price) {
        double room = (CAPACITY_TOLERANCE - l->rest[row]) / usage;
        if (!arc->mirror) arc->upper = (int)clip(room, arc->flow, arc->upper);
        else arc->lower = arc->mirror - (int)clip(room, arc->mirror - arc->flow, arc->mirror - arc->lower);
    } else if (!l->charge->weight) {
        arc->rate += l->charge->price[row] * (arc->mirror ? -usage : usage);
    } else {
        Graph *g = &l->scratch->graph;
        if (!arc->terms++) arc->first_term = g->term_count;
        g->terms[g->term_count++] = (Term){row, usage, l->rest[row]};
    }
}

/* A lasting limit's row holds the orders of many days, which no one route's arc could charge. But the units
   that have left the store by then are those that have come less those that still wait, and that is one arc.
 */
static void charge_lasting_draws(const PartGraph *l, Arc *arc, int store, int day) {
    const Network *net = l->net;
    const int *supply = net->supply + ((size_t)l->part * net->stores + store) * net->days;
    const int *draws = draws_of(net, l->part, l->lasting_route);
    int known = 0;
    for (int earlier = 0; earlier <= day; earlier++) known += supply[earlier];
    if (!known) return;
    arc->upper = arc->mirror = known;
    for (int draw = draws[0]; draw < draws[1]; draw++)
        if (is_lasting(net, draw)) charge_draw(l, arc, draw, day);
}

/* The one route on which the part draws on lasting limits, or -1. */
static int lasting_route(const Network *net, int part) {
    for (int route = 0; net->lasting && route < net->routes; route++)
        for (int draw = draws_of(net, part, route)[0]; draw < draws_of(net, part, route)[1]; draw++)
            if (is_lasting(net, draw)) return route;
    return -1;
}

static void add_waits(const PartGraph *l, int day) {
    const Network *net = l->net;
    for (int store = 0; store < net->stores; store++) {
        if (day < l->first_day[store]) continue;
        int cell = store * net->days + day;
        int waiting = l->scratch->on_hand[cell] - (store < net->bases ? l->scratch->supplied[cell] : 0);
        Arc *arc = add_arc(l, node_at(l, store, day), node_at(l, store, day + 1), waiting, -1);
        if (net->worth) value_waiting(l, arc, store, day);
        if (l->lasting_route >= 0 && store == net->origin[l->lasting_route])
            charge_lasting_draws(l, arc, store, day);
        /* A Must may need any route to feed it, and a unit that is valued while it waits has no simple hope.
         */
        double *hope = l->scratch->hope, later = hope[node_at(l, store, day + 1)];
        double here = store < net->bases ? hope[node_at(l, net->stores + store, day)] : 0;
        hope[node_at(l, store, day)] = net->rule[l->part] || arc->table ? INFINITY : dmax(here, later);
    }
}

static void add_routes(const PartGraph *l, int day, int open) {
    const Network *net = l->net;
    const int *least = min_units_of(net, l->part), *most = max_units_of(net, l->part);
    double *hope = l->scratch->hope;
    for (int k = 0; k < open; k++) {
        int route = l->scratch->open[k], slot = route * net->days + day, origin = net->origin[route];
        int arrival = arrival_day(net, l->part, route, day), flow = l->scratch->ordered[slot];
        if (!flow && (day < l->first_day[origin] || !most[slot] || !is_in_time(net, l->part, route, day)))
            continue;
        int tail = node_at(l, origin, day), head = node_at(l, net->destination[route], arrival);
        int announced = announced_units(net, l->part, route, day),
            at_once = arrival == day && origin < net->bases;
        double rate = l->markup * unit_cost(net, l->part, route, day) + l->charge->tie_break;
        rate -= unit_credit(net, l->part, route, day);
        double gain = announced || at_once ? INFINITY : hope[head] - rate;
        if (gain < 0 && !flow && !least[slot] && !(net->worth && origin == depot_carcasses(net))) continue;
        hope[tail] = dmax(hope[tail], gain);
        Arc *arc = add_arc(l, tail, head, flow, slot);
        arc->lower = least[slot];
        arc->upper = most[slot];
        arc->rate = rate;
        arc->announced = announced;
        const int *draws = draws_of(net, l->part, route);
        for (int draw = draws[0]; draw < draws[1]; draw++)
            if (!is_lasting(net, draw)) charge_draw(l, arc, draw, day);
        if (at_once) l->scratch->graph.in_order = 0;
    }
}

/* Lays out the arcs from the last day to the first, carrying the flow of `start`. Returns the units in it. */
static int64_t lay_out(const PartGraph *l, const PartPlan *start) {
    const Network *net = l->net;
    Scratch *scratch = l->scratch;
    const Move *moves = start->moves, *end = moves + start->move_count;
    int open = 0;
    int64_t units = start->units;
    for (int route = 0; route < net->routes; route++)
        if (l->first_day[net->origin[route]] < net->days) scratch->open[open++] = route;
    count_units(scratch, l->part, moves, start->move_count);
    for (const Move *move = moves; move < end; move++)
        scratch->ordered[move->route * net->days + move->day] = move->quantity;
    scratch->graph.arc_count = scratch->graph.term_count = 0;
    scratch->graph.in_order = 1;
    scratch->graph.charge = l->charge;
    for (int day = net->days - 1; day >= 0; day--) {
        add_commitments(l, day);
        add_waits(l, day);
        add_routes(l, day, open);
    }
    for (const Move *move = moves; move < end; move++)
        scratch->ordered[move->route * net->days + move->day] = 0;
    for (int store = 0; store < net->stores; store++) units += scratch->on_hand[(store + 1) * net->days - 1];
    return units;
}

/* The part's cheapest plan on the hull of G, or a cheaper one near `start` on G itself; NULL if it has none.
   `rest` may be NULL under a charge of prices alone. A flow cannot hold a limit on its own cost, so the
   spending row is left out, and every cost counts `markup` times. */
PartPlan *best_response(Scratch *scratch, int part, const PartPlan *start, const Charge *charge,
                        const double *rest, double markup, int on_hull) {
    const Network *net = scratch->net;
    PartGraph layout = {scratch, net,  part,   net->first_day + (size_t)part * net->stores,
                        charge,  rest, markup, lasting_route(net, part)};
    Graph *g = &scratch->graph;
    g->on_hull = on_hull;
    if (!cheapen_flow(g, lay_out(&layout, start))) return NULL;
    int count = 0;
    for (int index = g->arc_count - 1; index >= 0; index--) {
        int slot = scratch->arc_slot[index], flow = g->arcs[index].flow;
        if (slot >= 0 && flow) scratch->moves[count++] = (Move){slot / net->days, slot % net->days, flow};
    }
    return plan_new(scratch, part, scratch->moves, count);
}
