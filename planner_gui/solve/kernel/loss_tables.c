/* Tables of G, and of its lower convex hull, over the supply that each base can have on each day. */
#include "kernel.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define FILL_FLOOR 1e-6
#define NEGLIGIBLE_LOSS 1e-13
#define NOTICEABLE_BEND 1e-9
#define RESCALE_BITS 400

typedef struct {
    double *values;
    size_t size, room;
} Buffer;

static void append(Buffer *buffer, double value) {
    if (buffer->size == buffer->room) {
        buffer->room = 2 * buffer->room + 256;
        buffer->values = reallocate(buffer->values, buffer->room * sizeof(double));
    }
    buffer->values[buffer->size++] = value;
}

/* F(n) = P(X <= n) and W(n) = E[max(n - X, 0)], each times an unknown factor and 2^-exponent(n).
   The running exponent keeps both in range however far the mean is above n. */
typedef struct {
    Buffer below, slack, exponent;
} Sums;

static void sum_distribution(Sums *sums, double mean, double variance, int64_t top) {
    sums->below.size = sums->slack.size = sums->exponent.size = 0;
    double start = mean / variance, growth = 1 - 1 / variance;
    double mass = 1, below = 1, slack = 0, exponent = 0;
    for (int64_t n = 0;; n++) {
        append(&sums->below, below);
        append(&sums->slack, slack);
        append(&sums->exponent, exponent);
        if (n >= top || (n > mean && mass * variance < 1e-17 * below)) return;
        mass *= (start + growth * (double)n) / (double)(n + 1);
        slack += below;
        below += mass;
        if (below > 0x1p400) {
            mass = ldexp(mass, -RESCALE_BITS);
            below = ldexp(below, -RESCALE_BITS);
            slack = ldexp(slack, -RESCALE_BITS);
            exponent += RESCALE_BITS;
        }
    }
}

/* B / (N q), from  N q - B = (W(n) - W(s)) / F(n)  with net stock s and n = s + N q. */
static double empty_share(const Sums *sums, int64_t stock, int64_t positions) {
    int64_t end = (int64_t)sums->below.size - 1, top = stock + positions;
    if (stock >= end) return 0;
    int64_t at = top < end ? top : end;
    double filled = sums->slack.values[at] / sums->below.values[at] + (double)(top - at);
    if (stock > 0) {
        double slack = sums->slack.values[stock] / sums->below.values[at];
        int shift = (int)(sums->exponent.values[stock] - sums->exponent.values[at]);
        filled -= shift ? ldexp(slack, shift) : slack;
    }
    return 1 - filled / (double)positions;
}

/* Appends G(S) = -q ln(max(1 - B / (N q), floor)) for S from table->first, and lowers table->last to
   where it vanishes. */
static void append_losses(Buffer *buffer, Sums *sums, const Network *net, int part, int cell,
                          LossTable *table) {
    int base = cell / net->days, fitted = net->fitted[part * net->sites + base];
    int64_t positions = (int64_t)fitted * net->aircraft[base],
            holes = net->backorders[part * net->sites + base];
    double mean = net->missing[(size_t)part * net->sites * net->days + cell];
    if (base == fleet_site(net)) holes -= net->elsewhere[part * net->days + cell % net->days];
    if (positions)
        sum_distribution(sums, mean, net->variance_ratio[part * net->sites + base],
                         table->last - holes + positions);
    for (int supplied = table->first; supplied <= table->last; supplied++) {
        double empty = positions ? empty_share(sums, supplied - holes, positions) : 0;
        double loss = empty > NEGLIGIBLE_LOSS ? -fitted * log1p(-clip(empty, 0, 1 - FILL_FLOOR)) : 0;
        append(buffer, loss);
        if (loss == 0) table->last = supplied;
    }
}

static int is_convex(const double *loss, int count) {
    for (int k = 2; k < count; k++)
        if (loss[k] - loss[k - 1] < loss[k - 1] - loss[k - 2]) return 0;
    return 1;
}

/* Appends the lower convex hull of the buffer's last `count` values. Returns how far they rise above it. */
static double append_hull(Buffer *buffer, int count) {
    size_t start = buffer->size - count;
    for (int k = 0; k < count; k++) append(buffer, 0);
    const double *loss = buffer->values + start;
    double *hull = buffer->values + start + count;
    int *corner = ALLOCATE(int, count), corners = 0;
    for (int k = 0; k < count; k++) {
        while (corners >= 2) {
            int a = corner[corners - 2], b = corner[corners - 1];
            if ((loss[b] - loss[a]) * (k - a) < (loss[k] - loss[a]) * (b - a)) break;
            corners--;
        }
        corner[corners++] = k;
    }
    for (int c = 1; c < corners; c++) {
        int a = corner[c - 1], b = corner[c];
        for (int k = a; k < b; k++) hull[k] = loss[a] + (loss[b] - loss[a]) * (k - a) / (b - a);
    }
    hull[count - 1] = loss[count - 1];
    free(corner);
    double bend = 0;
    for (int k = 0; k < count; k++) bend = fmax(bend, loss[k] - hull[k]);
    return bend;
}

/* Lowers days[store] along the routes, forwards or backwards, until nothing changes. */
static void spread_days(const Network *net, int part, int *days, int backwards) {
    const int *duration = net->duration + (size_t)part * net->routes;
    const int *from = backwards ? net->destination : net->origin,
              *to = backwards ? net->origin : net->destination;
    for (int changed = 1; changed;) {
        changed = 0;
        for (int route = 0; route < net->routes; route++)
            if (days[from[route]] + duration[route] < days[to[route]]) {
                days[to[route]] = days[from[route]] + duration[route];
                changed = 1;
            }
    }
}

