package org.ulamdb.tail;

import java.util.Optional;
import java.util.function.Supplier;
import org.ulamdb.cluster.Crew;
import org.ulamdb.exec.Execution;
import org.ulamdb.exec.KnownGroups;
import org.ulamdb.exec.Operator;

/**
 * Where a tail's plain worlds and splitting runs are executed: in this process, or on a cluster.
 *
 * @param plainWorlds the query's rows for rejection, which the execution runs
 * @param groups those that the rows fill in where they are empty
 * @param crew for the runs of splitting, unless this process does them
 */
public record Means(
    Operator plainWorlds,
    Execution execution,
    KnownGroups groups,
    Optional<Supplier<Crew<TailRuns>>> crew) {}
