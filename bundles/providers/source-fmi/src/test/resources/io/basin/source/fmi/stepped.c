/* x' = v, v' = -x - damping v - lag z + push t, z' = x - z, with its own solver. z cannot be seen or set. */
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { X, V, ENERGY, DAMPING, START_X, START_V, LAG, PUSH, Z, COUNT };
static double value[COUNT];

static int reset(void) {
    memset(value, 0, sizeof value);
    value[DAMPING] = 0.5;
    return 0;
}

static int begin(void) {
    value[X] += value[START_X];
    value[V] += 2 * value[START_V];
    return 0;
}

static int set(const unsigned *references, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) value[references[i]] = values[i];
    return 0;
}

static int get(const unsigned *references, size_t count, double *values) {
    value[ENERGY] = (value[X] * value[X] + value[V] * value[V]) / 2;
    for (size_t i = 0; i < count; i++) values[i] = value[references[i]];
    return 0;
}

/* The midpoint rule, in 200 parts. */
static int step(double t, double length) {
    double h = length / 200;
    for (int part = 0; part < 200; part++, t += h) {
        double force = value[PUSH] * t - value[LAG] * value[Z];
        double x = value[X] + h / 2 * value[V];
        double v = value[V] + h / 2 * (force - value[X] - value[DAMPING] * value[V]);
        value[X] += h * v;
        value[V] += h * (force - x - value[DAMPING] * v);
        value[Z] += h * (x - value[Z]);
    }
    return 0;
}

#if FMI == 2
void *fmi2Instantiate(const char *name, int type) { reset(); return type == 1 ? value : NULL; }
int fmi2SetupExperiment(void) { return 0; }
int fmi2EnterInitializationMode(void) { return 0; }
int fmi2ExitInitializationMode(void) { return begin(); }
int fmi2Reset(void) { return reset(); }
int fmi2SetReal(void *c, const unsigned *r, size_t n, const double *v) { return set(r, n, v); }
int fmi2GetReal(void *c, const unsigned *r, size_t n, double *v) { return get(r, n, v); }
int fmi2DoStep(void *c, double t, double h) { return step(t, h); }
void fmi2FreeInstance(void) {}
#else
void *fmi3InstantiateCoSimulation(void) { reset(); return value; }
int fmi3EnterInitializationMode(void) { return 0; }
int fmi3ExitInitializationMode(void) { return begin(); }
int fmi3Reset(void) { return reset(); }
int fmi3SetFloat64(void *c, const unsigned *r, size_t n, const double *v) { return set(r, n, v); }
int fmi3GetFloat64(void *c, const unsigned *r, size_t n, double *v) { return get(r, n, v); }
int fmi3DoStep(void *c, double t, double h) { return step(t, h); }
void fmi3FreeInstance(void) {}
#endif
