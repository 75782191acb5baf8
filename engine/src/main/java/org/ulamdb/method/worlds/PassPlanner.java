package org.ulamdb.method.worlds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.MessageNumbers;
import org.ulamdb.spi.UlamException;

/**
 * Plans a multi-pass run, by dividing the keys into sets whose values fit in memory. Draws repeat
 * exactly, so the query can run once for each set and give the same answer as in one pass.
 */
final class PassPlanner {
  /** Beyond this, a user would rather be told than wait. */
  private static final int MAX_PASSES = 100;

  private static final double BYTES_PER_MEGABYTE = 1e6;

  /** Where worlds depend on one another, a sample also holds its values' order and worlds. */
  private static final int WORKING_COPIES = 4;

  private PassPlanner() {}

  /** The memory that it takes to hold all the groups, and to work on one of them. */
  static long bytesAtOnce(SampleCollector collector) {
    return reservedBytes(collector)
        + collector.groups().stream().mapToLong(GroupSamples::valueBytes).sum();
  }

  /** Takes some of the collector's groups, in the order in which they will be read. */
  static List<Set<GroupKey>> plan(
      SampleCollector collector, Collection<GroupSamples> groups, long memoryBytes) {
    long room = memoryBytes - reservedBytes(collector);
    List<Set<GroupKey>> passes = new ArrayList<>();
    long free = 0;
    for (GroupSamples group : groups) {
      long bytes = group.fixedBytes() + group.valueBytes();
      if (bytes > free) {
        if (bytes > room || passes.size() == MAX_PASSES) {
          throw tooLarge(collector);
        }
        passes.add(new HashSet<>());
        free = room;
      }
      passes.get(passes.size() - 1).add(group.key());
      free -= bytes;
    }
    return passes;
  }

  private static long reservedBytes(SampleCollector collector) {
    Collection<GroupSamples> groups = collector.groups();
    int copies = collector.design().isIndependent() ? 1 : WORKING_COPIES;
    return groups.stream().mapToLong(GroupSamples::fixedBytes).sum()
        + copies * groups.stream().mapToLong(GroupSamples::workingBytes).max().orElse(0);
  }

  private static UlamException tooLarge(SampleCollector collector) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "The values of "
            + MessageNumbers.count(collector.groups().size(), "key")
            + " in "
            + MessageNumbers.count(collector.worlds(), "world")
            + " take about "
            + MessageNumbers.roughly(bytesAtOnce(collector) / BYTES_PER_MEGABYTE)
            + " MB, which is more than memory_limit leaves for them. Ask for fewer worlds or keys,"
            + " or raise memory_limit.");
  }
}
