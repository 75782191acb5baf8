package org.ulamdb.exec.runtime;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ArrayPool;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;

/**
 * The unit of parallel work: a range of worlds that one thread takes through the whole plan,
 * perhaps with helpers. It is also the operators' context, with their memory budget, random number
 * source and progress count.
 */
public final class WorldBlock {
  /** Roughly the values handled between two looks at whether to stop. */
  private static final int POLL_INTERVAL = 1 << 16;

  private static final int STEPS_PER_BUNDLE = 32;

  private final Worlds worlds;
  private final long memoryBytes;
  private final RandomNumberSource source;
  private final int threads;
  private final AtomicLong reserved;
  private final IdentityHashMap<Object, Object> states = new IdentityHashMap<>();
  private final @Nullable WorldBlock enclosing;
  private final List<MemoryAccount> scopedAccounts = new ArrayList<>();
  private long held;
  private long steps;
  private long nextCheck;
  private ArrayPool arrays = ArrayPool.NONE;
  private boolean wantsMoreWorlds;
  private long rowsStarted;
  private long draws;

  /** Written only now and then, as a volatile write for each row would slow the scans. */
  private volatile long rowsDone;

  /** The block holds more state than its thread may. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  WorldBlock(int first, int count, int threads, long memoryBytes, RandomNumberSource source) {
    this(Worlds.range(first, count), threads, memoryBytes, source, new AtomicLong(), null);
  }

  private WorldBlock(
      Worlds worlds,
      int threads,
      long memoryBytes,
      RandomNumberSource source,
      AtomicLong reserved,
      @Nullable WorldBlock enclosing) {
    this.enclosing = enclosing;
    this.worlds = worlds;
    this.threads = threads;
    this.memoryBytes = memoryBytes;
    this.source = source;
    this.reserved = reserved;
  }

  /** The number of threads that may share this block's rows. */
  int threads() {
    return threads;
  }

  /** The same worlds and budget, for a thread that takes some of the rows. */
  WorldBlock forPart() {
    return new WorldBlock(worlds, 1, memoryBytes, source, reserved, enclosing);
  }

  /**
   * Does some work on the same worlds and budget, in a scope of its own: operators start there with
   * no {@linkplain #stateOf state}, and what they keep is given up at its end.
   */
  public void inNestedScope(Consumer<WorldBlock> work) {
    run(new WorldBlock(worlds, 1, memoryBytes, source, reserved, this), work);
  }

  /** The same in only one of the worlds, where nothing is known of the scopes around. */
  public void inOneWorld(int world, Consumer<WorldBlock> work) {
    run(new WorldBlock(Worlds.range(world, 1), 1, memoryBytes, source, reserved, null), work);
  }

  private void run(WorldBlock scope, Consumer<WorldBlock> work) {
    scope.arrays = arrays;
    work.accept(scope);
    scope.scopedAccounts.forEach(MemoryAccount::close);
    reserved.addAndGet(-scope.held);
    draws += scope.enclosing == null ? 0 : scope.draws;
    steps += scope.steps;
    wantsMoreWorlds |= scope.wantsMoreWorlds;
  }

  /** An account for state that lasts as long as this nested scope. */
  public MemoryAccount scopedMemory() {
    MemoryAccount account = memory();
    scopedAccounts.add(account);
    return account;
  }

  /** The scope in which this one is nested, or else this one. */
  public WorldBlock enclosingScope() {
    return enclosing == null ? this : enclosing;
  }

  /** An operator's state in the innermost scope that has one. */
  public <T> Optional<T> findState(Object owner, Class<T> type) {
    Object state = states.get(owner);
    return state != null || enclosing == null
        ? Optional.ofNullable(type.cast(state))
        : enclosing.findState(owner, type);
  }

  /** Counts the work of a part that is done. */
  void include(WorldBlock part) {

    draws += part.draws;
    steps += part.steps;
    rowsStarted += part.rowsStarted;
    rowsDone = rowsStarted;
  }

  /** What an operator keeps from one of its runs on this block to the next. */
  public <T> T stateOf(Object owner, Class<T> type, Supplier<T> start) {
    return type.cast(states.computeIfAbsent(owner, key -> start.get()));
  }

  public Worlds worlds() {
    return worlds;
  }

  /** What its VG calls draw from. */
  public RandomNumberSource source() {
    return source;
  }

  /** The number of the first world. */
  public int first() {
    return worlds.get(0);
  }

  /** The number of worlds. */
  public int size() {
    return worlds.size();
  }

  /**
   * Accounts for state that is held until the block ends, or until a negative number gives it back.
   * Throws if that is too much, upon which the run starts again with smaller blocks.
   */
  public void reserve(long bytes) {
    held += bytes;
    if (reserved.addAndGet(bytes) > memoryBytes && bytes > 0) {
      throw new TooLarge();
    }
  }

  /** An account for one piece of state, from the same budget as {@link #reserve}. */
  public MemoryAccount memory() {
    return new MemoryAccount(this::reserve, this::poll, arrays);
  }

  /** Has its accounts borrow from the pool of the thread that runs it. */
  void borrowFrom(ArrayPool pool) {
    arrays = pool;
  }

  /** Reports work on a bundle of some values, and throws if the run has been stopped. */
  public void poll(int values) {
    steps += (long) values + STEPS_PER_BUNDLE;
    if (steps > nextCheck) {
      nextCheck = steps + POLL_INTERVAL;
      rowsDone = Math.max(0, rowsStarted - 1);
      CancellationPoint.poll();
    }
  }

  /** Says that most of this block's work would not grow with its worlds. */
  public void askForMoreWorlds() {
    wantsMoreWorlds = true;
  }

  boolean wantsMoreWorlds() {
    return wantsMoreWorlds;
  }

  /** Roughly the values that operators have handled in this block. */
  long steps() {
    return steps;
  }

  /** The number of values that VG calls have given in this block. */
  public long draws() {
    return draws;
  }

  public void countDraws(long values) {
    draws += values;
  }

  /** Polls before a scan's next row, and counts that as progress. */
  public void pollScan() {
    rowsStarted++;
    poll(size());
  }

  /** How many of the plan's {@link Operator#scannedRows} are done. Any thread may ask. */
  long rowsDone() {
    return rowsDone;
  }
}
