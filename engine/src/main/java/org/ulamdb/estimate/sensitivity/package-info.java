/**
 * The output form SENSITIVITY, which divides a measure's variance among inputs. Sobol' indices of
 * VG calls come from runs in which some calls are drawn again, and those of other inputs from a
 * regression on one run.
 */
@NullMarked
package org.ulamdb.estimate.sensitivity;

import org.jspecify.annotations.NullMarked;
