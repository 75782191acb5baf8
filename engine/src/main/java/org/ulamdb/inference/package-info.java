/**
 * MCDB's Inference operator, which turns the bundles of a random query into ordinary rows. {@link
 * org.ulamdb.inference.Estimator} decides how many worlds to run, writes one of the output forms,
 * and warns where a figure cannot be taken at face value.
 */
@NullMarked
package org.ulamdb.inference;

import org.jspecify.annotations.NullMarked;
