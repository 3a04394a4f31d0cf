/* x' = v, v' = -k x - cubic x^3 - 2 v, for FMI 2 co-simulation with a solver whose step is 0.01. */
#include <math.h>
#include <stddef.h>
#include <string.h>

enum { FORCE, SUM, ECHO, X, V, K, CUBIC, BIAS, START_X, START_V, MANNER, COUNT };
/* What it does when it is asked for a step that is no multiple of its own. */
enum { REPORTS_AN_ERROR, FAILS_FATALLY, STEPS_ONCE, DIVIDES };
static const double OWN_STEP = 0.01;
static double value[COUNT];

int fmi2Reset(void) {
    memset(value, 0, sizeof value);
    value[K] = 100;
    value[START_X] = 0.1;
    return 0;
}

void *fmi2Instantiate(void) { fmi2Reset(); return value; }
void fmi2FreeInstance(void) {}
int fmi2SetupExperiment(void) { return 0; }
int fmi2EnterInitializationMode(void) { return 0; }

int fmi2ExitInitializationMode(void) {
    value[X] = value[START_X];
    value[V] = value[START_V];
    return 0;
}

int fmi2SetReal(void *c, const unsigned *references, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) value[references[i]] = values[i];
    return 0;
}

int fmi2GetReal(void *c, const unsigned *references, size_t count, double *values) {
    value[FORCE] = value[K] * value[X];
    value[SUM] = value[X] + value[V] + value[BIAS];
    value[ECHO] = value[BIAS];
    for (size_t i = 0; i < count; i++) values[i] = value[references[i]];
    return 0;
}

static double acceleration(double x, double v) { return -value[K] * x - value[CUBIC] * x * x * x - 2 * v; }

/* The midpoint rule, in 400 parts. */
int fmi2DoStep(void *c, double time, double length) {
    if (fabs(remainder(length, OWN_STEP)) > 1e-9) {
        if (value[MANNER] == REPORTS_AN_ERROR) return 3;
        if (value[MANNER] == FAILS_FATALLY) return 4;
        if (value[MANNER] == STEPS_ONCE) length = OWN_STEP;
    }
    double h = length / 400;
    for (int part = 0; part < 400; part++) {
        double x = value[X] + h / 2 * value[V];
        double v = value[V] + h / 2 * acceleration(value[X], value[V]);
        value[X] += h * v;
        value[V] += h * acceleration(x, v);
    }
    return 0;
}
