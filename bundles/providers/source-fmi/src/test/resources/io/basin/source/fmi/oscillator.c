/*
 * An FMU for model exchange, for FMI 2 or 3 as -DFMI says:
 *
 *     x' = -y,    y' = gain * x + mu * (x^2 - 1) * y + u + extra
 *
 * It follows the standard's state machine, and appends each call to the file TRACE, with "ILLEGAL" before one that the
 * current mode does not allow. The parameter "quirk" makes it misbehave where x > 1.
 */
#include <locale.h>
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum Status { OK, WARNING, DISCARD, ERROR, FATAL };
enum Mode { INSTANTIATED = 1, INITIALIZATION = 2, EVENT = 4, CONTINUOUS = 8, TERMINATED = 16, FAILED = 32, DEAD = 64 };
enum Quirk {
    NONE, DISCARDS, FAILS, DIES, SWITCHES, JUMPS, REMEMBERS, FORCED, SAMPLED, NEVER_SETTLES, FAILS_TO_START, ENDS,
    STEPS, LATCHES, LATCHES_SILENTLY, REMEMBERS_NARROWLY, SAMPLED_SILENTLY, CRASHES, ABORTS, EXITS, OVERFLOWS, HANGS,
    DAWDLES, NEEDS_STACK, PRINTS, PARSES, HANGS_AT_END, CRASHES_AT_START
};
enum Reference { MU = 10, U, QUIRK, DOUBLED, SIGN, OFFSETS };

#if FMI == 2
#define API(name) fmi2##name
typedef int Boolean;
typedef struct {
    void (*logger)(void *, const char *, int, const char *, const char *, ...);
    void *(*allocate)(size_t, size_t);
    void (*release)(void *);
    void *stepFinished, *environment;
} Callbacks;
typedef struct {
    Boolean again, terminate, nominalsChanged, statesChanged, timeEvent;
    double nextEventTime;
} EventInfo;
#define COUNT
#else
#define API(name) fmi3##name
typedef bool Boolean;
typedef void (*Logger)(void *, int, const char *, const char *);
#define COUNT , size_t count
#endif

typedef struct {
    int mode, quirk, pendingUpdates;
    bool experiment, stepCompleted, high, tripped, logging;
    double time, lastEventTime, lastStepTime, held, state[2], mu, u, gain, offset;
#if FMI == 2
    const Callbacks *callbacks;
#else
    Logger logger;
#endif
} Model;

static void trace(bool legal, const char *function) {
    FILE *file = fopen(TRACE, "a");
    fprintf(file, "%s%s\n", legal ? "" : "ILLEGAL ", function + strlen("fmiN"));
    fclose(file);
}

#define ALLOWED_IF(modes, condition) trace((m->mode & (modes)) && (condition), __func__)
#define ALLOWED(modes) ALLOWED_IF(modes, true)

static int fail(Model *m, int status) {
    m->mode = status == FATAL ? DEAD : FAILED;
    if (!m->logging) return status;
#if FMI == 2
    m->callbacks->logger(NULL, "basin", status, "error", "%s has burst at %d%%", "The tank", 120);
#else
    m->logger(NULL, status, "error", "The tank has burst at 120%");
#endif
    return status;
}

static bool hasResource(const char *folder) {
    char path[4096];
    snprintf(path, sizeof path, "%stable.txt", folder);
    FILE *file = fopen(path, "r");
    return file && !fclose(file);
}

static Model *start(Model *m, bool logging) {
    m->logging = logging;
    m->mode = INSTANTIATED;
    m->mu = m->gain = 1;
    return m;
}

/* With hysteresis the switch goes on above 1 and off below -1. */
static double indicator(const Model *m) {
    if (m->quirk == REMEMBERS) return m->state[0] - (m->high ? -1 : 1);
    if (m->quirk == REMEMBERS_NARROWLY) return m->state[0] - (m->high ? 0.999 : 1);
    return m->quirk == SWITCHES || m->quirk == JUMPS || m->quirk == ENDS || m->quirk == LATCHES ? m->state[0] - 1 : -1;
}

static void update(Model *m, Boolean *again, Boolean *terminate, Boolean *statesChanged, Boolean *timeEvent) {
    *again = --m->pendingUpdates > 0 || m->quirk == NEVER_SETTLES;
    if (!*again) m->high = m->quirk == STEPS ? m->state[0] > 1 : indicator(m) > 0;
    m->tripped |= m->quirk == LATCHES && m->high;
    *terminate = m->quirk == ENDS && m->high;
    *statesChanged = m->quirk == JUMPS && m->high;
    if (*statesChanged) m->state[1] *= -1;
    *timeEvent = m->quirk == SAMPLED;
}

/* Takes 4 kB of stack for each level. */
static int descend(int levels) {
    volatile char page[4096] = {0};
    return levels == 0 ? 0 : descend(levels - 1) + page[0];
}

