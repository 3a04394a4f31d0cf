package io.basin.api.spi;

import io.basin.api.Vector;

/**
 * Noisy values of one component of the field, one for each site.
 *
 * @param values yᵢ
 * @param weights wᵢ, positive, and summing to the domain's volume
 * @param bias an estimate of each value's systematic error, as from differencing; or an empty vector if there is none
 */
public record Target(Vector values, Vector weights, Vector bias) {}