/* S is at least the base's own units less all that its lanes could take,
   and at most all the units that could have reached it. */
static void bound_supply(const Network *net, int part, int base, const int *held, int *away,
                         LossTable *tables) {
    int days = net->days;
    for (int store = 0; store < net->stores; store++) away[store] = store == base ? 0 : days;
    spread_days(net, part, away, 1);
    int64_t can_leave = 0;
    for (int route = 0; route < net->routes; route++)
        for (int day = 0; net->origin[route] == base && day < days; day++)
            can_leave += max_units_of(net, part)[route * days + day];
    for (int day = 0; day < days; day++) {
        LossTable *table = &tables[base * days + day];
        table->idle = held[base * days + day];
        table->first = table->idle > can_leave ? table->idle - (int)can_leave : 0;
        table->last = 0;
        for (int store = 0; store < net->stores; store++)
            if (away[store] <= day) table->last += held[store * days + day - away[store]];
    }
}

static void find_ranges(Network *net, int part, LossTable *tables) {
    int days = net->days, *held = ALLOCATE(int, net->stores *days), *away = ALLOCATE(int, net->stores);
    const int *supply = net->supply + (size_t)part * net->stores * days;
    int *first_day = net->first_day + (size_t)part * net->stores;
    for (int store = 0; store < net->stores; store++) {
        first_day[store] = 0;
        for (int day = 0, units = 0; day < days; day++) {
            held[store * days + day] = units += supply[store * days + day];
            first_day[store] += units == 0;
        }
    }
    spread_days(net, part, first_day, 0);
    for (int base = 0; base < imin(net->sites, fleet_site(net)); base++)
        bound_supply(net, part, base, held, away, tables);
    for (int day = 0; net->worth && day < days; day++)
        tables[fleet_site(net) * days + day].last = held[depot_carcasses(net) * days + day];
    free(held);
    free(away);
}

static void tabulate_part(Network *net, int part, Sums *sums, size_t *offsets) {
    int cells = net->sites * net->days;
    LossTable *tables = net->tables + (size_t)part * cells;
    find_ranges(net, part, tables);
    Buffer buffer = {0};
    for (int cell = 0; cell < cells; cell++) {
        size_t start = offsets[2 * cell] = offsets[2 * cell + 1] = buffer.size;
        append_losses(&buffer, sums, net, part, cell, &tables[cell]);
        int count = (int)(buffer.size - start);
        if (is_convex(buffer.values + start, count)) continue;
        offsets[2 * cell + 1] = buffer.size;
        net->nonconvex[part] |= append_hull(&buffer, count) > NOTICEABLE_BEND;
    }
    double *values = net->table_values[part] = ALLOCATE(double, buffer.size);
    memcpy(values, buffer.values, buffer.size * sizeof(double));
    free(buffer.values);
    for (int cell = 0; cell < cells; cell++) {
        tables[cell].loss = values + offsets[2 * cell];
        tables[cell].hull = values + offsets[2 * cell + 1];
    }
}

void loss_tables_new(Network *net) {
    net->tables = ALLOCATE(LossTable, (size_t)net->parts * net->sites * net->days);
    net->table_values = ALLOCATE(double *, net->parts);
    net->nonconvex = ALLOCATE(int, net->parts);
    net->first_day = ALLOCATE(int, (size_t)net->parts * net->stores);
}

/* Fills the tables of the parts that this thread takes. */
void loss_tables_fill(Network *net, int *next) {
    Sums sums = {0};
    size_t *offsets = ALLOCATE(size_t, 2 * net->sites * net->days);
    for (int part; (part = take_next(next)) < net->parts && !stopped(net);)
        tabulate_part(net, part, &sums, offsets);
    free(offsets);
    free(sums.below.values);
    free(sums.slack.values);
    free(sums.exponent.values);
}

void loss_tables_free(Network *net) {
    for (int part = 0; net->table_values && part < net->parts; part++) free(net->table_values[part]);
    free(net->table_values);
    free(net->tables);
    free(net->nonconvex);
    free(net->first_day);
#ifdef __GLIBC__
    /* It would keep a large fleet's many small blocks, which NumPy's large arrays cannot use. */
    if (net->parts > 1000) malloc_trim(0);
#endif
}

/* Copies one table, G and then its hull, for S = first ... last, and returns first and last in `range`. */
void loss_table_read(const Network *net, int part, int cell, int *range, double *values) {
    const LossTable *table = tables_of(net, part) + cell;
    range[0] = table->first;
    range[1] = table->last;
    if (!values) return;
    size_t count = table->last - table->first + 1;
    memcpy(values, table->loss, count * sizeof(double));
    memcpy(values + count, table->hull, count * sizeof(double));
}

/* Each row's excess over its allowance when nothing is ordered. */
void idle_excess(const Network *net, int hull, double *excess) {
    for (int row = 0; row < net->rows; row++) excess[row] = -net->allowance[row];
    for (int part = 0; part < net->parts; part++) {
        const LossTable *tables = tables_of(net, part);
        for (int row = 0; row < net->bases * net->days; row++)
            excess[row] +=
                hull ? hull_at(&tables[row], tables[row].idle) : loss_at(&tables[row], tables[row].idle);
    }
}
