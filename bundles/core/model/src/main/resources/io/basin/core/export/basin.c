/*
 * A Lyapunov function V and its region of attraction, exported by Basin.
 *
 * @@claim@@
 * @@caveat@@
 * Nothing is claimed for a state that is outside.
 *
 * This is C99. It allocates nothing and keeps no state. Link with -lm.
 */
#include <float.h>
#include <math.h>

/* V's terms nearly cancel, and the allowance for rounding below is for IEEE double precision. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(_M_FP_FAST) \
        || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "This file needs IEEE arithmetic, or it may call an unsafe state inside. Compile it without -ffast-math and its parts."
#endif
#if FLT_RADIX != 2 || DBL_MANT_DIG < 53
#error "This file needs a double of 64 bits, or it may call an unsafe state inside. Choose that in the compiler's options."
#endif
typedef char @@name@@_constants_must_be_double_precision[sizeof 0.1 == sizeof(double) ? 1 : -1];

#define @@NAME@@_DIMENSION @@dimension@@

enum { @@NAME@@_OUTSIDE = 0, @@NAME@@_REGION = 1, @@NAME@@_CORE = 2 };

/* A state has these entries, in this order and in these units. */
const char *const @@name@@_states[@@NAME@@_DIMENSION] = @@names@@;
const char *const @@name@@_units[@@NAME@@_DIMENSION] = @@units@@;

/* The inputs, laws and ranges that the claim is for, and the limits that the region keeps to. */
const char *const @@name@@_conditions = @@conditions@@;

/* The SHA-256 of the certificate.zip that proves the claim, or "" if the model names none. */
const char *const @@name@@_certificate_sha256 = @@certificate@@;

/* Returns V. Only after a proof is it above the level at every state outside the region. */
double @@name@@_value(const double state[@@NAME@@_DIMENSION]);

/* Returns @@NAME@@_OUTSIDE, @@NAME@@_REGION or @@NAME@@_CORE. A state with a NaN in it is outside. */
int @@name@@_locate(const double state[@@NAME@@_DIMENSION]);

/* Returns 1 for a state in the region, core included, and otherwise 0. */
int @@name@@_contains(const double state[@@NAME@@_DIMENSION]);

/* Returns how much of the region is left: 1 at rest, 0 at its edge, and not above 0 anywhere outside. */
double @@name@@_margin(const double state[@@NAME@@_DIMENSION]);

/* An angle is brought into the turn that starts at its seam. Other states have the period 0. */
static const double period[@@NAME@@_DIMENSION] = @@periods@@;
static const double seam[@@NAME@@_DIMENSION] = @@seams@@;

/* All that follows is in the scaled states (state - origin) / scale. */
static const double origin[@@NAME@@_DIMENSION] = @@origin@@;
static const double scale[@@NAME@@_DIMENSION] = @@scale@@;

static const double level = @@level@@;
static const double core_level = @@coreLevel@@;

/* V may differ from Basin's own by this much, so the test lowers both levels by it. */
static const double rounding = @@rounding@@;

/* The margin measures V against its way from the core's level to the region's, and walls against half of the way from rest. */
static const double depth = @@depth@@;
static const double rest[@@NAME@@_DIMENSION] = @@middle@@;

/*
 * The region lies in some cells of this box, which tells it from other wells of V. Cells are
 * numbered with the first axis running fastest. Each two edges start and end a run of them.
 */
static const double lower[@@NAME@@_DIMENSION] = @@lower@@;
static const double upper[@@NAME@@_DIMENSION] = @@upper@@;
#define @@NAME@@_CELLS @@cells@@L
#define @@NAME@@_EDGES @@edgeCount@@L
static const long edges[@@NAME@@_EDGES] = @@edges@@;

/* A state is in it only if V is below the level after each step of the straight way to it from a centre. */
static const double centre[@@NAME@@_DIMENSION] = @@centre@@;
#define @@NAME@@_STEPS @@steps@@

/*
 * V is the first part, plus the log of the sum of the exponentials of any others. A part is a quadratic, plus
 * some groups of terms. Each group has its radii. A term is a centre's place, its dipole and its weight.
 */
#define @@NAME@@_PARTS @@partCount@@
#define @@NAME@@_GROUPS @@groupCount@@
static const long part_ends[@@NAME@@_PARTS + 1] = @@partEnds@@;
static const long group_ends[@@NAME@@_GROUPS] = @@groupEnds@@;
static const double constant[@@NAME@@_PARTS] = @@constant@@;
static const double linear[@@NAME@@_PARTS][@@NAME@@_DIMENSION] = @@linear@@;
static const double quadratic[@@NAME@@_PARTS * @@NAME@@_DIMENSION][@@NAME@@_DIMENSION] = @@quadratic@@;
static const double radii[@@NAME@@_GROUPS][@@NAME@@_DIMENSION] = @@radii@@;
static const double support = @@support@@;
#define @@NAME@@_TERMS @@count@@L
static const double terms[@@NAME@@_TERMS][2 * @@NAME@@_DIMENSION + 1] = @@terms@@;

/* After a proof, V is a cubic B-spline on the cells. Without one, this list has one entry. */
#define @@NAME@@_KNOTS @@knotCount@@L
static const double knots[@@NAME@@_KNOTS] = @@knots@@;

/* The proof says nothing outside the region's cells. There V is at least this, which is above the level. */
static const double outside_floor = @@floor@@;