/* Does to its process what the quirk says, and returns a term for y'. */
static double misbehave(int quirk) {
    if (quirk == CRASHES) *(volatile int *) NULL = 1;
    if (quirk == ABORTS) {
        fputs("The pump has stalled\n", stderr);
        abort();
    }
    if (quirk == EXITS) exit(0);
    if (quirk == OVERFLOWS) return descend(-1);
    if (quirk == HANGS) {
        trace(true, "fmiNHang");
        for (;;) pause();
    }
    if (quirk == DAWDLES) usleep(20000);
    if (quirk == NEEDS_STACK) return descend(8000);
    if (quirk == PRINTS) {
        printf("The solver has restarted\n");
        return getchar() == EOF ? 0 : 1;
    }
    if (quirk == PARSES) {
        double inherited = atof("0.5");
        setlocale(LC_ALL, "");
        return inherited + atof("0.25");
    }
    return 0;
}

static int derivatives(Model *m, double *dx) {
    double x = m->state[0], y = m->state[1];
    m->tripped |= m->quirk == LATCHES_SILENTLY && x > 1;
    if (x > 1 && m->quirk == DISCARDS) return DISCARD;
    if (x > 1 && (m->quirk == FAILS || m->quirk == DIES)) return fail(m, m->quirk == FAILS ? ERROR : FATAL);
    double extra = m->offset + (m->high ? 100 : 0) + (m->quirk == FORCED ? x * sin(m->time) : 0);
    if (x > 1) extra += misbehave(m->quirk);
    /* A latch changes nothing at the start state, so that asking there does not show it. */
    dx[0] = (m->tripped ? y : -y) + m->held;
    dx[1] = m->gain * x + m->mu * (x * x - 1) * y + m->u + extra;
    return OK;
}

static int setReal(Model *m, unsigned reference, const double *values) {
    if (reference == MU) m->mu = values[0];
    if (reference == U) m->u = values[0];
    if (reference == OFFSETS) m->offset = values[0] + 10 * values[1];
    return OK;
}

#if FMI == 2
void *fmi2Instantiate(const char *name, int type, const char *token, const char *resources, const Callbacks *callbacks,
                      Boolean visible, Boolean logging) {
    trace(*name && type == 0 && !strncmp(resources, "file:///", 8) && hasResource(resources + 7), __func__);
    if (strcmp(token, "{oscillator}")) {
        callbacks->logger(NULL, name, ERROR, "error", "Wrong token");
        return NULL;
    }
    Model *m = callbacks->allocate(1, sizeof *m);
    m->callbacks = callbacks;
    return start(m, logging);
}

int fmi2SetupExperiment(Model *m, Boolean hasTolerance, double tolerance, double time, Boolean hasStop, double stop) {
    ALLOWED_IF(INSTANTIATED, time == 2 && !hasStop);
    m->time = m->lastEventTime = m->lastStepTime = time;
    m->experiment = true;
    return OK;
}

int fmi2EnterInitializationMode(Model *m) {
    ALLOWED_IF(INSTANTIATED, m->experiment);
    m->mode = INITIALIZATION;
    return OK;
}

int fmi2NewDiscreteStates(Model *m, EventInfo *info) {
    ALLOWED(EVENT);
    update(m, &info->again, &info->terminate, &info->statesChanged, &info->timeEvent);
    info->nominalsChanged = false;
    info->nextEventTime = 3;
    return OK;
}

int fmi2GetDerivatives(Model *m, double *dx, size_t n) {
    ALLOWED_IF(EVENT | CONTINUOUS, n == 2);
    return derivatives(m, dx);
}

int fmi2SetReal(Model *m, const unsigned *references, size_t n, const double *values) {
    ALLOWED_IF(*references == U ? INITIALIZATION | EVENT | CONTINUOUS : INSTANTIATED | INITIALIZATION, n == 1);
    return setReal(m, *references, values);
}

int fmi2SetInteger(Model *m, const unsigned *references, size_t n, const int *values) {
    ALLOWED_IF(INSTANTIATED | INITIALIZATION, n == 1 && *references == QUIRK);
    m->quirk = *values;
    return OK;
}
#else
void *fmi3InstantiateModelExchange(const char *name, const char *token, const char *resources, Boolean visible,
                                   Boolean logging, void *environment, Logger logger) {
    trace(*name && hasResource(resources), __func__);
    if (strcmp(token, "{oscillator}")) {
        logger(environment, ERROR, "error", "Wrong token");
        return NULL;
    }
    Model *m = calloc(1, sizeof *m);
    m->logger = logger;
    return start(m, logging);
}

int fmi3EnterInitializationMode(Model *m, Boolean hasTolerance, double tolerance, double time, Boolean hasStop,
                                double stop) {
    ALLOWED_IF(INSTANTIATED, time == 2 && !hasStop);
    m->time = m->lastEventTime = m->lastStepTime = time;
    m->mode = INITIALIZATION;
    return OK;
}

