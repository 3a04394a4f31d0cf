/*
 * A Lyapunov function V and its region of attraction, exported by Basin.
 *
 * @@claim@@
 * @@caveat@@
 * Nothing is claimed for a state that is outside.
 *
 * This is C99. It allocates nothing and keeps no state. Link with -lm, and do not compile
 * with -ffast-math: the margin below allows for IEEE double precision only.
 */
#include <math.h>

#define BASIN_DIMENSION @@dimension@@

enum { BASIN_OUTSIDE = 0, BASIN_REGION = 1, BASIN_CORE = 2 };

/* A state has these entries, in this order and in these units. */
const char *const basin_states[BASIN_DIMENSION] = @@names@@;
const char *const basin_units[BASIN_DIMENSION] = @@units@@;

/* The inputs, laws and ranges that the claim is for, and the limits that the region keeps to. */
const char *const basin_conditions = @@conditions@@;

/* The SHA-256 of the certificate.zip that proves the claim, or "" if the model names none. */
const char *const basin_certificate_sha256 = @@certificate@@;

/* Returns V. Only after a proof is it above the level at every state outside the region. */
double basin_value(const double state[BASIN_DIMENSION]);

/* Returns BASIN_OUTSIDE, BASIN_REGION or BASIN_CORE. A state with a NaN in it is outside. */
int basin_locate(const double state[BASIN_DIMENSION]);

/* Returns 1 for a state in the region, core included, and otherwise 0. */
int basin_contains(const double state[BASIN_DIMENSION]);

/* An angle is brought into the turn that starts at its seam. Other states have the period 0. */
static const double period[BASIN_DIMENSION] = @@periods@@;
static const double seam[BASIN_DIMENSION] = @@seams@@;

/* All that follows is in the scaled states (state - origin) / scale. */
static const double origin[BASIN_DIMENSION] = @@origin@@;
static const double scale[BASIN_DIMENSION] = @@scale@@;

static const double level = @@level@@;
static const double core_level = @@coreLevel@@;

/* V may differ from Basin's own by this much, so the test lowers both levels by it. */
static const double margin = @@margin@@;

/*
 * The region lies in some cells of this box, which tells it from other wells of V. Cells are
 * numbered with the first axis running fastest. Each two edges start and end a run of them.
 */
static const double lower[BASIN_DIMENSION] = @@lower@@;
static const double upper[BASIN_DIMENSION] = @@upper@@;
#define BASIN_CELLS @@cells@@L
#define BASIN_EDGES @@edgeCount@@L
static const long edges[BASIN_EDGES] = @@edges@@;

/* A state is in it only if V is below the level after each step of the straight way to it from a centre. */
static const double centre[BASIN_DIMENSION] = @@centre@@;
#define BASIN_STEPS @@steps@@

/*
 * V is the first part, plus the log of the sum of the exponentials of any others. A part is a quadratic, plus
 * some groups of terms. Each group has its radii. A term is a centre's place, its dipole and its weight.
 */
#define BASIN_PARTS @@partCount@@
#define BASIN_GROUPS @@groupCount@@
static const long part_ends[BASIN_PARTS + 1] = @@partEnds@@;
static const long group_ends[BASIN_GROUPS] = @@groupEnds@@;
static const double constant[BASIN_PARTS] = @@constant@@;
static const double linear[BASIN_PARTS][BASIN_DIMENSION] = @@linear@@;
static const double quadratic[BASIN_PARTS * BASIN_DIMENSION][BASIN_DIMENSION] = @@quadratic@@;
static const double radii[BASIN_GROUPS][BASIN_DIMENSION] = @@radii@@;
static const double support = @@support@@;
#define BASIN_TERMS @@count@@L
static const double terms[BASIN_TERMS][2 * BASIN_DIMENSION + 1] = @@terms@@;

/* After a proof, V is a cubic B-spline on the cells. Without one, this list has one entry. */
#define BASIN_KNOTS @@knotCount@@L
static const double knots[BASIN_KNOTS] = @@knots@@;

/* The proof says nothing outside the region's cells. There V is at least this, which is above the level. */
static const double outside_floor = @@floor@@;

/* Sums over the first so many axes, given the index that the others have led to. */
static double spline(const double x[BASIN_DIMENSION], int axes, long index)
{
    if (axes == 0) {
        return knots[index];
    }
    int k = axes - 1;
    double place = (x[k] - lower[k]) / (upper[k] - lower[k]) * BASIN_CELLS;
    place = fmax(0, fmin(BASIN_CELLS, place));
    long slot = place < BASIN_CELLS ? (long) place : BASIN_CELLS - 1;
    double t = place - (double) slot, u = 1 - t, sum = 0;
    double weights[4] = {u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t};
    for (int j = 0; j < 4; j++) {
        sum += weights[j] * spline(x, k, index * (BASIN_CELLS + 3) + slot + j);
    }
    return sum / 6;
}

