package org.ulamdb.method.durability;

import java.io.Serializable;
import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.method.durability.paths.DurabilityOptions;

/**
 * The estimated probability that a process meets a condition, with its standard error and its
 * confidence interval.
 *
 * @param levels the number of levels between the start and the target
 * @param roots the paths on which the estimate rests, counted at their start
 * @param steps all that were simulated, for tuning too
 * @param examples paths that hit, each as the rows of its state after step 1, 2 and so on
 */
public record DurabilityEstimate(
    double probability,
    double standardError,
    double low,
    double high,
    DurabilityOptions.Method method,
    int levels,
    long roots,
    long steps,
    long tuningSteps,
    List<Diagnostic> caveats,
    List<List<List<ColumnVector[]>>> examples)
    implements Serializable {}
