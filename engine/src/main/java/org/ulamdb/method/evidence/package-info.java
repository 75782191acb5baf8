/**
 * Estimates under evidence: {@code GIVEN} and {@code LOGLIKELIHOOD}. The posterior is sampled
 * first, and the query then runs in its worlds as it would in plain ones.
 */
@NullMarked
package org.ulamdb.method.evidence;

import org.jspecify.annotations.NullMarked;
