/* Minimum-cost flow with convex arc costs, by cancelling negative cycles in a flow that is already valid.
   Starting from the part's last plan, most calls only have to prove that there is no such cycle. */
#include "kernel.h"

#define NO_PARENT INT32_MAX
#define LARGEST_BATCH (1 << 24) /* so that a flow and a batch together stay within 32 bits */
#define REAL_MONEY 0.1          /* a tolerance this wide takes costs of 1e13 or more */
#define ROUNDING 2e-14          /* of the largest costs that a path adds up */

/* A step along an arc is the arc's index, and a step against it is the index's complement. */
static inline int next_node(const Graph *g, int step) {
    return step >= 0 ? g->links[step].head : g->links[~step].tail;
}
static inline double step_cost(const Graph *g, int step) {
    return step >= 0 ? g->links[step].forward : g->backward[~step];
}

/* All of the arc's cost that is not linear in its flow. */
static inline double curved_cost(const Graph *g, const Arc *arc, int flow) {
    if (arc->mirror) flow = arc->mirror - flow;
    double own = arc->announced > flow ? g->net->change_cost * (arc->announced - flow) : 0;
    for (const Term *term = g->terms + arc->first_term, *end = term + arc->terms; term < end; term++)
        own += row_charge(g->charge, term->row, term->rest + term->usage * flow);
    if (!arc->table) return own;
    double load = g->on_hull ? hull_at(arc->table, flow) : loss_at(arc->table, flow);
    own += arc->worth * load;
    return arc->row < 0 ? own : own + row_charge(g->charge, arc->row, arc->rest + load);
}

/* Sets the cost of `batch` more units, and of as many fewer. Returns the size of the numbers involved. */
static inline double price_arc(Graph *g, int index, int batch) {
    const Arc *arc = &g->arcs[index];
    double more = arc->flow + batch <= arc->upper ? arc->rate * batch : INFINITY;
    double fewer = arc->flow - batch >= arc->lower ? -arc->rate * batch : INFINITY;
    double size = fabs(arc->rate) * batch;
    if (arc->table || arc->terms || arc->announced) {
        double now = curved_cost(g, arc, arc->flow);
        if (more < INFINITY) more += curved_cost(g, arc, arc->flow + batch) - now;
        if (fewer < INFINITY) fewer += curved_cost(g, arc, arc->flow - batch) - now;
        /* Where G is concave, there and back would seem to pay. Overstating one step rules that out. */
        if (!g->on_hull && more + fewer < 0) more = -fewer;
        size += fabs(now) + (fewer < INFINITY ? fabs(fewer) : 0);
    }
    g->links[index].forward = more;
    g->backward[index] = fewer;
    return size;
}

/* Sends batches round the cycle while that pays, and says whether it did. */
static int push_round(Graph *g, int length, int batch) {
    for (int pushed = 0;; pushed = 1) {
        double cost = 0;
        for (int k = 0; k < length; k++) cost += step_cost(g, g->cycle[k]);
        if (!(cost < -2 * g->tolerance)) return pushed;
        for (int k = 0; k < length; k++) {
            int step = g->cycle[k], index = step >= 0 ? step : ~step;
            g->arcs[index].flow += step >= 0 ? batch : -batch;
            price_arc(g, index, batch);
        }
        g->work += 8 * length;
    }
}

/* Follows parents from `node`, marking the way, to the sink or to a node marked from `since` on. */
static int walk(Graph *g, int node, int stamp, int since) {
    while (g->parent[node] != NO_PARENT && g->mark[node] < since) {
        g->mark[node] = stamp;
        node = next_node(g, g->parent[node]);
    }
    return node;
}

static int push_round_parents(Graph *g, int from, int to, int length, int batch) {
    int node = from;
    do {
        g->cycle[length++] = g->parent[node];
        node = next_node(g, g->parent[node]);
    } while (node != to);
    /* Two steps are one arc there and back, which only rounding makes negative. */
    return length == 2 && g->cycle[0] == ~g->cycle[1] ? 0 : push_round(g, length, batch);
}

typedef struct {
    int found, pushed;
} Cycles;

