package org.ulamdb.method.tail;

import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.ulamdb.cluster.WorkerPool;
import org.ulamdb.exec.aggregate.KnownGroups;
import org.ulamdb.exec.runtime.BlockScheduler;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.rare.splitting.SplittingRuns;

/**
 * Where a tail's plain worlds and splitting runs are executed: in this process, or on a cluster.
 *
 * @param plainWorlds the query's rows for rejection, which the execution runs
 * @param groups those that the rows fill in where they are empty
 * @param crew for the runs of splitting, unless this process does them
 * @param stressed makes operators for a stress test, unless the rows may be too many for this
 *     process
 * @param rootOfWorld the independent draw that each of the worlds for rejection descends from
 */
public record TailExecution(
    Operator plainWorlds,
    BlockScheduler execution,
    KnownGroups groups,
    Optional<Supplier<WorkerPool<SplittingRuns>>> crew,
    Optional<Supplier<Operator>> stressed,
    LongUnaryOperator rootOfWorld) {}
