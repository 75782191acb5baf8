package org.ulamdb.method.durability.paths;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.process.PathFormula;
import org.ulamdb.process.PathInputs;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * The weighted particles of one batch: paths that one thread moves together, and that can be split
 * and pruned. They are all at the same step. Each has a weight, which is what it adds to the
 * estimate if it hits, and a tag, which its copies inherit.
 */
public final class PathPopulation {
  /** The random numbers that a step is taken to read, until one has been counted. */
  private static final double GUESSED_NUMBERS = 2;

  /** The chance that a number of the START is stretched, if any are. */
  private static final double STRETCH_AT_START = 0.2;

  /** A start that reads many, as of a random table, has about this many stretched. */
  private static final double MOST_STRETCHED_AT_START = 2;

  private static final int PATHS_TO_COUNT = 16;

  /** About this many of a path's steps take a trigger, if it has any. */
  private static final double TRIGGERS_PER_PATH = 1.5;

  private static final double GREATEST_TRIGGER_CHANCE = 0.2;

  private final DurabilityQuestion question;
  private final StochasticProcess.Stepper stepper;
  private final StochasticProcess.Stepper plainStepper;
  private final @Nullable HeavyTailedProposal tape;
  private final PathInputs inputs;
  private final Worlds worlds = new Worlds();
  private final RandomStream random = new RandomStream();
  private ColumnVector[] state;
  private ColumnVector[] spare;
  private double[] weights = {};
  private double[] spareWeights = {};
  private double[] startWeights = {};
  private int[] tags = {};
  private int[] spareTags = {};
  private int[] parents = {};
  private MoveTriggers triggers = MoveTriggers.NONE;
  private long key;
  private int time;
  private double stretch;
  private double numbersPerStep = GUESSED_NUMBERS;

  /** Takes whether the paths can be moved with stretched random numbers. */
  public PathPopulation(DurabilityQuestion question, boolean stretched) {
    this.question = question;
    StochasticProcess process = question.event().process();
    tape = stretched ? new HeavyTailedProposal() : null;
    plainStepper = process.stepper(RandomNumberSource.KEYED_HASH);
    stepper = tape == null ? plainStepper : process.stepper(tape);
    inputs =
        new PathInputs(
            question.arguments().length, process.stateTypes().size(), question.loopRow());
    state = ColumnVector.allocate(process.stateTypes());
    spare = ColumnVector.allocate(process.stateTypes());
  }

  public int size() {
    return worlds.size();
  }

  /** The number of steps taken. */
  public int time() {
    return time;
  }

  public ColumnVector[] state() {
    return state;
  }

  public double[] weights() {
    return weights;
  }

  /**
   * The weight with which each path's root started. It is kept only if the start alone is
   * stretched.
   */
  public double[] startWeights() {
    return startWeights;
  }

  public int[] tags() {
    return tags;
  }

  /** Starts a batch's roots, with weight 1 and tagged with their positions. */
  public void start(PathSimulator.Batch batch) {
    numbersPerStep = GUESSED_NUMBERS;
    triggers = batch.triggers();
    reset(batch.key(), 0, batch.roots(), batch.stretch());
    move(
        own -> stepper.start(own, worlds, question.arguments()),
        new HeavyTailedProposal.Chances(
            stretchAtStart(), GREATEST_TRIGGER_CHANCE, triggers.start()));
    startWeights = stretch == SplittingDesign.START_ONLY ? weights.clone() : new double[0];
  }

  private double stretchAtStart() {
    if (tape == null) {
      return 0;
    }
    tape.apply(
        () ->
            stepper.start(MoveTriggers.KEY, Worlds.range(0, PATHS_TO_COUNT), question.arguments()),
        question.key(),
        new HeavyTailedProposal.Chances(0, 0, List.of()),
        new double[PATHS_TO_COUNT],
        PATHS_TO_COUNT);
    return Math.min(STRETCH_AT_START, MOST_STRETCHED_AT_START / tape.numbersPerPath());
  }

  /** The same with copies of some paths of another population, which draw numbers of their own. */
  public void copy(PathPopulation other, int[] positions, double stretched) {
    reset(StreamKeys.combine(other.key, -2), other.time, positions.length, stretched);
    startWeights = other.startWeightsAt(positions, positions.length);
    for (int i = 0; i < state.length; i++) {
      state[i].gather(other.state[i], positions, positions.length);
    }
    for (int i = 0; i < positions.length; i++) {
      stepper.separate(state, i);
    }
  }

  private void reset(long newKey, int newTime, int count, double stretched) {
    key = newKey;
    time = newTime;
    stretch = stretched;
    random.open(StreamKeys.combine(key, -1), 0);
    resize(count);
    reserveSpares(count);
    Arrays.fill(spareWeights, 0, count, 1);
    Arrays.setAll(spareTags, i -> i);
    swapLabels();
  }