int fmi3UpdateDiscreteStates(Model *m, Boolean *again, Boolean *terminate, Boolean *nominalsChanged,
                             Boolean *statesChanged, Boolean *timeEvent, double *nextEventTime) {
    ALLOWED(EVENT);
    update(m, again, terminate, statesChanged, timeEvent);
    *nominalsChanged = false;
    *nextEventTime = 3;
    return OK;
}

int fmi3GetContinuousStateDerivatives(Model *m, double *dx, size_t n) {
    ALLOWED_IF(INITIALIZATION | EVENT | CONTINUOUS, n == 2);
    return derivatives(m, dx);
}

int fmi3SetFloat64(Model *m, const unsigned *references, size_t n, const double *values, size_t count) {
    ALLOWED_IF(INSTANTIATED | INITIALIZATION | (*references == U ? EVENT | CONTINUOUS : 0),
               n == 1 && count == (*references == OFFSETS ? 2 : 1));
    return setReal(m, *references, values);
}

int fmi3SetInt16(Model *m, const unsigned *references, size_t n, const int16_t *values, size_t count) {
    ALLOWED_IF(INSTANTIATED | INITIALIZATION, n == 1 && count == 1 && *references == QUIRK);
    m->quirk = *values;
    return OK;
}
#endif

int API(SetDebugLogging)(Model *m, Boolean on, size_t n, const char *const *categories) {
    ALLOWED_IF(INSTANTIATED, n == 1);
    m->logging = on && !strcmp(*categories, "logStatusError");
    return OK;
}

int API(SetBoolean)(Model *m, const unsigned *references, size_t n, const Boolean *values COUNT) {
    ALLOWED_IF(INSTANTIATED | INITIALIZATION, n == 1 && *references == DOUBLED);
    m->gain *= *values ? 2 : 1;
    return OK;
}

int API(SetString)(Model *m, const unsigned *references, size_t n, const char *const *values COUNT) {
    ALLOWED_IF(INSTANTIATED | INITIALIZATION, n == 1 && *references == SIGN);
    m->gain *= strcmp(*values, "négatif") ? 1 : -1;
    return OK;
}

int API(Reset)(Model *m) {
    ALLOWED(INSTANTIATED | INITIALIZATION | EVENT | CONTINUOUS | TERMINATED | FAILED);
    memset(m, 0, offsetof(Model, offset) + sizeof m->offset);
    start(m, true);
    return OK;
}

int API(ExitInitializationMode)(Model *m) {
    ALLOWED(INITIALIZATION);
    m->mode = EVENT;
    m->pendingUpdates = 2;
    if (m->quirk == CRASHES_AT_START) raise(SIGSEGV);
    return m->quirk == FAILS_TO_START ? fail(m, ERROR) : WARNING;
}

int API(EnterEventMode)(Model *m) {
    ALLOWED_IF(CONTINUOUS, m->stepCompleted);
    m->mode = EVENT;
    m->pendingUpdates = 2;
    m->lastEventTime = m->time;
    return OK;
}

int API(EnterContinuousTimeMode)(Model *m) {
    ALLOWED_IF(EVENT, m->pendingUpdates <= 0);
    m->mode = CONTINUOUS;
    return OK;
}

int API(CompletedIntegratorStep)(Model *m, Boolean noRollback, Boolean *event, Boolean *terminate) {
    ALLOWED(CONTINUOUS);
    m->stepCompleted = true;
    if (m->quirk == SAMPLED_SILENTLY && floor(10 * m->time) > floor(10 * m->lastStepTime)) m->held = m->state[0];
    m->lastStepTime = m->time;
    *event = m->quirk == STEPS && m->high != (m->state[0] > 1);
    *terminate = false;
    return OK;
}

int API(SetTime)(Model *m, double time) {
    ALLOWED_IF(CONTINUOUS, time >= m->lastEventTime && time >= m->lastStepTime);
    m->time = time;
    return OK;
}

int API(SetContinuousStates)(Model *m, const double *x, size_t n) {
    ALLOWED_IF(CONTINUOUS, n == 2);
    memcpy(m->state, x, sizeof m->state);
    m->stepCompleted = false;
    return OK;
}

int API(GetContinuousStates)(Model *m, double *x, size_t n) {
    ALLOWED_IF(INITIALIZATION | EVENT | CONTINUOUS, n == 2);
    memcpy(x, m->state, sizeof m->state);
    return OK;
}

int API(GetEventIndicators)(Model *m, double *z, size_t n) {
    ALLOWED_IF(EVENT | CONTINUOUS, n == 1);
    *z = indicator(m);
    return OK;
}

int API(Terminate)(Model *m) {
    ALLOWED(EVENT | CONTINUOUS);
    m->mode = TERMINATED;
    return OK;
}

void API(FreeInstance)(Model *m) {
    ALLOWED(~DEAD);
    if (m->quirk == HANGS_AT_END) misbehave(HANGS);
#if FMI == 2
    m->callbacks->release(m);
#else
    free(m);
#endif
}