/* Cycles through the sink: a unit that now ends one way could end a cheaper way. */
static Cycles cancel_through_sink(Graph *g, int used, int batch, int *stamp) {
    Cycles cycles = {0, 0};
    int sink = g->nodes - 1;
    for (int k = used - 1; k >= 0 && g->links[g->used[k]].head == sink; k--) {
        int index = g->used[k], tail = g->links[index].tail;
        if (!(g->backward[index] + g->distance[tail] < -2 * g->tolerance)) continue;
        ++*stamp;
        int end = walk(g, tail, *stamp, *stamp);
        g->cycle[0] = ~index;
        cycles.found = 1;
        cycles.pushed |= end == sink ? push_round_parents(g, tail, sink, 1, batch)
                                     : push_round_parents(g, end, end, 0, batch);
    }
    return cycles;
}

/* Any cycle among the parents is negative. */
static Cycles cancel_among_parents(Graph *g, int batch, int *stamp) {
    Cycles cycles = {0, 0};
    int since = *stamp + 1;
    for (int node = 0; node < g->nodes; node++) {
        if (g->parent[node] == NO_PARENT || g->mark[node] >= since) continue;
        int end = walk(g, node, ++*stamp, since);
        if (g->mark[end] != *stamp) continue;
        cycles.found = 1;
        cycles.pushed |= push_round_parents(g, end, end, 0, batch);
    }
    return cycles;
}

static int relax_forward(Graph *g) {
    const Link *links = g->links;
    double *distance = g->distance, tolerance = g->tolerance;
    int changed = 0, *parent = g->parent, count = g->arc_count;
    for (int index = 0; index < count; index++) {
        double through = distance[links[index].head] + links[index].forward;
        if (through + tolerance < distance[links[index].tail]) {
            distance[links[index].tail] = through;
            parent[links[index].tail] = index;
            changed = 1;
        }
    }
    g->work += count;
    return changed;
}

static int relax_backward(Graph *g, int used) {
    int changed = 0, sink = g->nodes - 1;
    for (int k = 0; k < used; k++) {
        int index = g->used[k], head = g->links[index].head;
        double through = g->distance[g->links[index].tail] + g->backward[index];
        if (head != sink && through + g->tolerance < g->distance[head]) {
            g->distance[head] = through;
            g->parent[head] = ~index;
            changed = 1;
        }
    }
    return changed;
}

/* Lists the arcs that can be stepped against, from early days to late, with those into the sink last. */
static int list_used(Graph *g) {
    int used = 0, ending = 0;
    for (int index = g->arc_count - 1; index >= 0; index--) {
        if (g->backward[index] == INFINITY) continue;
        if (g->links[index].head == g->nodes - 1) g->cycle[ending++] = index;
        else g->used[used++] = index;
    }
    memcpy(g->used + used, g->cycle, ending * sizeof(int));
    return used + ending;
}

/* Bellman-Ford towards the sink, until it either settles or meets negative cycles, which it cancels. */
static Cycles cancel_cycles(Graph *g, int batch) {
    for (int node = 0; node < g->nodes; node++) {
        g->distance[node] = INFINITY;
        g->parent[node] = NO_PARENT;
        g->mark[node] = 0;
    }
    g->distance[g->nodes - 1] = 0;
    int used = list_used(g), stamp = 0;
    for (int pass = 0;; pass++) {
        int changed = relax_forward(g) && !g->in_order;
        changed |= relax_backward(g, used);
        Cycles cycles = cancel_through_sink(g, used, batch, &stamp);
        if (!cycles.found && changed && pass >= 2) cycles = cancel_among_parents(g, batch, &stamp);
        if (cycles.found || !changed) return cycles;
    }
}

/* Makes the flow the cheapest there is, and says whether it changed. Many units move in batches first. */
int cheapen_flow(Graph *g, int64_t units) {
    int changed = 0, batch = 1;
    while (batch < LARGEST_BATCH && batch * INT64_C(128) < units) batch *= 4;
    for (; batch >= 1; batch /= 4) {
        double size = 0;
        for (int index = 0; index < g->arc_count; index++) size += price_arc(g, index, batch);
        g->work += 4 * g->arc_count;
        g->tolerance = ROUNDING * size + 1e-12;
        while (!stopped(g->net)) {
            Cycles cycles = cancel_cycles(g, batch);
            if (!cycles.found) break;
            if (cycles.pushed) changed = 1;
            else g->tolerance *= 4; /* what it found was rounding */
        }
    }
    g->overlooked = g->tolerance > REAL_MONEY ? g->tolerance * g->nodes * (double)units : 0;
    return changed;
}
