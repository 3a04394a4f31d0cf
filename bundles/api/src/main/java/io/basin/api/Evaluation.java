package io.basin.api;

/**
 * What a model says of one state.
 *
 * @param field the learned derivative of each state or, for a map, its next value
 * @param standardDeviation the uncertainty of each of those
 * @param value the Lyapunov function
 * @param orbitalDerivative its rate of change along the learned field or, for a map, its change over one step
 * @param membership where the state lies
 */
public record Evaluation(
        Vector field, Vector standardDeviation, double value, double orbitalDerivative, Membership membership) {}
