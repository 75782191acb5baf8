/**
 * The engine's side of running on several machines. A {@link org.ulamdb.cluster.Cluster} schedules
 * tasks and moves their data, and knows nothing of what they compute. It is not a public interface:
 * only the Spark module implements it, and it may change in any release.
 */
@NullMarked
package org.ulamdb.cluster;

import org.jspecify.annotations.NullMarked;
