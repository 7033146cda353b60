/**
 * What a plug-in estimator implements. Part of the API.
 *
 * <p>One convention holds throughout: SI units and gauss; a forward-right-down body in a north-east-down world; Hamilton
 * quaternions that rotate body into world; errors are true minus estimated, with the attitude error on the right,
 * {@code q = q̂ ⊗ Exp(δθ)}. Every argument is mutable and reused by the caller, so a filter copies what it keeps.
 */
@NullMarked
package dev.hilrig.filter;

import org.jspecify.annotations.NullMarked;
