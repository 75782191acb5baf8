package org.ulamdb.method.durability.levels;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.estimate.Measures;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.MoveTriggers;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.method.durability.paths.PathSimulator;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.CutSetSearch;
import org.ulamdb.rare.splitting.FunctionScoreModel;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.ScoreModel;
import org.ulamdb.rare.splitting.TailTriggers.Trigger;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Finds a process's {@link MoveTriggers}, as the minimal cut sets of one move. The event is that
 * the move leaves a state far from any that plain moves give. It is tried at the start, and from
 * the states of a plain path.
 */
final class MoveTriggerSearch {
  private static final int PLAIN_MOVES = 512;
  private static final int LONGEST_PATH = 500;

  /** Splitting meets a move with this chance by itself. */
  private static final double COMMON = 1e-3;

  private static final int MOST_SEARCHES = 12;

  /** Each is tested in every step, so only the likeliest are kept. */
  private static final int MOST_TRIGGERS = 256;

  private static final SamplerResources RESOURCES = new SamplerResources(1, 64L << 20, done -> {});

  private final DurabilityQuestion question;
  private final StochasticProcess process;

  /** A start or a step from one state, in some worlds. */
  @FunctionalInterface
  private interface Move {
    ColumnVector[] make(StochasticProcess.Stepper stepper, long key, Worlds worlds);
  }

  /** The values that plain moves give a state column: their range if they have one, or else all. */
  private record UsualValues(double least, double greatest, Set<@Nullable Object> labels) {
    static UsualValues of(ColumnVector column) {
      Set<@Nullable Object> labels = new HashSet<>();
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int i = 0; i < PLAIN_MOVES; i++) {
        if (isNumber(column, i)) {
          range.accept(Measures.toDouble(column, i));
        } else {
          labels.add(BoxedValues.get(column, i));
        }
      }
      double width = range.getMax() - range.getMin();
      return new UsualValues(range.getMin() - width, range.getMax() + width, labels);
    }

    private static boolean isNumber(ColumnVector column, int position) {
      return column.type().isNumeric() && !column.isNull(position);
    }

    boolean holds(ColumnVector column, int position) {
      return isNumber(column, position)
          ? Measures.toDouble(column, position) >= least
              && Measures.toDouble(column, position) <= greatest
          : labels.size() > PLAIN_MOVES / 4 || labels.contains(BoxedValues.get(column, position));
    }
  }

  private MoveTriggerSearch(DurabilityQuestion question) {
    this.question = question;
    process = question.event().process();
  }

  static MoveTriggers run(DurabilityQuestion question) {
    return new MoveTriggerSearch(question).search();
  }

  private MoveTriggers search() {
    Set<Trigger> start = new LinkedHashSet<>();
    Set<Trigger> step = new LinkedHashSet<>();
    try {
      start.addAll(
          cutSets((stepper, key, worlds) -> stepper.start(key, worlds, question.arguments())));
      PathPopulation path = new PathPopulation(question, false);
      path.start(
          new PathSimulator.Batch(
              StreamKeys.combine(question.key(), -1), 1, 0, 0, MoveTriggers.NONE));
      step.addAll(cutSets(stepFrom(path)));
      while (path.time() < Math.min(question.horizon() / 2, LONGEST_PATH)) {
        path.step();
      }
      step.addAll(cutSets(stepFrom(path)));
    } catch (UlamException failure) {
      // The path may have gone on past where the condition would have ended it.
      TailErrors.requireCausedByExtremes(failure);
    }
    return new MoveTriggers(likeliest(start), likeliest(step));
  }

  private Move stepFrom(PathPopulation path) {
    return (stepper, key, worlds) -> {
      ColumnVector[] state = ColumnVector.allocate(process.stateTypes());
      for (int column = 0; column < state.length; column++) {
        state[column].gather(path.state()[column], new int[worlds.size()], worlds.size());
      }
      for (int world = 0; world < worlds.size(); world++) {
        stepper.separate(state, world);
      }
      return stepper.step(key, path.time() + 1, worlds, question.arguments(), state);
    };
  }

  private List<Trigger> cutSets(Move move) {
    List<UsualValues> usual =
        Arrays.stream(
                move.make(
                    process.stepper(RandomNumberSource.KEYED_HASH),
                    question.key(),
                    Worlds.range(0, PLAIN_MOVES)))
            .limit(process.columns().size())
            .map(UsualValues::of)
            .toList();
    // A column that one outcome makes unusual would hide the sets that move another.
    List<Integer> columns = IntStream.range(0, usual.size()).boxed().toList();
    return Lists.partition(
            columns, IntMath.divide(columns.size(), MOST_SEARCHES, RoundingMode.CEILING))
        .stream()
        .flatMap(some -> cutSets(move, Maps.toMap(some, usual::get)).stream())
        .toList();
  }

  private List<Trigger> cutSets(Move move, Map<Integer, UsualValues> usual) {
    ScoreModel model =
        new FunctionScoreModel(
            tape -> {
              StochasticProcess.Stepper stepper = process.stepper(tape);
              return (count, scores) -> {
                ColumnVector[] state = move.make(stepper, MoveTriggers.KEY, Worlds.range(0, count));
                for (int i = 0; i < count; i++) {
                  scores[i] = isUsual(state, i, usual) ? 0 : 1;
                }
              };
            });
    return CutSetSearch.triggersOf(model, 1, question.key(), RESOURCES).all().stream()
        .filter(trigger -> !trigger.isSingleTail() && trigger.probability() < COMMON)
        .toList();
  }

  private static boolean isUsual(
      ColumnVector[] state, int position, Map<Integer, UsualValues> usual) {
    return usual.entrySet().stream()
        .allMatch(column -> column.getValue().holds(state[column.getKey()], position));
  }

  private static List<Trigger> likeliest(Set<Trigger> sets) {
    return sets.stream()
        .sorted(Comparator.comparingDouble(set -> -set.probability()))
        .limit(MOST_TRIGGERS)
        .toList();
  }
}
