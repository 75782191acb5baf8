package org.ulamdb.oracle;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.cluster.Cluster;
import org.ulamdb.cluster.TaskSlot;
import org.ulamdb.files.access.RemoteFileSystem;
import org.ulamdb.spi.UlamException;

/** A cluster on the calling thread, in which everything that would travel is serialized. */
final class LoopbackCluster implements Cluster, AutoCloseable {
  private static final int SLOTS = 2;

  final FakeRemoteFiles files = new FakeRemoteFiles();

  private final TaskSlot slot;
  private final int sliceRows;
  private int tasks;
  private int shuffles;

  private record Copy<T>(T get) implements Shared<T> {
    @Override
    public void release() {}
  }

  LoopbackCluster(int sliceRows, long memoryBytes) {
    this.sliceRows = sliceRows;
    slot = new TaskSlot(memoryBytes, TaskSlot.usualStoreBytes(memoryBytes));
  }

  @Override
  public Optional<RemoteFileSystem> remoteFiles() {
    return Optional.of(files);
  }

  int tasks() {
    return tasks;
  }

  int shuffles() {
    return shuffles;
  }

  @Override
  public int slots() {
    return SLOTS;
  }

  @Override
  public int sliceRows() {
    return sliceRows;
  }

  @Override
  public long sharedBytes() {
    return slot.memoryBytes();
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return new Copy<>(value);
  }

  @Override
  public synchronized <R> List<R> run(List<Task<R>> work, DoubleConsumer progress) {
    List<R> results = new ArrayList<>();
    for (Task<R> task : work) {
      CancellationPoint.poll();
      tasks++;
      try {
        results.add(sent(sent(task).run(slot)));
      } catch (UlamException failure) {
        throw sent(failure);
      }
    }
    return results;
  }

  @Override
  public <P, R> List<R> shuffle(
      List<Task<List<P>>> work, List<Merge<P, R>> merges, DoubleConsumer progress) {
    shuffles++;
    List<List<P>> parts = run(work, progress);
    return run(
        IntStream.range(0, merges.size())
            .mapToObj(i -> with(merges.get(i), parts.stream().map(all -> all.get(i)).toList()))
            .toList(),
        progress);
  }

  private static <P, R> Task<R> with(Merge<P, R> merge, List<P> parts) {
    return slot -> merge.run(slot, parts);
  }

  private static <T> T sent(T value) {
    return SerializationUtils.deserialize(SerializationUtils.serialize((Serializable) value));
  }

  @Override
  public void close() {
    slot.clear();
  }
}