static void to_scaled(const double state[BASIN_DIMENSION], double x[BASIN_DIMENSION])
{
    for (int k = 0; k < BASIN_DIMENSION; k++) {
        double turns = period[k] > 0 ? floor((state[k] - seam[k]) / period[k]) : 0;
        x[k] = (state[k] - period[k] * turns - origin[k]) / scale[k];
    }
}

static int is_covered(const double x[BASIN_DIMENSION])
{
    long cell = 0, low = 0, high = BASIN_EDGES;
    for (int k = BASIN_DIMENSION - 1; k >= 0; k--) {
        if (!(x[k] >= lower[k] && x[k] <= upper[k])) {
            return 0;
        }
        long slot = (long) ((x[k] - lower[k]) / (upper[k] - lower[k]) * BASIN_CELLS);
        cell = cell * BASIN_CELLS + (slot < BASIN_CELLS ? slot : BASIN_CELLS - 1);
    }
    while (low < high) {
        long middle = low + (high - low) / 2;
        if (edges[middle] <= cell) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low % 2 == 1;
}

static double proved(const double x[BASIN_DIMENSION])
{
    for (int k = 0; k < BASIN_DIMENSION; k++) {
        if (isnan(x[k])) {
            return outside_floor;
        }
    }
    double v = spline(x, BASIN_DIMENSION, 0);
    return is_covered(x) ? v : fmax(v, outside_floor);
}

static double group(const double x[BASIN_DIMENSION], long g)
{
    double reduced[BASIN_DIMENSION], sum = 0;
    for (int k = 0; k < BASIN_DIMENSION; k++) {
        reduced[k] = x[k] / radii[g][k];
    }
    for (long j = group_ends[g]; j < group_ends[g + 1]; j++) {
        double square = 0, along = 0;
        for (int k = 0; k < BASIN_DIMENSION; k++) {
            double offset = reduced[k] - terms[j][k];
            square += offset * offset;
            along += offset * terms[j][BASIN_DIMENSION + k];
        }
        double r = sqrt(square);
        if (r < support) {
            double psi = @@psi@@;
            double psi1 = @@psi1@@;
            sum += terms[j][2 * BASIN_DIMENSION] * psi - along * psi1;
        }
    }
    return sum;
}

static double part(const double x[BASIN_DIMENSION], int p)
{
    double sum = 0, trend = constant[p];
    for (int k = 0; k < BASIN_DIMENSION; k++) {
        trend += linear[p][k] * x[k];
        for (int l = 0; l < BASIN_DIMENSION; l++) {
            trend += quadratic[p * BASIN_DIMENSION + k][l] * x[k] * x[l];
        }
    }
    for (long g = part_ends[p]; g < part_ends[p + 1]; g++) {
        sum += group(x, g);
    }
    return sum + trend;
}

static double value(const double x[BASIN_DIMENSION])
{
    double u[BASIN_PARTS], most = -HUGE_VAL, sum = 0;
    if (BASIN_KNOTS > 1) {
        return proved(x);
    }
    for (int p = 0; p < BASIN_PARTS; p++) {
        u[p] = part(x, p);
        most = p > 0 ? fmax(most, u[p]) : most;
    }
    for (int p = 1; p < BASIN_PARTS; p++) {
        sum += exp(u[p] - most);
    }
    return BASIN_PARTS > 1 ? u[0] + most + log(sum) : u[0];
}

double basin_value(const double state[BASIN_DIMENSION])
{
    double x[BASIN_DIMENSION];
    to_scaled(state, x);
    return value(x);
}

int basin_locate(const double state[BASIN_DIMENSION])
{
    double x[BASIN_DIMENSION], y[BASIN_DIMENSION];
    to_scaled(state, x);
    if (!is_covered(x)) {
        return BASIN_OUTSIDE;
    }
    double v = value(x);
    if (!(v <= level - margin)) {
        return BASIN_OUTSIDE;
    }
    for (int step = 1; step < BASIN_STEPS; step++) {
        for (int k = 0; k < BASIN_DIMENSION; k++) {
            y[k] = centre[k] + (x[k] - centre[k]) * step / BASIN_STEPS;
        }
        if (!(value(y) <= level - margin)) {
            return BASIN_OUTSIDE;
        }
    }
    return v <= core_level - margin ? BASIN_CORE : BASIN_REGION;
}

int basin_contains(const double state[BASIN_DIMENSION])
{
    return basin_locate(state) != BASIN_OUTSIDE;
}