/* Sums over the first so many axes, given the index that the others have led to. */
static double spline(const double x[@@NAME@@_DIMENSION], int axes, long index)
{
    if (axes == 0) {
        return knots[index];
    }
    int k = axes - 1;
    double place = (x[k] - lower[k]) / (upper[k] - lower[k]) * @@NAME@@_CELLS;
    place = fmax(0, fmin(@@NAME@@_CELLS, place));
    long slot = place < @@NAME@@_CELLS ? (long) place : @@NAME@@_CELLS - 1;
    double t = place - (double) slot, u = 1 - t, sum = 0;
    double weights[4] = {u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t};
    for (int j = 0; j < 4; j++) {
        sum += weights[j] * spline(x, k, index * (@@NAME@@_CELLS + 3) + slot + j);
    }
    return sum / 6;
}

static void to_scaled(const double state[@@NAME@@_DIMENSION], double x[@@NAME@@_DIMENSION])
{
    for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
        double turns = period[k] > 0 ? floor((state[k] - seam[k]) / period[k]) : 0;
        x[k] = (state[k] - period[k] * turns - origin[k]) / scale[k];
    }
}

static int is_covered(const double x[@@NAME@@_DIMENSION])
{
    long cell = 0, low = 0, high = @@NAME@@_EDGES;
    for (int k = @@NAME@@_DIMENSION - 1; k >= 0; k--) {
        if (!(x[k] >= lower[k] && x[k] <= upper[k])) {
            return 0;
        }
        long slot = (long) ((x[k] - lower[k]) / (upper[k] - lower[k]) * @@NAME@@_CELLS);
        cell = cell * @@NAME@@_CELLS + (slot < @@NAME@@_CELLS ? slot : @@NAME@@_CELLS - 1);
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

static double proved(const double x[@@NAME@@_DIMENSION])
{
    for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
        if (isnan(x[k])) {
            return outside_floor;
        }
    }
    double v = spline(x, @@NAME@@_DIMENSION, 0);
    return is_covered(x) ? v : fmax(v, outside_floor);
}

static double group(const double x[@@NAME@@_DIMENSION], long g)
{
    double reduced[@@NAME@@_DIMENSION], sum = 0;
    for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
        reduced[k] = x[k] / radii[g][k];
    }
    for (long j = group_ends[g]; j < group_ends[g + 1]; j++) {
        double square = 0, along = 0;
        for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
            double offset = reduced[k] - terms[j][k];
            square += offset * offset;
            along += offset * terms[j][@@NAME@@_DIMENSION + k];
        }
        double r = sqrt(square);
        if (r < support) {
            double psi = @@psi@@;
            double psi1 = @@psi1@@;
            sum += terms[j][2 * @@NAME@@_DIMENSION] * psi - along * psi1;
        }
    }
    return sum;
}

static double part(const double x[@@NAME@@_DIMENSION], int p)
{
    double sum = 0, trend = constant[p];
    for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
        trend += linear[p][k] * x[k];
        for (int l = 0; l < @@NAME@@_DIMENSION; l++) {
            trend += quadratic[p * @@NAME@@_DIMENSION + k][l] * x[k] * x[l];
        }
    }
    for (long g = part_ends[p]; g < part_ends[p + 1]; g++) {
        sum += group(x, g);
    }
    return sum + trend;
}

static double value(const double x[@@NAME@@_DIMENSION])
{
    double u[@@NAME@@_PARTS], most = -HUGE_VAL, sum = 0;
    if (@@NAME@@_KNOTS > 1) {
        return proved(x);
    }
    for (int p = 0; p < @@NAME@@_PARTS; p++) {
        u[p] = part(x, p);
        most = p > 0 ? fmax(most, u[p]) : most;
    }
    for (int p = 1; p < @@NAME@@_PARTS; p++) {
        sum += exp(u[p] - most);
    }
    return @@NAME@@_PARTS > 1 ? u[0] + most + log(sum) : u[0];
}

double @@name@@_value(const double state[@@NAME@@_DIMENSION])
{
    double x[@@NAME@@_DIMENSION];
    to_scaled(state, x);
    return value(x);
}

/* Returns the highest V on the way to a state, given V there. A NaN stays. */
static double highest(const double x[@@NAME@@_DIMENSION], double v)
{
    double y[@@NAME@@_DIMENSION];
    for (int step = 1; step < @@NAME@@_STEPS; step++) {
        for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
            y[k] = centre[k] + (x[k] - centre[k]) * step / @@NAME@@_STEPS;
        }
        double there = value(y);
        v = there > v || isnan(there) ? there : v;
    }
    return v;
}

int @@name@@_locate(const double state[@@NAME@@_DIMENSION])
{
    double x[@@NAME@@_DIMENSION];
    to_scaled(state, x);
    if (!is_covered(x)) {
        return @@NAME@@_OUTSIDE;
    }
    double v = value(x);
    if (!(v <= level - rounding && highest(x, v) <= level - rounding)) {
        return @@NAME@@_OUTSIDE;
    }
    return v <= core_level - rounding ? @@NAME@@_CORE : @@NAME@@_REGION;
}

int @@name@@_contains(const double state[@@NAME@@_DIMENSION])
{
    return @@name@@_locate(state) != @@NAME@@_OUTSIDE;
}

double @@name@@_margin(const double state[@@NAME@@_DIMENSION])
{
    double x[@@NAME@@_DIMENSION], least = 1;
    to_scaled(state, x);
    for (int k = 0; k < @@NAME@@_DIMENSION; k++) {
        double wall = x[k] > rest[k] ? upper[k] : lower[k];
        double room = x[k] == rest[k] ? 1 : 2 * (wall - x[k]) / (wall - rest[k]);
        least = room < least || isnan(room) ? room : least;
    }
    if (!(least > 0)) {
        return isfinite(least) ? least : -1;
    }
    double left = (level - rounding - highest(x, value(x))) / depth;
    return isnan(left) ? -1 : fmin(is_covered(x) ? least : 0, left);
}
