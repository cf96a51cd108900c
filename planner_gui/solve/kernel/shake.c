/* Local search on a valid schedule. A turn disturbs one part, lets a chain of others make up for it under a
   charge that stiffens towards the true one, and is undone unless the result is good enough. */
#include "shelf.h"

#define MOST_CHANGES 48
#define CHAIN_LENGTH 6
#define STIFFNESS_RANGE 6.0 /* a turn starts between 1 and e to this power */
#define STIFFENING 2.5
#define PRICE_NOISE 0.7
#define SOFT_EVICTIONS 3 /* parts that may push others out of a full capacity, before one has to give way */

struct Shaker {
    Schedule *now, *best;
    const Network *net;
    Charge soft, hard;
    Shelves shelves;
    const double *fee; /* [row], see judged() */
    double *noisy;     /* [row] */
    uint64_t random;
    int turn, changes, changed[MOST_CHANGES];
    PartPlan *before[MOST_CHANGES];
};

/* SplitMix64, as a number in [0, 1). */
static double uniform(Shaker *s) {
    uint64_t z = s->random += 0x9e3779b97f4a7c15u;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

static int draw(Shaker *s, int count) { return (int)(uniform(s) * count); }

/* The objective, and for each base the largest fee among the targets that it misses. */
double judged(const Schedule *schedule, const double *fee) {
    const Network *net = schedule->bench->net;
    double total = schedule_objective(schedule);
    for (int base = 0; base < net->bases; base++) {
        double largest = 0;
        for (int row = base * net->days; row < (base + 1) * net->days; row++)
            if (schedule->excess[row] > 0 && fee[row] > largest) largest = fee[row];
        total += largest;
    }
    return total;
}

static void note_own(Shaker *s, int part) { s->shelves.shelf[part].own = describe_plan(&s->shelves, s->now->plans[part]); }

static void remember(Shaker *s, int part, PartPlan *old) {
    note_own(s, part);
    int k = 0;
    while (k < s->changes && s->changed[k] != part) k++;
    if (k < s->changes) {
        free(old);
        return;
    }
    s->changed[s->changes] = part;
    s->before[s->changes++] = old;
}

static int let_answer(Shaker *s, int part, const Charge *charge) {
    PartPlan *old = s->changes < MOST_CHANGES ? answer(s->now, part, charge) : NULL;
    if (!old) return 0;
    remember(s, part, old);
    shelve(&s->shelves, part, s->now->plans[part]);
    return 1;
}

static int overfull_row(const Shaker *s) {
    for (int row = s->net->bases * s->net->days; row < s->net->rows; row++)
        if (s->now->excess[row] > CAPACITY_TOLERANCE) return row;
    return -1;
}

/* A random part that uses the capacity; `spared` only if there is no other. */
static int draw_user(Shaker *s, int row, int spared) {
    int chosen = spared, users = 0;
    for (int part = 0; part < s->net->parts; part++) {
        const Option *own = &s->shelves.shelf[part].own;
        for (int k = s->net->broad_rows > row ? 0 : own->broad; k < own->plan->load_count; k++)
            if (own->plan->loads[k].row == row && part != spared && !draw(s, ++users)) chosen = part;
    }
    s->now->bench->graph.work += 8 * s->net->parts;
    return chosen;
}

static void make_room(Shaker *s, int newcomer) {
    for (int evicted = 0, row; evicted < MOST_CHANGES / 2 && (row = overfull_row(s)) >= 0; evicted++) {
        newcomer = draw_user(s, row, newcomer);
        let_answer(s, newcomer, evicted < SOFT_EVICTIONS ? &s->soft : &s->hard);
    }
}

static int kick_from_shelf(Shaker *s, int part) {
    const Shelf *shelf = &s->shelves.shelf[part];
    double rank = uniform(s);
    const Option *option = &shelf->options[(int)(rank * rank * shelf->count)];
    if (option->key == shelf->own.key) return 0;
    remember(s, part, swap_plan(s->now, part, plan_copy(option->plan)));
    return 1;
}

static int kick_with_noise(Shaker *s, int part) {
    const Network *net = s->net;
    double noise = PRICE_NOISE * uniform(s);
    for (int base = 0; base < net->bases; base++) {
        double factor = exp(noise * (2 * uniform(s) - 1));
        for (int row = base * net->days; row < (base + 1) * net->days; row++)
            s->noisy[row] = fmin(s->soft.price[row] * factor, net->ceiling[row]);
    }
    for (int row = net->bases * net->days; row < net->rows; row++)
        s->noisy[row] = s->soft.price[row] * (1 + noise * (uniform(s) - 0.5));
    Charge noisy = s->soft;
    noisy.price = s->noisy;
    noisy.stiffness = exp(-3 * uniform(s));
    return let_answer(s, part, &noisy);
}

static void make_up(Shaker *s, double threshold) {
    for (int link = 0; link < CHAIN_LENGTH; link++) {
        int part = most_promising(&s->shelves, s->now, &s->soft, draw(s, s->net->parts), s->turn);
        if (part >= 0) {
            s->shelves.shelf[part].asked = s->turn;
            if (let_answer(s, part, &s->soft)) make_room(s, part);
        }
        if (link && judged(s->now, s->fee) < threshold) break;
        s->soft.stiffness *= part >= 0 ? STIFFENING : STIFFENING * STIFFENING;
    }
    for (int k = s->changes - 1; k >= 0; k--) let_answer(s, s->changed[k], &s->hard);
}

static void take_turn(Shaker *s, int part, double threshold) {
    s->changes = 0;
    s->shelves.shelf[part].asked = ++s->turn;
    s->soft.stiffness = exp(STIFFNESS_RANGE * uniform(s));
    if (!(draw(s, 2) ? kick_from_shelf(s, part) : kick_with_noise(s, part))) return;
    make_room(s, part);
    make_up(s, threshold);
    int keep = judged(s->now, s->fee) < threshold;
    for (int k = 0; k < s->changes; k++) {
        free(keep ? s->before[k] : swap_plan(s->now, s->changed[k], s->before[k]));
        note_own(s, s->changed[k]);
    }
}

/* Half the time, of several parts the one whose plan is dearest at the prices, against its best. */
static int draw_part(Shaker *s) {
    int chosen = 0;
    double most = -INFINITY;
    for (int tries = draw(s, 2) ? 1 : 7; tries; tries--) {
        int part = draw(s, s->net->parts);
        const Shelf *shelf = &s->shelves.shelf[part];
        double regret = shelf->own.value - shelf->options[0].value;
        if (regret > most) most = regret, chosen = part;
    }
    return chosen;
}

Shaker *shaker_new(Schedule *now, Schedule *best, const Charge *soft, const double *fee, uint64_t seed) {
    const Network *net = now->bench->net;
    Shaker *s = ALLOCATE(Shaker, 1);
    *s = (Shaker){now, best, net, *soft, {NULL, NULL, soft->ceiling, soft->toll, 1, soft->markup},
                  shelves_new(net, soft->price), fee, ALLOCATE(double, net->rows), seed};
    return s;
}

void shaker_free(Shaker *s) {
    shelves_free(&s->shelves);
    free(s->noisy);
    free(s);
}

void shaker_learn(Shaker *s, const Schedule *from) {
    for (int part = 0; part < s->net->parts; part++) shelve(&s->shelves, part, from->plans[part]);
}

/* Anneals for so much work: a turn may make things worse by about the temperature. Keeps the best seen. */
void shaker_run(Shaker *s, int64_t work, double temperature) {
    Schedule *now = s->now;
    int64_t *clock = &now->bench->graph.work, end = *clock + work;
    recount(now);
    shaker_learn(s, now);
    for (int part = 0; part < s->net->parts; part++) note_own(s, part);
    double best = judged(s->best, s->fee), objective = judged(now, s->fee);
    while (*clock < end && !stopped(s->net)) {
        int part = draw_part(s);
        *clock += 20;
        if (s->shelves.shelf[part].count < 2 && draw(s, 10)) continue; /* it has never wanted to change */
        take_turn(s, part, objective * (1 + 1e-12) - temperature * log(1 - uniform(s)));
        *clock += 4 * s->net->rows;
        objective = judged(now, s->fee);
        if (objective < best * (1 - 1e-9)) {
            best = objective;
            schedule_copy(s->best, now);
        }
    }
}
