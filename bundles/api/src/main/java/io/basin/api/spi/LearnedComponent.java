package io.basin.api.spi;

/**
 * One component of a learned field.
 *
 * @param mean the function
 * @param uncertainty its error
 * @param lambda the λ that was used
 * @param noise the root mean square of the noise on the values, as estimated
 * @param residualDegreesOfFreedom the number of samples, less the effective number of parameters
 */
public record LearnedComponent(
        KernelExpansion mean, Uncertainty uncertainty, double lambda, double noise, double residualDegreesOfFreedom) {}