  /** Each step has a key of its own, so copies of a path go different ways by their positions. */
  public void step() {
    time++;
    if (stretch == SplittingDesign.START_ONLY) {
      keep(
          plainStepper.step(
              StreamKeys.combine(key, time), time, worlds, question.arguments(), state));
      return;
    }
    move(
        own -> stepper.step(own, time, worlds, question.arguments(), state),
        new HeavyTailedProposal.Chances(
            stretch / numbersPerStep,
            Math.min(GREATEST_TRIGGER_CHANCE, TRIGGERS_PER_PATH / question.horizon()),
            triggers.step()));
    numbersPerStep = tape == null ? 1 : Math.max(1, tape.numbersPerPath());
  }

  public ColumnVector[] evaluate(PathFormula formula) {
    return formula.evaluate(inputs.of(key, time, worlds, question.arguments(), state));
  }

  /** Ends a path, and moves the last one to its position. */
  public void remove(int position) {
    int last = size() - 1;
    for (ColumnVector column : state) {
      if (column.hasNulls() && position != last) {
        column.nulls()[position] = false;
      }
      column.set(position, column, last);
    }
    weights[position] = weights[last];
    tags[position] = tags[last];
    if (startWeights.length > 0) {
      startWeights[position] = startWeights[last];
    }
    worlds.write(last);
  }

  /**
   * Splits and prunes, so that each path has about as many copies as are wanted of it, and its
   * expected weight stays the same. Paths are pruned independently of each other, which keeps the
   * sums of different roots uncorrelated however the wishes were arrived at.
   *
   * @param slack a path is left alone if the number wanted is within this factor of 1
   */
  public void resample(double[] wanted, double slack) {
    int size = size();
    double least = 1 / slack;
    int count = 0;
    boolean changed = false;
    reserveSpares(size);
    for (int i = 0; i < size; i++) {
      int copies = 1;
      double weight = weights[i];
      if (wanted[i] >= slack) {
        copies = (int) (wanted[i] + 0.5);
        weight /= copies;
        reserveSpares(count + copies + size - i);
        changed = true;
      } else if (wanted[i] < least) {
        copies = random.nextUniform() < wanted[i] ? 1 : 0;
        weight /= wanted[i];
        changed = true;
      }
      for (int copy = 0; copy < copies; copy++) {
        parents[count] = i;
        spareTags[count] = tags[i];
        spareWeights[count++] = weight;
      }
    }
    if (changed) {
      adoptCopies(count);
    }
  }

  /** Prunes all paths alike until there are at most so many. */
  void thin(int limit) {
    while (size() > limit) {
      double[] wanted = new double[size()];
      Arrays.fill(wanted, (double) limit / size());
      resample(wanted, Math.nextUp(1.0));
    }
  }

  private void adoptCopies(int count) {
    for (int i = 0; i < state.length; i++) {
      // With room to spare, a population that grows a little needs no new arrays.
      spare[i].reset(parents.length).gather(state[i], parents, count);
    }
    startWeights = startWeightsAt(parents, count);
    swapState();
    swapLabels();
    resize(count);
    for (int i = 1; i < count; i++) {
      if (parents[i] == parents[i - 1]) {
        stepper.separate(state, i);
      }
    }
  }

  private double[] startWeightsAt(int[] positions, int count) {
    return startWeights.length == 0
        ? startWeights
        : Arrays.stream(positions, 0, count).mapToDouble(i -> startWeights[i]).toArray();
  }

  private void resize(int count) {
    if (worlds.numbers().length < count) {
      Arrays.setAll(worlds.write(2 * count), i -> i);
    }
    worlds.write(count);
  }

  private void reserveSpares(int count) {
    if (spareWeights.length < count) {
      spareWeights = Arrays.copyOf(spareWeights, 2 * count);
      spareTags = Arrays.copyOf(spareTags, 2 * count);
    }
    if (parents.length < count) {
      parents = Arrays.copyOf(parents, 2 * count);
    }
  }

  private void move(LongFunction<ColumnVector[]> step, HeavyTailedProposal.Chances chances) {
    long own = StreamKeys.combine(key, time);
    keep(
        tape == null
            ? step.apply(own)
            : tape.apply(() -> step.apply(MoveTriggers.KEY), own, chances, weights, size()));
  }

  private void keep(ColumnVector[] returned) {
    StochasticProcess.keep(returned, spare, size());
    swapState();
  }

  private void swapState() {
    ColumnVector[] old = state;
    state = spare;
    spare = old;
  }

  private void swapLabels() {
    double[] oldWeights = weights;
    weights = spareWeights;
    spareWeights = oldWeights;
    int[] oldTags = tags;
    tags = spareTags;
    spareTags = oldTags;
  }
}
